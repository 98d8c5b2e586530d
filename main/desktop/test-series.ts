// Lets a box of units be tested with one press each. After a unit's test, the same test is offered
// for the next unit of that model. Say that A00222 has been tested and unplugged, and A00223 is
// plugged in: Run Again, beside A00222's result, names A00223, and opens and tests it.
import type { NextTest } from '../../preload/contract';
import { describeLevel, type Level } from '../self-test/levels';
import { isSameUnit, nameUnit, type UnitInfo } from '../transport/transport';
import type { Unit } from '../unit/unit';
import type { Application } from './application';

export class TestSeries {
  /** The latest test, with the units that were attached when it started. */
  #latest?: { unit: Unit; level: Level; attached: readonly UnitInfo[] };

  constructor(private readonly app: Application) {}

  noteStarted(unit: Unit, level: Level): void {
    this.#latest = { unit, level, attached: this.app.units.attached.list };
  }

  /** Ends the series, since the user has gone on to a script. */
  end(): void {
    this.#latest = undefined;
  }

  /**
   * The unit to offer the test for. This is the picked unit or, once the tested unit is unplugged,
   * the one that has been plugged in since. A unit that was attached all along may have loads on
   * its relays, so it is offered only when picked. A unit that has a result of its own is not
   * offered, and if two units qualify, neither is.
   */
  get next(): NextTest | undefined {
    if (!this.#latest) return;
    const { unit, level, attached } = this.#latest;
    const { selection, units } = this.app;
    const isTestedPicked = selection.workspace?.unit === unit;
    if (isTestedPicked && unit.status === 'open') return;

    const [next, ...others] = selection
      .rowsOf(units.attached.list)
      .filter(
        ({ productId, simulated }) =>
          productId === unit.info.productId && simulated === unit.info.simulated,
      )
      .filter((row) =>
        isTestedPicked ? !attached.some((info) => isSameUnit(info, row)) : row.isPicked,
      )
      .filter(({ unitId }) => unitId === undefined || !this.app.workspace(unitId).latestRun.source);
    if (!next || others.length > 0) return;
    const { title } = describeLevel(unit.model, level);
    return { level, title, unit: nameUnit(next), address: next.address };
  }
}
