import { now, sleep, whenAborted } from '../clock/clock';
import { Grid } from '../clock/grid';
import { toProblem, type Problem } from '../problem';
import { counted, formatDuration } from '../protocol/text';
import type { Activity, Progress, Work } from '../unit/activity';
import { readAll } from '../unit/reads';

/** After a missed reply Live rests for 2 timeouts, then twice that, up to this many. */
const LONGEST_REST = 8;

export interface LiveHost {
  intervalMs(): number;
  /** How often a round can really start. */
  periodMs(): number;
  /** Gives its queries. */
  beginRound(): readonly string[];
  roundDone(msPerQuery: number): void;
  /** Nothing will be read for a while. */
  paused(): void;
}

/** Reads the unit in rounds, except while other work needs it quiet. */
export class Live implements Work {
  readonly name = 'Live';
  readonly role = 'reads';
  /** Why the latest round failed. */
  problem?: Problem;
  /** The name of the work that it is waiting for. */
  heldBy?: string;
  #spell = new AbortController();
  #grid?: Grid;

  constructor(private readonly host: LiveHost) {}

  get progress(): Progress {
    if (this.heldBy) return { text: `waiting for ${this.heldBy}` };
    const [intervalMs, periodMs] = [this.host.intervalMs(), this.host.periodMs()];
    const pace = `every ${formatDuration(periodMs)}`;
    if (this.problem) return { text: `${pace}, getting no reply` };
    if (periodMs > intervalMs)
      return { text: `${pace}: a round outlasts ${formatDuration(intervalMs)}` };
    const overruns = this.#grid?.overruns;
    return { text: overruns ? `${pace}, ${counted(overruns, 'overrun')}` : pace };
  }

  /** Begins a round now, with the host's present interval. */
  readonly restart = (): void => this.#spell.abort();

  async run(activity: Activity): Promise<undefined> {
    const { unit, stopped } = activity;
    const holder = (): string | undefined =>
      unit.activities.find(({ work }) => work.needsQuiet)?.work.name;
    const followHolder = (): void => {
      if (holder() !== this.heldBy) this.restart();
    };
    unit.on('activities', followHolder).on('change', followHolder);
    stopped.addEventListener('abort', this.restart);
    while (!stopped.aborted) {
      const { signal } = (this.#spell = new AbortController());
      [this.heldBy, this.problem] = [holder(), undefined];
      if (this.heldBy) this.host.paused();
      await (this.heldBy ? whenAborted(signal) : this.#poll(activity, signal));
    }
    unit.off('activities', followHolder).off('change', followHolder);
    this.host.paused();
  }

  async #poll(activity: Activity, signal: AbortSignal): Promise<void> {
    const { unit } = activity;
    const grid = (this.#grid = new Grid(this.host.intervalMs()));
    for (let failedRounds = 0; ; await grid.nextRound(signal)) {
      const [queries, start] = [this.host.beginRound(), now()];
      const problem = await readAll(unit.model, queries, (request) =>
        activity.send(request, 'poll', { signal }),
      ).then(() => undefined, toProblem);
      if (signal.aborted) return;
      this.problem = problem;
      failedRounds = problem ? failedRounds + 1 : 0;
      activity.noteProgress();
      if (problem) {
        this.host.paused();
        // Asking again at once would keep a very slow unit one reply out of step for ever.
        await sleep(Math.min(2 ** failedRounds, LONGEST_REST) * unit.options.timeoutMs(), signal);
      } else {
        this.host.roundDone((now() - start) / queries.length);
      }
    }
  }
}
