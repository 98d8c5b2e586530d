import { now, sleep, whenAborted } from '../clock/clock';
import { Grid } from '../clock/grid';
import { toProblem, type Problem } from '../problem';
import { counted, formatDuration } from '../protocol/text';
import type { Activity, Progress, Work } from '../unit/activity';
import { keepWatchdogFed } from '../unit/watchdog-feeding';
import { readAll } from '../unit/reads';

/** After a missed reply Live rests for 2 timeouts, doubling with each miss up to this many. */
const LONGEST_REST = 8;

interface LiveHost {
  intervalMs(): number;
  /** How often a round can really start, which is longer than the interval if rounds are slow. */
  periodMs(): number;
  /** Starts a round, and returns the queries to send in it. */
  beginRound(): readonly string[];
  roundDone(msPerQuery: number): void;
  /**
   * Called when reading stops for a while. `holder` is the work that Live is waiting for, if any.
   */
  paused(holder?: Work): void;
}

/** The Panel's polling. It reads the unit in rounds, except while other work needs it quiet. */
export class Live implements Work {
  readonly name = 'Live';
  readonly role = 'reads';
  /** Why the latest round failed. */
  problem?: Problem;
  /** The work that Live is waiting for. */
  heldBy?: Work;
  /** Aborted to end the present stretch of polling or waiting, so that `run` starts another. */
  #interrupt = new AbortController();
  #grid?: Grid;

  constructor(private readonly host: LiveHost) {}

  get progress(): Progress {
    if (this.heldBy) return { text: `waiting for ${this.heldBy.name}` };
    const [intervalMs, periodMs] = [this.host.intervalMs(), this.host.periodMs()];
    const pace = `every ${formatDuration(periodMs)}`;
    if (this.problem) return { text: `${pace}, getting no reply` };
    if (periodMs > intervalMs)
      return { text: `${pace}: a round outlasts ${formatDuration(intervalMs)}` };
    const overruns = this.#grid?.overruns;
    return { text: overruns ? `${pace}, ${counted(overruns, 'overrun')}` : pace };
  }

  /** Begins a round now, with the host's present interval. */
  readonly restart = (): void => this.#interrupt.abort();

  async run(activity: Activity): Promise<undefined> {
    const { unit, stopped } = activity;
    const holder = (): Work | undefined =>
      unit.activities.find(({ work }) => work.needsQuiet)?.work;
    const followHolder = (): void => {
      if (holder() !== this.heldBy) this.restart();
    };
    unit.on('activities', followHolder).on('change', followHolder);
    stopped.addEventListener('abort', this.restart);
    while (!stopped.aborted) {
      const { signal } = (this.#interrupt = new AbortController());
      [this.heldBy, this.problem] = [holder(), undefined];
      if (this.heldBy) {
        this.host.paused(this.heldBy);
        await whenAborted(signal);
      } else {
        await Promise.all([
          this.#poll(activity, signal),
          keepWatchdogFed(activity, signal, this.#feedAt),
        ]);
      }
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

  /**
   * Gives the time for an extra read to feed the watchdog. The rounds feed one whose time is longer
   * than Live's interval, so that read only comes due while Live rests after a missed reply.
   */
  readonly #feedAt = (timeMs: number, fedAt: number): number => {
    const intervalMs = this.host.intervalMs();
    return timeMs > intervalMs ? fedAt + (intervalMs + timeMs) / 2 : Infinity;
  };
}
