import { markAssumption } from '../protocol/model';

export interface UnitInfo {
  /** Where the unit is attached now. On Linux that is a port, which another unit may take. */
  address: string;
  productId: number;
  /** The serial number is empty when it cannot be read. */
  serial: string;
  simulated: boolean;
  /** The product id of the model whose commands the user has chosen to assume for this unit. */
  like?: number;
}

export interface LinkListener {
  /** Receives one input report, whose first byte is its id. */
  report(report: Uint8Array): void;
  /** Reports that the unit has gone. The link must still be closed. */
  lost(cause: unknown): void;
}

/** A connection to an open unit, which may be made of several HID handles. */
export interface Link {
  /** Resolves when the unit has taken the report. */
  write(report: Uint8Array): Promise<void>;
  /** Closes the link, and never rejects. */
  close(): Promise<void>;
}

/**
 * Finds and opens units, real or simulated. `list` and `open` reject with an AduError. No listener
 * is called before `open` resolves.
 */
export interface Transport {
  list(): Promise<UnitInfo[]>;
  open(unit: UnitInfo, listener: LinkListener): Promise<Link>;
  /** Describes the driver and the raw entries of the latest scan, for diagnosis. */
  describeScan?(): Promise<string>;
}

/** Names a unit, as in "ADU200 A00222", and says if it is simulated or its commands are assumed. */
export const nameUnit = (unit: Omit<UnitInfo, 'address'>): string =>
  unitKey(unit) + markAssumption(unit.like);

/** Gives the key under which a unit's data is stored. Assuming a model does not change it. */
export function unitKey({ productId, serial, simulated }: Omit<UnitInfo, 'address'>): string {
  return `ADU${productId} ${serial || '(no serial number)'}${simulated ? ' (simulated)' : ''}`;
}

/** Compares model and serial number. Units of one model with no serial number all match. */
export function isSameUnit(a: UnitInfo, b: UnitInfo): boolean {
  return a.productId === b.productId && a.serial === b.serial && a.simulated === b.simulated;
}
