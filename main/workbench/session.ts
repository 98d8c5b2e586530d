import { Connection, type ConnectionOptions } from '../connection/connection';
import type { Origin, Outcome, Traffic } from '../connection/exchange';
import { AduError } from '../problem';
import type { Model } from '../protocol/model';
import { modelOf } from '../protocol/models';
import type { Request } from '../protocol/request';
import { nameUnit, type Transport, type UnitInfo } from '../transport/transport';
import { HeldUp } from './held-up';
import { noteEntry, trafficEntry } from './log/entry';
import { Log } from './log/log';
import { Panel } from './panel/panel';
import { Readings } from './panel/readings';
import { WatchdogTest } from './panel/watchdog-test';
import { PipeConsole } from './pipe-console';
import { Repeater } from './repeater';
import { ScriptHost } from './script-host';
import { StreamMonitor } from './stream-monitor';
import type { Notice, UnitAccess } from './unit-access';

export type SessionStatus = 'open' | 'closed' | 'lost' | 'suspended';

export interface SessionHost extends Pick<ConnectionOptions, 'timeoutMs' | 'firstReportMs'> {
  changed: () => void;
  failed: (error: unknown) => void;
}

const MAY_BE_RESET = 'Its relays and counters may have been reset. No command was sent again.';

/** One unit's tab: everything about it that outlasts a connection. */
export class Session implements UnitAccess {
  readonly model: Model;
  readonly log = new Log();
  readonly readings = new Readings(() => this.#onWatchdogExpiry());
  readonly consoles = { device: new PipeConsole(this), rs232: new PipeConsole(this) };
  readonly panel: Panel;
  readonly watchdogTest: WatchdogTest;
  readonly script: ScriptHost;
  readonly stream = new StreamMonitor(this);
  readonly repeater = new Repeater(this);
  readonly heldUp = new HeldUp(() => this.changed());
  readonly notices = new Map<Notice['topic'], Notice>();
  #status: SessionStatus = 'closed';
  #connection?: Connection;
  #hasNotedStream = false;

  constructor(
    readonly id: number,
    public unit: UnitInfo,
    private readonly host: SessionHost,
  ) {
    this.model = modelOf(unit.productId);
    this.panel = new Panel(this, this.readings);
    this.watchdogTest = new WatchdogTest(this, this.panel, this.readings);
    this.script = new ScriptHost(this, this.panel);
  }

  get status(): SessionStatus {
    return this.#status;
  }

  /** What is going on without the user's hand, to be shown even while another tab is. */
  get activities(): string[] {
    const states = {
      Live: this.panel.live.isOn,
      Repeating: this.repeater.view,
      Script: this.script.run,
      Recording: this.panel.timeline.recording.view ?? this.stream.recording.view,
    };
    return Object.entries(states).flatMap(([name, state]) => (state ? name : []));
  }

  timeoutMs(): number {
    return this.host.timeoutMs();
  }

  changed(): void {
    this.host.changed();
  }

  requireOpen(): Connection {
    if (this.#status === 'open' && this.#connection) return this.#connection;
    const state = this.#status === 'closed' ? 'closed. Open it first' : 'not connected';
    throw new AduError('not-open', `Nothing was sent: ${nameUnit(this.unit)} is ${state}.`);
  }

  async exchange(request: Request, origin: Origin, signal?: AbortSignal): Promise<Outcome> {
    const outcome = this.requireOpen().exchange(request, origin, signal);
    if (origin === 'user' || origin === 'panel') this.heldUp.watch(request);
    return outcome.finally(() => this.heldUp.release(request));
  }

  notify(notice: Notice): void {
    this.notices.set(notice.topic, notice);
    this.#note(notice.message, true);
  }

  /** Starts a script, which has the unit to itself except for what the user sends by hand. */
  startScript(text: string, isStepping: boolean): void {
    const run = this.script.start(text, this.requireOpen(), isStepping);
    this.repeater.stop();
    if (isStepping) run.step();
  }

  async connect(transport: Transport, unit: UnitInfo): Promise<void> {
    // A lost connection's handles must be released before the unit can be opened again.
    await this.#connection?.close();
    this.#connection = await Connection.open(transport, unit, {
      timeoutMs: this.host.timeoutMs,
      firstReportMs: this.host.firstReportMs,
      onTraffic: (traffic) => this.#onTraffic(traffic),
      onPacket: (report) => this.#onPacket(report),
      onLost: (error) => this.#onLost(error),
    });
    const before = this.#status;
    this.unit = unit;
    this.#status = 'open';
    this.#hasNotedStream = false;
    this.notices.delete('connection');
    if (before === 'closed') {
      this.#note(`Opened ${nameUnit(unit)}`);
    } else {
      const event =
        before === 'lost' ? 'is connected again' : 'was reopened after the computer slept';
      this.#warnOfConnection(`${nameUnit(unit)} ${event}. ${MAY_BE_RESET}`);
    }
  }

