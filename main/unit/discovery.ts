import { settlesWithin } from '../clock/clock';
import type { Transport, UnitInfo } from '../transport/transport';

/** A healthy scan takes a few milliseconds for each unit. */
const SLOW_SCAN_MS = 1000;
const STOP_WAIT_MS = 500;

export interface DiscoveryHost {
  /** Called after each scan, and also when a scan that is under way turns out to be slow. */
  scanned(source: Discovery, hasChanged: boolean): void;
  intervalMs(): number;
}

/** Keeps the list of one transport's units. It polls, since node-hid has no hot-plug event. */
export class Discovery {
  /** Undefined until the first scan is done. */
  units?: UnitInfo[];
  /** Why the latest scan gave no list. */
  failure?: unknown;
  /** A scan is taking long, so `units` may be out of date. */
  isSlow = false;
  #running?: Promise<void>;
  #next?: Promise<void>;
  #timer?: NodeJS.Timeout;
  #isWatching = false;

  constructor(
    readonly transport: Transport,
    private readonly host: DiscoveryHost,
  ) {}

  get isScanning(): boolean {
    return this.#running !== undefined;
  }

  watch(): void {
    this.#isWatching = true;
    void this.scan();
  }

  /** Stops watching. A scan that is under way cannot be stopped, so it gets a moment to end. */
  async stop(): Promise<void> {
    this.#isWatching = false;
    clearTimeout(this.#timer);
    if (this.#running && !this.isSlow)
      await settlesWithin(STOP_WAIT_MS, this.#next ?? this.#running);
  }

  /** Resolves after a scan that starts after this call, since an older one may miss a new unit. */
  scan(): Promise<void> {
    if (!this.#running) return (this.#running = this.#scanNow());
    return (this.#next ??= this.#running.then(() => {
      this.#next = undefined;
      return this.scan();
    }));
  }

  async #scanNow(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.isSlow = true;
      this.host.scanned(this, true);
    }, SLOW_SCAN_MS);
    const found = await this.transport.list().then(
      (units) => ({ units: units.toSorted(inListOrder), failure: undefined }),
      (failure: unknown) => ({ units: [], failure }),
    );

    clearTimeout(this.#timer);
    const before = this.#summary;
    Object.assign(this, found, { isSlow: false });
    this.#running = undefined;
    if (this.#isWatching) this.#timer = setTimeout(() => void this.scan(), this.host.intervalMs());
    this.host.scanned(this, this.#summary !== before);
  }

  get #summary(): string {
    return JSON.stringify([this.units, String(this.failure), this.isSlow]);
  }
}

function inListOrder(a: UnitInfo, b: UnitInfo): number {
  return a.productId - b.productId || (a.serial + a.address < b.serial + b.address ? -1 : 1);
}
