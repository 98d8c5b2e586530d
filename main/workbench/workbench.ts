import { Discovery, type Scan } from '../connection/discovery';
import { selectUnit, type Selector } from '../connection/selector';
import { AduError, toProblem } from '../problem';
import { SimulatedBus } from '../simulator/bus';
import { isSameUnit, type Transport, type UnitInfo } from '../transport/transport';
import { Session, type SessionHost } from './session';

export interface WorkbenchHost extends SessionHost {
  autoReconnect: () => boolean;
}

/** The attached units, and a session for each one that has been opened. */
export class Workbench {
  readonly #discovery: Discovery;
  #sessions: Session[] = [];
  #scan?: Scan;
  #lastSessionId = 0;
  #isAsleep = false;
  #isShutDown = false;
  /** Opening and closing take turns, so that two never race for one unit. Exchanges do not wait. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    hardware: Transport,
    private readonly host: WorkbenchHost,
    readonly simulator = new SimulatedBus(),
  ) {
    this.#discovery = new Discovery(
      [hardware, simulator],
      (scan) => this.#onScan(scan),
      () => this.#scanIntervalMs(),
    );
  }

  /** Undefined until the first scan is done. */
  get scan(): Scan | undefined {
    return this.#scan;
  }

  get sessions(): readonly Session[] {
    return this.#sessions;
  }

  /** Starts following plugging and unplugging. */
  start(): void {
    this.#discovery.watch();
  }

  rescan(): Promise<Scan> {
    return this.#discovery.scan();
  }

  session(id: number): Session {
    const session = this.#sessions.find((session) => session.id === id);
    if (!session) throw new AduError('not-open', 'Nothing was sent: open a unit first.');
    return session;
  }

  /** Opens the one unit that fits, in its earlier session if it has one. */
  open(selector: Selector): Promise<Session> {
    return this.#inTurn(async () => {
      const { units, failure } = await this.rescan();
      if (failure instanceof AduError && units.length === 0) throw failure;
      const unit = selectUnit(units, selector);
      const holder = this.holderOf(unit);
      if (holder) return holder;

      const earlier = this.#sessions.find(
        (session) =>
          session.status !== 'open' && isSameUnit(session.unit, unit) && unit.serial !== '',
      );
      const session = earlier ?? new Session(++this.#lastSessionId, unit, this.host);
      await session.connect(this.#discovery, unit);
      if (!earlier) this.#sessions.push(session);
      return session;
    });
  }

  close(session: Session): Promise<void> {
    return this.#inTurn(() => session.close());
  }

  /** Closes the unit and drops its session, log and all. */
  async remove(session: Session): Promise<void> {
    await this.close(session);
    this.#sessions = this.#sessions.filter((other) => other !== session);
    this.host.changed();
  }

  suspend(): Promise<void> {
    return this.#inTurn(async () => {
      this.#isAsleep = true;
      await Promise.all(this.#sessions.map((session) => session.suspend()));
    });
  }

  async resume(): Promise<void> {
    // The computer can fall asleep before the notice of it is handled, or with none at all.
    await this.suspend();
    this.#isAsleep = false;
    await this.rescan();
  }

  /** Gives pending work a moment, then releases every unit. */
  async shutDown(): Promise<void> {
    this.#isShutDown = true;
    await this.#inTurn(() => Promise.all(this.#sessions.map((session) => session.close())));
    await this.#discovery.stop();
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(task);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** The session that has this unit open. */
  holderOf(unit: UnitInfo): Session | undefined {
    return this.#sessions.find(
      (session) =>
        session.status === 'open' &&
        session.unit.address === unit.address &&
        isSameUnit(session.unit, unit),
    );
  }

  /** A scan asks every unit for its strings, so it is rarer once nobody is waiting for one. */
  #scanIntervalMs(): number {
    const inUse = this.#sessions.filter(({ status }) => status !== 'closed');
    return inUse.length > 0 && inUse.every(({ status }) => status === 'open') ? 2000 : 1000;
  }

  #onScan(scan: Scan): void {
    const summary = (of?: Scan): string => JSON.stringify([of?.units, String(of?.failure)]);
    const hasChanged = summary(scan) !== summary(this.#scan);
    this.#scan = scan;
    if (hasChanged) {
      if (scan.failure) this.host.failed(scan.failure);
      this.host.changed();
    }
    for (const session of this.#sessions) {
      if (this.#returnedUnit(session)) void this.#inTurn(() => this.#reconnect(session));
    }
  }

  /** The session's own unit, if it is awaited and back. Without a serial number it cannot be told. */
  #returnedUnit({ status, unit: own }: Session): UnitInfo | undefined {
    const isAwaited = status === 'suspended' || (status === 'lost' && this.host.autoReconnect());
    if (!isAwaited || this.#isAsleep || this.#isShutDown || own.serial === '') return;
    const [unit, twin] = this.#scan?.units.filter((unit) => isSameUnit(unit, own)) ?? [];
    return unit && !twin && !this.holderOf(unit) ? unit : undefined;
  }

  async #reconnect(session: Session): Promise<void> {
    const unit = this.#returnedUnit(session);
    if (!unit) return;
    try {
      await session.connect(this.#discovery, unit);
    } catch (error) {
      // The next scan tries again: udev, for one, grants permission a moment after plugging.
      const { code, message, remedy } = toProblem(error);
      if (code === 'unplugged' || session.notices.get('connection')?.message === message) return;
      session.notify({ topic: 'connection', message, remedy });
      this.host.failed(error);
    }
  }
}
