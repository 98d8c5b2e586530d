import { EventEmitter } from 'node:events';
import { settlesWithin } from '../clock/clock';
import { Connection, type ConnectionOptions } from '../connection/connection';
import type { Origin, Outcome, Traffic } from '../connection/exchange';
import { AduError } from '../problem';
import type { Model } from '../protocol/model';
import { assumedModel, modelOf } from '../protocol/models';
import type { Request } from '../protocol/request';
import { listOf } from '../protocol/text';
import { nameUnit, type Transport, type UnitInfo } from '../transport/transport';
import { Activity, type ActivityHost, type Role, type Send, type Work } from './activity';
import type { OffReport } from './all-off';
import type { Note, UnitEvents } from './events';
import { OffSwitch, type OffState } from './off-switch';
import { REASONS } from './reasons';
import { Watchdog } from './watchdog';

/** While `closing`, only clean-up and All Off go out. */
type UnitStatus = 'open' | 'closing' | 'closed' | 'lost' | 'suspended';

export type UnitOptions = Pick<ConnectionOptions, 'timeoutMs' | 'gapMs' | 'firstReportMs'>;

const MAY_BE_RESET = 'Its relays and counters may have been reset. Nothing was resent.';

/** How long closing waits for an All Off to read the relays back. */
const READ_BACK_WAIT_MS = 500;

const NOT_OPEN = {
  closing: 'disconnecting',
  closed: 'not connected. Open it first',
  lost: 'not connected',
  suspended: 'not connected',
};

const nameStopped = (activities: readonly Activity[]): string =>
  activities.length > 0 ? ` Stopped: ${listOf(activities.map(({ work }) => work.name))}.` : '';

let lastId = 0;

/** A unit sends nothing unasked on its device pipe, so another program may have asked for this. */
const suggestsSharing = (traffic: Traffic): boolean =>
  traffic.kind === 'misfit' || (traffic.kind === 'unasked' && traffic.pipe === 'device');

const sharingWarning = (unitName: string): Note => ({
  topic: 'sharing',
  message: `${unitName} gave an unexpected reply. It may be very late, or meant for another program, such as AduHidTest, which can share a unit on Windows. Close any such program: its replies can pass for yours.`,
  isFault: true,
});

