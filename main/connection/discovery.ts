import { unpluggedError } from '../transport/open-errors';
import type { Link, LinkListener, Transport, UnitInfo } from '../transport/transport';

export interface Scan {
  units: UnitInfo[];
  /** Why one transport gave no list. The others' units are still in `units`. */
  failure?: unknown;
}

/** Several transports as one. node-hid has no hot-plug event, so their lists are polled. */
export class Discovery implements Transport {
  #owners = new Map<string, Transport>();
  #scanning: Promise<unknown> = Promise.resolve();
  #timer?: NodeJS.Timeout;
  #isWatching = false;

  constructor(
    private readonly transports: readonly Transport[],
    private readonly onScan: (scan: Scan) => void,
    private readonly intervalMs: () => number,
  ) {}

  watch(): void {
    this.#isWatching = true;
    void this.scan();
  }

  /** Resolves when no scan is under way. */
  async stop(): Promise<void> {
    this.#isWatching = false;
    clearTimeout(this.#timer);
    await this.#scanning;
  }

  /** A scan that starts after this call, since one under way may predate a plugging. */
  scan(): Promise<Scan> {
    const scan = this.#scanning.then(() => this.#scanNow());
    this.#scanning = scan;
    return scan;
  }

  async list(): Promise<UnitInfo[]> {
    return (await this.scan()).units;
  }

  async open(unit: UnitInfo, listener: LinkListener): Promise<Link> {
    const owner = this.#owners.get(unit.address);
    if (!owner) throw unpluggedError(unit);
    return owner.open(unit, listener);
  }

  async #scanNow(): Promise<Scan> {
    clearTimeout(this.#timer);
    const scan: Scan = { units: [] };
    const owners = new Map<string, Transport>();
    for (const transport of this.transports) {
      try {
        for (const unit of await transport.list()) {
          scan.units.push(unit);
          owners.set(unit.address, transport);
        }
      } catch (failure) {
        scan.failure = failure;
      }
    }
    scan.units.sort(inListOrder);
    this.#owners = owners;
    if (this.#isWatching) this.#timer = setTimeout(() => void this.scan(), this.intervalMs());
    this.onScan(scan);
    return scan;
  }
}

function inListOrder(a: UnitInfo, b: UnitInfo): number {
  const order = Number(a.simulated) - Number(b.simulated) || a.productId - b.productId;
  return order || (a.serial + a.address < b.serial + b.address ? -1 : 1);
}
