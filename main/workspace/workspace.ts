import type { Notice } from '../../preload/contract';
import type { AddLabels, Traffic } from '../connection/exchange';
import { likeChoicesFor } from '../protocol/models';
import { withLabels } from '../protocol/names/meaning';
import type { Note } from '../unit/events';
import type { Unit } from '../unit/unit';
import { DelayedCommands } from './delayed-commands';
import type { KeptSettings } from './kept-settings';
import { LatestRun } from './latest-run';
import { LeftOn } from './left-on';
import { noteEntry, trafficEntry } from './log/entry';
import { Log } from './log/log';
import { Panel } from './panel/panel';
import { PipeConsole } from './pipe-console';
import { Stream } from './stream';
import { describeFoundOpen, ExpiryTimer } from './unasked-openings';

/** What the window keeps for one unit: its log, and the state behind each of its views. */
export class Workspace {
  readonly log = new Log();
  readonly leftOn = new LeftOn();
  readonly notices = new Map<string, Notice>();
  readonly consoles: Readonly<Record<'device' | 'rs232', PipeConsole>>;
  /** The panel is replaced when the unit is given another model's commands. */
  panel: Panel;
  readonly stream: Stream;
  readonly latestRun: LatestRun;
  readonly delayedCommands: DelayedCommands;
  readonly #expiryTimer: ExpiryTimer;

  constructor(
    readonly unit: Unit,
    readonly settings: KeptSettings,
    private readonly changed: () => void,
  ) {
    const { like } = settings.get();
    if (like && likeChoicesFor(unit.info.productId).includes(like)) unit.assume(like);
    const send: Unit['send'] = (request, ...from) =>
      this.delayedCommands.watch(request, unit.send(request, ...from));
    this.delayedCommands = new DelayedCommands(changed);
    const newConsole = (): PipeConsole => new PipeConsole(unit, send, this.#addLabels, changed);
    this.consoles = { device: newConsole(), rs232: newConsole() };
    this.panel = new Panel(unit, send, settings, this.#addLabels);
    this.stream = new Stream(unit);
    this.latestRun = new LatestRun(unit, this.#addLabels);
    this.#expiryTimer = new ExpiryTimer(unit.watchdog, () => this.#onExpiry());
    unit.on('traffic', (traffic) => this.#onTraffic(traffic));
    unit.on('note', (note) => this.#onNote(note));
    unit.on('status', () => this.#onStatus());
    unit.on('model', () => {
      this.panel = new Panel(unit, send, settings, this.#addLabels);
      this.#onNote({ message: `Now treated as ${unit.name}.` });
    });
    // All Off's report says that the unit is not connected, so the notice would repeat that.
    unit.on('allOff', () => unit.status !== 'open' && this.notices.delete('connection'));
    unit.on('activities', changed);
    unit.on('change', changed);
  }

  readonly #addLabels: AddLabels = (...about) =>
    withLabels(this.settings.get().labels ?? {}, this.panel.readings.totals, ...about);

  #onTraffic(traffic: Traffic): void {
    this.#followWatchdog();
    this.panel.observe(traffic);
    const warning = this.#warningOf(traffic);
    const isRoutinePoll =
      !warning &&
      'exchange' in traffic &&
      traffic.exchange.origin === 'poll' &&
      traffic.kind !== 'late' &&
      traffic.kind !== 'misfit';
    if (!isRoutinePoll || this.panel.isPollingLogged) {
      const entry = trafficEntry(traffic);
      const reply = 'reply' in traffic ? traffic.reply : undefined;
      if ('exchange' in traffic && (reply ?? traffic.kind === 'sent')) {
        entry.meaning = this.#addLabels(entry.meaning, traffic.exchange.request, reply);
      }
      if (warning) [entry.meaning, entry.isFault] = [`${entry.meaning}. ${warning}`, true];
      this.log.add(entry);
    }
    if (traffic.kind === 'sent') this.delayedCommands.release(traffic.exchange.request);
    if (traffic.kind === 'sent') this.leftOn.noteWrite(this.unit.model, traffic.exchange.request);
    if (traffic.kind === 'reply') this.leftOn.noteReadings(this.panel.relays.states);
    const { pipe } = 'exchange' in traffic ? traffic.exchange.request : traffic;
    if (pipe === 'device' || pipe === 'rs232') this.consoles[pipe].observe(traffic, warning);
    this.changed();
  }

  /** Gives a warning if a reply shows relays open that were last known as closed. */
  #warningOf(traffic: Traffic): string | undefined {
    if (traffic.kind !== 'reply' || this.#isExpiryExpected) return;
    // The Panel's readings leave out a reply that a later write has made out of date.
    const opened = traffic.reply.readings
      .map(({ channel }) => channel)
      .filter((id) => this.panel.readings.get(id)?.value === 0 && this.leftOn.ids.includes(id));
    return opened.length > 0 ? describeFoundOpen(opened, this.unit.model) : undefined;
  }

  get #isExpiryExpected(): boolean {
    return this.unit.activities.some(({ work }) => work.expectsExpiry);
  }

  #followWatchdog(): void {
    this.#expiryTimer.update();
    if (!this.unit.watchdog.hasRunOut) this.notices.delete('watchdog');
  }

  #onExpiry(): void {
    this.panel.noteExpiry();
    this.changed();
    if (this.#isExpiryExpected) return;
    const message = `The watchdog of ${this.unit.name} has run out, which opens all relays. It guards nothing until it is set again.`;
    this.#onNote({ topic: 'watchdog', message, isFault: true });
  }

  #onNote({ message, isFault = false, topic, notice = message, remedy }: Note): void {
    this.log.add(noteEntry(message, isFault));
    if (topic) this.notices.set(topic, { topic, message: notice, remedy });
    this.changed();
  }

  #onStatus(): void {
    const { status } = this.unit;
    this.notices.delete('connection');
    this.#followWatchdog();
    this.changed();
    if (status === 'open' || status === 'closing') return;
    this.panel.readings.forget();
    this.consoles.device.forget();
    this.consoles.rs232.forget();
  }
}
