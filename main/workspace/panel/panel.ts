import type {
  LiveSettings,
  PanelView,
  Sample,
  TimelinePage,
  UnitSummary,
} from '../../../preload/contract';
import { Live } from '../../activities/live';
import { SinglePulse } from '../../activities/single-pulse';
import { replyOf, type AddLabels, type Traffic } from '../../connection/exchange';
import { controlsOf, relaysOf, type Control } from '../../protocol/controls';
import type { Labels } from '../../protocol/names/scale';
import { deviceRequest } from '../../protocol/request';
import type { Activity } from '../../unit/activity';
import { queriesFor, readAll } from '../../unit/reads';
import { REASONS } from '../../unit/reasons';
import type { Unit } from '../../unit/unit';
import type { KeptSettings } from '../kept-settings';
import { RecordButton } from '../record-button';
import { chartsOf, legendOf } from './charts';
import { PulseButton } from './pulse-button';
import { withScale } from './reading-text';
import { Readings } from './readings';
import { PollRound } from './poll-round';
import { sampleRows } from './sample-rows';
import { Samples } from './samples';
import { Timeline } from './timeline';

/** The Panel view's side of a unit: its controls, Refresh, Live and the timeline. */
export class Panel {
  readonly readings = new Readings((signalId, range) => this.round.isChosen(signalId, range));
  readonly round: PollRound;
  readonly recording: RecordButton;
  readonly #controls: readonly Control[];
  readonly #samples: Samples;
  readonly #timeline: Timeline;
  readonly #pulses: PulseButton;
  #liveSettings = { intervalMs: 500, isLogged: false };
  #live?: Activity<Live>;

  constructor(
    private readonly unit: Unit,
    private readonly send: Unit['send'],
    private readonly settings: KeptSettings,
    addLabels: AddLabels,
  ) {
    this.#pulses = new PulseButton(unit, addLabels);
    this.#controls = controlsOf(unit.model);
    this.round = new PollRound(unit.model, settings);
    this.#samples = new Samples(unit);
    this.#timeline = new Timeline(this.#samples);
    this.recording = new RecordButton(unit, () =>
      sampleRows(this.#samples, unit.model, this.#labels),
    );
  }

  get view(): PanelView {
    const [live, labels] = [this.#polling, this.#labels];
    const { heldBy, problem } = live?.work ?? {};
    return {
      readings: Object.fromEntries(
        this.readings.all.map((read) => [
          read.signal.id,
          withScale(read, labels[read.signal.id]?.scale),
        ]),
      ),
      lastSent: this.readings.lastSent,
      labels,
      round: this.round.queries,
      pulse: this.#pulses.view,
      live: {
        ...this.#liveSettings,
        isOn: live !== undefined,
        isHeld: heldBy !== undefined,
        problem,
        roundMs: this.round.durationMs,
        periodMs: this.#periodMs,
      },
      nextSampleId: this.#timeline.nextId,
      recording: this.recording.view,
    };
  }

  get isPollingLogged(): boolean {
    return this.#liveSettings.isLogged;
  }

  get relays(): UnitSummary['relays'] {
    const relays = relaysOf(this.unit.model).map(({ id }) => ({ id, ...this.readings.get(id) }));
    const times = relays.flatMap(({ readAt }) => readAt ?? []);
    const states = relays.map(({ id, value }) => {
      return {
        id,
        name: this.#labels[id]?.name,
        isClosed: value === undefined ? value : value === 1,
      };
    });
    return { states, readAt: times.length > 0 ? Math.min(...times) : undefined };
  }

  /** Why no samples can be expected, if none can. It completes the sentence "Live is …". */
  get lull(): 'off' | 'getting no reply' | undefined {
    if (this.unit.activities.some(({ work }) => work.role === 'drives')) return;
    const live = this.#polling?.work;
    return live ? live.problem && 'getting no reply' : 'off';
  }

  observe(traffic: Traffic): void {
    this.#samples.observe(traffic, this.readings.observe(traffic));
  }

  /** Called when the watchdog has opened the relays, which no reading shows yet. */
  noteExpiry(): void {
    this.readings.noteExpiry(relaysOf(this.unit.model));
    this.#timeline.addGap();
  }

  timelinePage(startId: number): TimelinePage {
    const charts = chartsOf(this.#timeline.channels, this.#controls, this.#labels);
    return { ...this.#timeline.page(startId), charts };
  }

  describeSample(sample: Sample): Record<number, string | undefined> {
    return legendOf(this.#timeline.channels, sample, this.#labels);
  }

  /** Sends a control's command, then reads back what it set. */
  async operate(command: string): Promise<void> {
    const request = deviceRequest(this.unit.model, command);
    this.#pulses.forgetOutcome();
    replyOf(request, await this.send(request, 'panel'));
    await this.read(request.command?.sets?.map(([signal]) => signal.id) ?? []);
  }

  /** Pulses a relay, then reads it back, unless the unit is being closed or has gone. */
  async pulse(relay: string, ms: number): Promise<void> {
    await this.#pulses.run(relay, ms);
    if (this.unit.status === 'open') await this.read([relay]);
  }

  /** Reads those of the signals that the unit can report. Throws `no-reply`. */
  read(signalIds: readonly string[]): Promise<void> {
    return this.#ask(queriesFor(this.unit.model, signalIds));
  }

  async refresh(): Promise<void> {
    this.#samples.beginRound('panel');
    await this.#ask(this.round.queries.map(({ command }) => command)).finally(() =>
      this.#samples.endRound('panel'),
    );
  }

  /** Makes `command` the one that Refresh and Live read its analog input with. */
  chooseRange(command: string): void {
    const changedId = this.round.chooseRange(command);
    if (changedId) this.readings.discard(changedId);
  }

  setLive({ isOn, ...settings }: Partial<LiveSettings>): void {
    this.#liveSettings = { ...this.#liveSettings, ...settings };
    if (isOn === false) this.#polling?.stop(REASONS.stop);
    else if (this.#polling) this.#polling.work.restart();
    else if (isOn) this.#startLive();
  }

  get #polling(): Activity<Live> | undefined {
    return this.#live?.stopped.aborted ? undefined : this.#live;
  }

  get #labels(): Labels {
    return this.settings.get().labels ?? {};
  }

  /**
   * The real time between Live's rounds. A slow round delays the next to a later interval's start.
   */
  get #periodMs(): number {
    const { intervalMs } = this.#liveSettings;
    return Math.max(Math.ceil(this.round.durationMs / intervalMs), 1) * intervalMs;
  }

  #startLive(): void {
    const live = new Live({
      intervalMs: () => this.#liveSettings.intervalMs,
      periodMs: () => this.#periodMs,
      beginRound: () => {
        this.#samples.beginRound('poll');
        return this.round.watched.map(({ command }) => command);
      },
      roundDone: (msPerQuery) => {
        this.round.noteSpeed(msPerQuery);
        this.#samples.endRound('poll');
      },
      paused: (holder) => {
        this.#samples.endRound('poll');
        // A pulse holds Live up too briefly for the traces to be broken.
        if (!(holder instanceof SinglePulse)) this.#timeline.addGap();
      },
    });
    this.#live = this.unit.start(live);
  }

  async #ask(queries: readonly string[]): Promise<void> {
    await readAll(this.unit.model, queries, (request) => this.send(request, 'panel'));
  }
}
