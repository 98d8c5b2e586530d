import { settlesWithin } from '../clock/clock';
import { AduError, toProblem } from '../problem';
import type { Transport, UnitInfo } from '../transport/transport';
import { AttachedUnits, SCAN_WAIT_MS } from './attached-units';
import type { Discovery } from './discovery';
import type { Selector } from './selector';
import { Unit, type UnitOptions } from './unit';
import { isSameUnitAndPort, UnitLocator } from './locator';

interface OpenUnitsHost {
  unitOptions(info: UnitInfo): UnitOptions;
  autoReconnect(): boolean;
  /** Called before the unit is first opened, which may fail. */
  created(unit: Unit): void;
  changed(): void;
  failed(error: unknown): void;
}

/** The units that have been opened. It reopens each one that comes back. */
export class OpenUnits {
  readonly attached: AttachedUnits;
  readonly #units = new Map<Unit, UnitLocator>();
  /** The attempts to connect that are under way, kept so that two never race for one unit. */
  readonly #connecting = new Map<Unit, { info: UnitInfo; done: Promise<Unit> }>();
  #isAsleep = false;
  #isShutDown = false;

  constructor(
    hardware: Transport,
    simulator: Transport,
    private readonly host: OpenUnitsHost,
  ) {
    this.attached = new AttachedUnits(hardware, simulator, {
      scanned: (source, hasChanged) => this.#onScan(source, hasChanged),
      intervalMs: () => this.#scanIntervalMs(),
    });
  }

  get all(): Unit[] {
    return [...this.#units.keys()];
  }

  /** Opens the one unit that fits. If it has been open before, its `Unit` is used again. */
  async open(selector: Selector): Promise<Unit> {
    const { info, source } = await this.attached.find(selector);
    const earlier = [...this.#units].find(([unit, locator]) => {
      return unit.status !== 'open' && !this.#connecting.has(unit) && locator.recognises(info);
    });
    return this.#openAt(info, source, earlier?.[0]);
  }

  /** Opens this very unit again, and gives whichever `Unit` then has it open. */
  async reopen(unit: Unit): Promise<Unit> {
    const locator = this.#units.get(unit);
    if (!locator) throw new AduError('not-open', `${unit.name} has been removed.`);
    const { source } = locator;
    if (!source.isSlow) await settlesWithin(SCAN_WAIT_MS, source.scan());
    return this.#openAt(locator.find(), source, unit);
  }

  /** The `Unit` that has this attached unit open, if any. */
  holderOf(info: UnitInfo): Unit | undefined {
    return this.all.find((unit) => unit.status === 'open' && isSameUnitAndPort(unit.info, info));
  }

  /** Closes the unit and forgets it. */
  async remove(unit: Unit): Promise<void> {
    await unit.close();
    if (unit.status === 'closed') this.#units.delete(unit);
    this.host.changed();
  }

  async suspend(): Promise<void> {
    this.#isAsleep = true;
    await this.#withEach((unit) => unit.suspend());
  }

  async resume(): Promise<void> {
    // The computer can fall asleep before the notice of it is handled, or with none at all.
    await this.suspend();
    this.#isAsleep = false;
    await this.attached.rescan();
  }

  /** Closes every unit, for good. */
  async shutDown(reason?: string): Promise<void> {
    this.#isShutDown = true;
    await Promise.all([this.#withEach((unit) => unit.close(reason)), this.attached.stop()]);
  }

  async #withEach(action: (unit: Unit) => Promise<void>): Promise<void> {
    await Promise.all([...new Set([...this.all, ...this.#connecting.keys()])].map(action));
  }

  #openAt(info: UnitInfo, source: Discovery, earlier?: Unit): Unit | Promise<Unit> {
    if (this.#isShutDown) throw new AduError('cancelled', 'ADU Console is quitting.');
    const attempt = [...this.#connecting.values()].find((other) =>
      isSameUnitAndPort(other.info, info),
    );
    const holder = attempt?.done ?? this.holderOf(info);
    return holder ?? this.#connect(earlier ?? this.#create(info), info, source);
  }

  #create(info: UnitInfo): Unit {
    const unit = new Unit(info, this.host.unitOptions(info));
    unit.on('lost', (error) => {
      this.host.failed(error);
      this.#units.get(unit)?.noteLoss(error);
    });
    this.host.created(unit);
    return unit;
  }

  #connect(unit: Unit, info: UnitInfo, source: Discovery): Promise<Unit> {
    const done = unit
      .connect(source.transport, info)
      .then(() => {
        this.#units.set(unit, new UnitLocator(unit, source));
        return unit;
      })
      .finally(() => this.#connecting.delete(unit));
    this.#connecting.set(unit, { info, done });
    return done;
  }

  /** A scan asks every unit for its USB strings, so scans are rarer while no unit is missing. */
  #scanIntervalMs(): number {
    const inUse = this.all.filter(({ status }) => status !== 'closed');
    return inUse.length > 0 && inUse.every(({ status }) => status === 'open') ? 2000 : 1000;
  }

  #onScan(source: Discovery, hasChanged: boolean): void {
    if (hasChanged) this.host.changed();
    if (source.isSlow) return;
    if (hasChanged && source.failure) this.host.failed(source.failure);
    for (const [unit, locator] of this.#units) {
      if (locator.source !== source) continue;
      locator.noteScan();
      if (this.#isAwaited(unit)) void this.#reconnect(unit, locator);
    }
  }

  #isAwaited(unit: Unit): boolean {
    if (this.#isAsleep || this.#isShutDown || this.#connecting.has(unit)) return false;
    return unit.status === 'suspended' || (unit.status === 'lost' && this.host.autoReconnect());
  }

  async #reconnect(unit: Unit, locator: UnitLocator): Promise<void> {
    try {
      const info = locator.findAgain();
      if (info && !this.holderOf(info)) await this.#connect(unit, info, locator.source);
    } catch (error) {
      // The next scan tries again: udev, for one, grants permission a moment after plugging.
      const { code, message, remedy } = toProblem(error);
      if (code === 'unplugged' || code === 'cancelled' || locator.refusal === message) return;
      locator.refusal = message;
      unit.note({ topic: 'connection', message, remedy, isFault: true });
      this.host.failed(error);
    }
  }
}
