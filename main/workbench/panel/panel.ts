import { replyOf, type Origin } from '../../connection/exchange';
import { AduError, toProblem, type Problem } from '../../problem';
import { controlsOf, planReads, type Control } from '../../protocol/controls';
import { deviceRequest } from '../../protocol/request';
import type { RecordingView } from '../recording';
import { repeatEvery, sleep } from '../sleep';
import type { UnitAccess } from '../unit-access';
import type { Reading, Readings } from './readings';
import { Timeline } from './timeline';

/** After a missed reply Live rests for 2 timeouts, then twice that, up to this many. */
const LONGEST_REST = 8;

export interface LiveSettings {
  isOn: boolean;
  intervalMs: number;
  isLogged: boolean;
}

export interface PanelView {
  readings: Record<string, Reading>;
  lastSent: Readonly<Record<string, number>>;
  /** The queries of one Refresh, or one round of Live. */
  round: string[];
  live: LiveSettings & { isHeld: boolean; problem?: Problem };
  watchdogMs: number;
  nextSampleId: number;
  recording?: RecordingView;
}

/** The live panel's side of a unit: its controls, Refresh and Live. */
export class Panel {
  readonly controls: readonly Control[];
  readonly timeline: Timeline;
  #round: string[];
  #live: LiveSettings = { isOn: false, intervalMs: 500, isLogged: false };
  #liveProblem?: Problem;
  #polling?: AbortController;
  #holds = 0;
  #failedRounds = 0;

  constructor(
    private readonly access: UnitAccess,
    private readonly readings: Readings,
  ) {
    this.controls = controlsOf(access.model);
    this.timeline = new Timeline(access, this.controls);
    this.#round = this.#planFor(this.controls.map(({ id }) => id));
  }

  get view(): PanelView {
    return {
      readings: this.readings.view,
      lastSent: this.readings.lastSent,
      round: this.#round,
      live: { ...this.#live, isHeld: this.#holds > 0, problem: this.#liveProblem },
      watchdogMs: this.readings.watchdogMs,
      nextSampleId: this.timeline.nextId,
      recording: this.timeline.recording.view,
    };
  }

  get live(): Readonly<LiveSettings> {
    return this.#live;
  }

  /** Sends a control's commands, then reads back what they set. */
  async operate(commands: readonly string[]): Promise<void> {
    const requests = commands.map((text) => deviceRequest(this.access.model, text));
    // Queued together, so that nothing comes between the writes of All Off.
    await Promise.all(
      requests.map(async (request) =>
        replyOf(request, await this.access.exchange(request, 'panel')),
      ),
    );
    const written = requests.flatMap(({ command }) => command?.sets ?? []);
    await this.read(written.map(([signal]) => signal.id));
  }

  /** Reads those of the signals that the unit can report. Throws `no-reply`. */
  async read(signalIds: readonly string[], signal?: AbortSignal): Promise<void> {
    await this.#query(this.#planFor(signalIds), 'panel', signal);
  }

  async refresh(): Promise<void> {
    await this.#readRound('panel');
    if (!this.#polling) this.timeline.addGap();
  }

  /** Makes `command` the one that Refresh and Live read its analog input with. */
  chooseRange(command: string): void {
    const offers = ({ ranges }: Control, text: string): boolean =>
      ranges.some((range) => range.command === text);
    const input = this.controls.find((control) => offers(control, command));
    if (!input) throw new AduError('invalid', `${command} is not one of the analog ranges.`);
    this.#round = this.#round.map((text) => (offers(input, text) ? command : text));
    this.access.changed();
  }

  setLive(changes: Partial<LiveSettings>): void {
    if (changes.isOn) this.access.requireOpen();
    this.#live = { ...this.#live, ...changes };
    this.#restartPolling();
  }

  /** Stops polling until the returned function is called, for work that needs the unit quiet. */
  holdPolling(): () => void {
    this.#holds++;
    this.#restartPolling();
    return () => {
      this.#holds--;
      this.#restartPolling();
    };
  }

  #restartPolling(): void {
    this.#polling?.abort();
    this.#polling = this.#liveProblem = undefined;
    if (this.#live.isOn && this.#holds === 0) {
      const { signal } = (this.#polling = new AbortController());
      void repeatEvery(this.#live.intervalMs, signal, () => this.#poll(signal));
    } else {
      this.timeline.addGap();
    }
    this.access.changed();
  }

  async #poll(signal: AbortSignal): Promise<void> {
    const problem = await this.#readRound('poll', signal).then(() => undefined, toProblem);
    if (signal.aborted) return;
    this.#liveProblem = problem;
    this.#failedRounds = problem ? this.#failedRounds + 1 : 0;
    this.access.changed();
    if (!problem) return;
    this.timeline.addGap();
    // Asking again at once would keep a very slow unit one reply out of step for ever.
    await sleep(Math.min(2 ** this.#failedRounds, LONGEST_REST) * this.access.timeoutMs(), signal);
  }

  async #readRound(origin: Origin, signal?: AbortSignal): Promise<void> {
    await this.#query(this.#round, origin, signal);
    if (!signal?.aborted) this.timeline.add((id) => this.readings.get(id));
  }

  /** One at a time, so that a typed command waits for one exchange at most. */
  async #query(commands: readonly string[], origin: Origin, signal?: AbortSignal): Promise<void> {
    for (const text of commands) {
      const request = deviceRequest(this.access.model, text);
      replyOf(request, await this.access.exchange(request, origin, signal));
    }
  }

  #planFor(signalIds: readonly string[]): string[] {
    return planReads(this.access.model, signalIds).map(({ text }) => text);
  }
}