/** A unit that has been opened. The window, aductl and the library all drive it through this. */
export class Unit extends EventEmitter<UnitEvents> implements ActivityHost {
  readonly id = ++lastId;
  readonly watchdog = new Watchdog();
  #status: UnitStatus = 'closed';
  #connection?: Connection;
  #activities: readonly Activity[] = [];
  readonly #off = new OffSwitch({
    model: () => this.model,
    isConnected: () => this.#status === 'open' || this.#status === 'closing',
    send: (...request) => this.#exchange(...request),
    stopDrivers: () => this.#stop(['drives'], REASONS.allOff),
    changed: () => this.emit('change'),
    note: (note) => this.note(note),
  });
  #untilSleep = new AbortController();
  #leaving?: Promise<void>;
  #closeCount = 0;
  #hasWarnedOfSharing = false;

  constructor(
    public info: UnitInfo,
    readonly options: UnitOptions,
  ) {
    super();
  }

  get name(): string {
    return nameUnit(this.info);
  }

  get model(): Model {
    return modelOf(this.info.productId, this.info.like);
  }

  get status(): UnitStatus {
    return this.#status;
  }

  get offReport(): OffState | undefined {
    return this.#off.state;
  }

  get activities(): readonly Activity[] {
    return this.#activities;
  }

  get asleep(): AbortSignal {
    return this.#untilSleep.signal;
  }

  /** Opens the unit, or reopens it at the port that `info` gives. Sends nothing. */
  async connect(transport: Transport, info = this.info): Promise<void> {
    const closeCount = this.#closeCount;
    // The old handles must be released before the unit can be opened again.
    await this.#leaving;
    await this.#connection?.close();
    const connection = await Connection.open(transport, info, {
      ...this.options,
      onTraffic: (traffic) => this.#onTraffic(traffic),
      onPacket: (report) => this.emit('packet', report),
      onDropped: (message) => this.note({ message }),
      onLost: (error) => this.#onLost(error),
    });
    // The unit was closed meanwhile. Closing does not wait for an open, which can hang on a scan.
    if (closeCount !== this.#closeCount) {
      await connection.close();
      throw new AduError('cancelled', `The connection to ${this.name} was closed.`);
    }

    const before = this.#status;
    this.info = { ...info, like: this.info.like };
    this.#connection = connection;
    this.#off.renewSignal();
    this.#untilSleep = new AbortController();
    this.#setStatus('open');
    const event =
      before === 'lost' ? 'is connected again' : 'is connected again after the computer slept';
    if (before === 'closed') this.note({ message: `Connected to ${this.name}` });
    else this.#warnOfConnection(`${this.name} ${event}. ${MAY_BE_RESET}`);
  }

  /** Gives the unit another model's commands, or with undefined its own. Throws `invalid`. */
  assume(productId: number | undefined): void {
    const { like } = assumedModel(this.info.productId, productId).data;
    if (like === this.info.like) return;
    if (this.#activities.length > 0) {
      const names = listOf(this.#activities.map(({ work }) => work.name));
      throw new AduError(
        'invalid',
        `The commands cannot change while it is busy. Stop ${names} first.`,
        { about: () => this.#activities },
      );
    }
    this.info = { ...this.info, like };
    this.#off.forget();
    this.emit('model');
  }

  /** Announces a note, for the unit's log. */
  note(note: Note): void {
    this.emit('note', note);
  }

  /** Throws `not-open` unless it is open. */
  requireOpen(): void {
    if (this.#status === 'open') return;
    const message = `Nothing was sent: ${this.name} is ${NOT_OPEN[this.#status]}.`;
    throw new AduError('not-open', message, { about: () => this.#status });
  }

  /** Sends what a person or a program asked for. One sender's requests keep their order. */
  async send(request: Request, origin: Origin = 'user', sender?: unknown): Promise<Outcome> {
    this.requireOpen();
    this.#requireNotReserved();
    // Each Panel read-back is its own sender, so that it never holds up the Panel's next switch.
    sender ??= origin === 'panel' && request.reply === 'required' ? request : origin;
    return this.#exchange(request, origin, { sender, signal: this.#off.signal });
  }

  start<Kind extends Work>(work: Kind): Activity<Kind> {
    this.requireOpen();
    if (work.role === 'drives') this.#requireNotReserved();
    const activity: Activity<Kind> = new Activity(this, work, this.#off.signal, {
      exchange: this.#exchange,
      changed: () => this.emit('change'),
      ended: (conclusion) => {
        this.#setActivities(this.#activities.filter((other) => other !== activity));
        // Work that only reads has no result, and the note about the loss has already named it.
        if (work.role !== 'reads' || this.#status !== 'lost') this.note(conclusion);
      },
    });
    this.note({ message: `${work.name} started.` });
    this.#setActivities([...this.#activities, activity]);
    return activity;
  }

  /**
   * Drops what is queued, stops all that may switch, opens every relay and reads them back. If the
   * relays were last known to be all open, a unit that cannot be reached is no fault.
   */
  allOff(wasAllOpen = false): Promise<OffReport> {
    const report = this.#off.press(wasAllOpen);
    this.emit('allOff');
    this.emit('change');
    return report;
  }

  dismissOffReport(): void {
    this.#off.dismiss();
  }

  /** Reports an All Off that could not be tried. */
  reportNotSwitched(cause: string): void {
    this.#off.reportNotSwitched(cause);
  }

  /** Stops every activity, waits as long as their clean-up takes, and releases the unit. */
  close(reason: string = REASONS.close): Promise<void> {
    return this.#leave('closed', reason);
  }

  /**
   * Closes the unit as `close` does because the computer is going to sleep, to be reopened later.
   */
  suspend(): Promise<void> {
    this.#untilSleep.abort(REASONS.sleep);
    return this.#leave('suspended', REASONS.sleep);
  }

  #requireNotReserved(): void {
    const holder = (): Activity | undefined =>
      this.#activities.find(({ work }) => work.isExclusive);
    if (!holder()) return;
    const message = `Nothing was sent: ${this.name} is being tested. Wait for the test, or press All Off to stop it and open the relays.`;
    throw new AduError('invalid', message, { about: holder });
  }

  readonly #exchange: Send = (request, origin, options) => {
    if (!this.#connection) throw new AduError('not-open', `${this.name} is not connected.`);
    if (!options.signal?.aborted) this.#off.noteAsked(request);
    return this.#connection.exchange(request, origin, options);
  };

  #leave(status: 'closed' | 'suspended', reason: string): Promise<void> {
    this.#closeCount++;
    const stopped = this.#sendingActivities;
    const cleanUp = this.#stop(['drives', 'reads'], reason);
    // A lost unit is marked as closing too, or it could be reconnected meanwhile.
    const isLeaving = status === 'closed' ? this.#status !== 'closed' : this.#status === 'open';
    if (isLeaving) this.#setStatus('closing');
    void this.#connection?.windDown();

    return (this.#leaving = Promise.all([this.#leaving, cleanUp]).then(async () => {
      if (this.#off.latest) await settlesWithin(READ_BACK_WAIT_MS, this.#off.latest);
      const wasThere = this.#status === 'closing';
      if (this.#status === 'closed' || (status === 'suspended' && !wasThere)) return;
      await this.#connection?.close();
      // Recordings stop last, so that they hold what the clean-up did.
      if (status === 'closed') await this.#stop(['listens'], reason);
      this.#setStatus(status);
      if (status === 'closed') this.note({ message: `Disconnected from ${this.name}` });
      else {
        const message = `${this.name} was disconnected because the computer went to sleep.`;
        this.#warnOfConnection(message, message + nameStopped(stopped));
      }
    }));
  }

  #stop(roles: Role[], reason: string): Promise<unknown> {
    const activities = this.#activities.filter(({ work }) => roles.includes(work.role));
    for (const activity of activities) activity.stop(reason);
    return Promise.all(activities.map(({ ended }) => ended));
  }

  /** Ends every activity that sends, so that nothing is sent when the unit is reconnected. */
  #onLost(error: AduError): void {
    const stopped = this.#sendingActivities;
    const isUnplugged = error.code === 'lost';
    for (const activity of stopped) {
      activity.cutShort(isUnplugged ? REASONS.loss : error.message);
    }
    // The unit can be lost while it is closing, and must not be reopened then.
    if (this.#status !== 'open') return;
    this.#setStatus('lost');
    const cause = error.message + (isUnplugged ? ' Check its cable.' : '');
    const readers = stopped.filter(({ work }) => work.role === 'reads');
    this.#warnOfConnection(cause + nameStopped(readers), cause + nameStopped(stopped));
    this.emit('lost', error);
  }

  get #sendingActivities(): Activity[] {
    return this.#activities.filter(({ work }) => work.role !== 'listens');
  }

  #onTraffic(traffic: Traffic): void {
    if (traffic.kind === 'sent') this.#off.noteSent(traffic.exchange.request);
    this.watchdog.observe(traffic);
    this.emit('traffic', traffic);
    if (this.#hasWarnedOfSharing || !suggestsSharing(traffic)) return;
    this.#hasWarnedOfSharing = true;
    this.note(sharingWarning(this.name));
  }

  #setStatus(status: UnitStatus): void {
    this.#status = status;
    this.#hasWarnedOfSharing = false;
    if (status !== 'closing') this.dismissOffReport();
    if (status !== 'open' && status !== 'closing') this.watchdog.noteDisconnected();
    this.emit('status');
  }

  #setActivities(activities: readonly Activity[]): void {
    this.#activities = activities;
    this.emit('activities');
  }

  #warnOfConnection(message: string, notice?: string): void {
    this.note({ topic: 'connection', message, notice, isFault: true });
  }
}
