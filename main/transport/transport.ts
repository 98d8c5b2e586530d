import { markAssumption } from '../protocol/model';

export interface UnitInfo {
  /** Where the unit is attached now. On Linux that is a port, which another unit may take. */
  address: string;
  productId: number;
  /** Empty when it cannot be read. */
  serial: string;
  simulated: boolean;
  /** The model whose commands its owner says that it has. */
  like?: number;
}

export interface LinkListener {
  /** One input report, its id first. */
  report(report: Uint8Array): void;
  /** The unit has gone. The link must still be closed. */
  lost(cause: unknown): void;
}

/** An open unit, whatever number of handles that takes. */
export interface Link {
  /** Resolves when the unit has taken the report. */
  write(report: Uint8Array): Promise<void>;
  /** Never rejects. */
  close(): Promise<void>;
}

/** `list` and `open` reject with an AduError. No listener is called before `open` resolves. */
export interface Transport {
  list(): Promise<UnitInfo[]>;
  open(unit: UnitInfo, listener: LinkListener): Promise<Link>;
  /** The driver, and the latest scan as it gave it. */
  describeScan?(): Promise<string>;
}

/** "ADU200 A00222", marked if it is simulated, and if its commands are assumed. */
export const nameUnit = (unit: Omit<UnitInfo, 'address'>): string =>
  unitKey(unit) + markAssumption(unit.like);

/** The name under which things are stored for a unit, which no choice changes. */
export function unitKey({ productId, serial, simulated }: Omit<UnitInfo, 'address'>): string {
  return `ADU${productId} ${serial || '(no serial number)'}${simulated ? ' (simulated)' : ''}`;
}

/** Whether two sightings can be of one unit. Those with no serial number all look alike. */
export function isSameUnit(a: UnitInfo, b: UnitInfo): boolean {
  return a.productId === b.productId && a.serial === b.serial && a.simulated === b.simulated;
}
