import { settlesWithin } from '../clock/clock';
import { AduError } from '../problem';
import type { Transport, UnitInfo } from '../transport/transport';
import { Discovery, type DiscoveryHost } from './discovery';
import { fittingUnits, selectUnit, type Selector } from './selector';

/** How long Open waits for a fresh scan before it uses the list that it already has. */
export const SCAN_WAIT_MS = 300;

/** Real and simulated units in one list. They are scanned separately, since a USB scan can hang. */
export class AttachedUnits {
  readonly hardware: Discovery;
  readonly simulated: Discovery;

  constructor(hardware: Transport, simulator: Transport, host: DiscoveryHost) {
    this.hardware = new Discovery(hardware, host);
    this.simulated = new Discovery(simulator, host);
  }

  get list(): UnitInfo[] {
    return [...(this.hardware.units ?? []), ...(this.simulated.units ?? [])];
  }

  watch(): void {
    this.hardware.watch();
    this.simulated.watch();
  }

  async stop(): Promise<void> {
    await Promise.all([this.hardware.stop(), this.simulated.stop()]);
  }

  async rescan(): Promise<void> {
    await Promise.all([this.hardware.scan(), this.simulated.scan()]);
  }

  /** Finds the one unit that fits. It waits for a slow scan only if no listed unit does. */
  async find(selector: Selector): Promise<{ info: UnitInfo; source: Discovery }> {
    const { hardware, simulated } = this;
    await simulated.scan();
    const isListed = fittingUnits(this.list, selector).length > 0;
    if (!isListed) await hardware.scan();
    else if (selector.by !== 'address' && !hardware.isSlow) {
      await settlesWithin(SCAN_WAIT_MS, hardware.scan());
    }
    if (hardware.failure instanceof AduError && this.list.length === 0) throw hardware.failure;
    const info = selectUnit(this.list, selector);
    return { info, source: hardware.units?.includes(info) ? hardware : simulated };
  }
}