  async close(): Promise<void> {
    if (this.#status === 'closed') return;
    this.notices.delete('connection');
    await this.#disconnect('closed');
    await Promise.all([this.stream.turnOff(), this.panel.timeline.recording.stop()]);
    this.#note(`Closed ${nameUnit(this.unit)}`);
  }

  async suspend(): Promise<void> {
    if (this.#status !== 'open') return;
    const stopped = this.#describeStoppedWork();
    await this.#disconnect('suspended');
    this.#warnOfConnection(
      `${nameUnit(this.unit)} was closed because the computer went to sleep.${stopped}`,
    );
  }

  async #disconnect(status: 'closed' | 'suspended'): Promise<void> {
    this.#status = status;
    this.#stopWork();
    await this.script.windUp();
    await this.#connection?.close();
    this.#forgetState();
  }

  #onLost(error: AduError): void {
    this.script.run?.notifyLost(error);
    // It can go while a script's `finally` holds up the closing, and must not be reopened then.
    if (this.#status !== 'open') return;
    const stopped = this.#describeStoppedWork();
    this.#status = 'lost';
    this.#stopWork();
    this.#forgetState();
    this.#warnOfConnection(`${error.message}${stopped} Check its cable.`);
    this.host.failed(error);
  }

  /** Nothing that sends by itself survives a break, so reconnecting sends nothing. */
  #stopWork(): void {
    this.repeater.stop();
    this.watchdogTest.abandon('the unit was closed or lost.');
    this.panel.setLive({ isOn: false });
  }

  #describeStoppedWork(): string {
    const live = this.panel.live.isOn ? ' Live has stopped.' : '';
    return live + (this.repeater.view ? ' Repeating has stopped.' : '');
  }

  #forgetState(): void {
    this.readings.forget();
    this.consoles.device.forget();
    this.consoles.rs232.forget();
  }

  #onTraffic(traffic: Traffic): void {
    const isRoutinePoll =
      'exchange' in traffic &&
      traffic.exchange.origin === 'poll' &&
      traffic.kind !== 'late' &&
      traffic.kind !== 'misfit';
    if (!isRoutinePoll || this.panel.live.isLogged) this.log.add(trafficEntry(traffic));
    if (traffic.kind === 'sent') this.heldUp.release(traffic.exchange.request);
    this.readings.observe(traffic);
    if (this.readings.watchdogMs) this.notices.delete('watchdog');
    this.watchdogTest.observe(traffic);
    this.consoles.device.observe(traffic);
    this.consoles.rs232.observe(traffic);
    this.changed();
  }

  #onPacket(report: Uint8Array): void {
    if (this.stream.isOn) {
      this.stream.take(report);
    } else if (!this.#hasNotedStream) {
      // One note, since an entry for each packet would soon push everything else out of the log.
      this.#hasNotedStream = true;
      this.#note('Stream packets are arriving. Press Stream On, in the Stream tab, to see them.');
    }
  }

  #onWatchdogExpiry(): void {
    if (this.watchdogTest.isChecking) return;
    const message = `The watchdog of ${nameUnit(this.unit)} has expired, which opens all relays. It is off until it is set again.`;
    this.notify({ topic: 'watchdog', message });
  }

  #warnOfConnection(message: string): void {
    this.notify({ topic: 'connection', message });
  }

  #note(message: string, isFault = false): void {
    this.log.add(noteEntry(message, isFault));
    this.changed();
  }
}
