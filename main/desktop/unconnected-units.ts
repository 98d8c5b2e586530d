import type { UnconnectedUnit } from '../../preload/contract';
import { toProblem } from '../problem';
import { modelOf } from '../protocol/models';
import { nameUnit, type UnitInfo } from '../transport/transport';
import { hasNothingToOpen } from '../unit/all-off';
import { isSameUnitAndPort } from '../unit/locator';
import type { Application } from './application';

/**
 * The attached units that the latest Stop All did not switch, because they were not connected. They
 * are opened only when the user asks, since another program may be using them.
 */
export class UnconnectedUnits {
  #entries: { info: UnitInfo; problem?: string }[] = [];

  constructor(private readonly app: Application) {}

  get view(): UnconnectedUnit[] {
    this.#dropOutdated();
    return this.#entries.map(({ info, problem }) => {
      const { nickname } = this.app.settings.forUnit(info);
      return { name: nameUnit(info), nickname, problem };
    });
  }

  /** Rebuilds the list. A unit that already warns of a relay left on is not listed again. */
  noteStopAll(): void {
    const { selection, settings, units } = this.app;
    this.#entries = selection.rowsOf(units.attached.list).flatMap((info) => {
      const hasWarning = info.unitId && this.app.workspace(info.unitId).leftOn.ids.length > 0;
      const model = modelOf(info.productId, settings.forUnit(info).like);
      return hasWarning || hasNothingToOpen(model) ? [] : { info };
    });
    this.#dropOutdated();
  }

  /**
   * Opens each unit and does All Off. A unit that cannot be opened stays listed, with the cause.
   */
  async openAndSwitchOff(): Promise<void> {
    this.#dropOutdated();
    const attempts = this.#entries.map(async (entry) => {
      try {
        const unit = await this.app.units.open({ by: 'address', text: entry.info.address });
        void unit.allOff();
      } catch (error) {
        this.app.noteError(error);
        entry.problem = toProblem(error).message;
      }
    });
    await Promise.all(attempts);
  }

  dismiss(): void {
    this.#entries = [];
  }

  /** Drops the units that have been connected or unplugged since. */
  #dropOutdated(): void {
    const { units } = this.app;
    this.#entries = this.#entries.filter(
      ({ info }) =>
        !units.holderOf(info) &&
        units.attached.list.some((other) => isSameUnitAndPort(other, info)),
    );
  }
}
