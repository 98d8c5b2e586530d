import { AduError } from '../problem';
import { isSameUnit, type UnitInfo } from '../transport/transport';
import type { Discovery } from './discovery';
import type { Unit } from './unit';

export const isSameUnitAndPort = (a: UnitInfo, b: UnitInfo): boolean =>
  a.address === b.address && isSameUnit(a, b);

/** Follows one opened unit through the scans, so that after a loss no other is mistaken for it. */
export class UnitLocator {
  /** Another unit with the same model and serial number has been attached at the same time. */
  #hasTwin = false;
  #isJustLost = false;
  /** Another program has taken the unit. Opening it again would only seem to work. */
  #isShutOut = false;
  /** Why the unit was last not reopened. It is kept so that the user is told only once. */
  refusal?: string;

  constructor(
    private readonly unit: Unit,
    readonly source: Discovery,
  ) {
    this.noteScan();
  }

  /**
   * Scans at once after a loss. A matching unit that is already in another port by then must be a
   * twin, since this one cannot have been moved so quickly.
   */
  noteLoss({ code }: AduError): void {
    this.#isShutOut = code === 'in-use';
    this.#isJustLost = true;
    void this.source.scan();
  }

  noteScan(): void {
    const { status, info } = this.unit;
    if (status === 'open' || this.#isJustLost) {
      this.#hasTwin ||= this.#candidates.some((other) => !isSameUnitAndPort(other, info));
    }
    this.#isJustLost = false;
  }

  /** Whether an attached unit that the user has picked is this one. */
  recognises(picked: UnitInfo): boolean {
    const { info } = this.unit;
    return info.serial !== '' && (this.#hasTwin ? isSameUnitAndPort : isSameUnit)(info, picked);
  }

  /** Finds the unit for a user who asks to reopen it. Throws `unplugged` or `ambiguous`. */
  find(): UnitInfo {
    const { info, name } = this.unit;
    const [first, second] = this.#candidates;
    if (!first) throw new AduError('unplugged', `${name} is not attached. Check its cable.`);
    const inItsPort = this.#candidates.find((other) => isSameUnitAndPort(other, info));
    if (inItsPort) return inItsPort;
    if (!second && this.recognises(first)) return first;
    throw new AduError(
      'ambiguous',
      `${name} cannot be told from another unit. Open the right one from the list, and press All Off.`,
    );
  }

  /** Finds the unit to reconnect it, if it is back. Throws `ambiguous` if it may be another. */
  findAgain(): UnitInfo | undefined {
    if (this.#isShutOut) return;
    const [found, twin] = this.#candidates;
    if (!found || !(twin || this.#hasTwin || found.serial === '')) return found;
    throw new AduError(
      'ambiguous',
      `${this.unit.name} was unplugged. It is not reconnected automatically, since its serial number is not unique. Check which is attached, then open it.`,
    );
  }

  get #candidates(): UnitInfo[] {
    return this.source.units?.filter((other) => isSameUnit(other, this.unit.info)) ?? [];
  }
}
