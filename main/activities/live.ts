import { now, sleep, whenAborted } from '../clock/clock';
import { Grid } from '../clock/grid';
import type { Traffic } from '../connection/exchange';
import { toProblem, type Problem } from '../problem';
import { controlsOf } from '../protocol/controls';
import { deviceRequest } from '../protocol/request';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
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
  /** Nothing will be read for a while. `holder` is the work that Live waits for, if that is why. */
  paused(holder?: Work): void;
}

/** Reads the unit in rounds, except while other work needs it quiet. */
export class Live implements Work {
  readonly name = 'Live';
  readonly role = 'reads';
  /** Why the latest round failed. */
  problem?: Problem;
  /** The work that Live is waiting for. */
  heldBy?: Work;
  #spell = new AbortController();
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
  readonly restart = (): void => this.#spell.abort();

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
      const { signal } = (this.#spell = new AbortController());
      [this.heldBy, this.problem] = [holder(), undefined];
      if (this.heldBy) {
        this.host.paused(this.heldBy);
        await whenAborted(signal);
      } else {
        await Promise.all([this.#poll(activity, signal), this.#keepWatchdogFed(activity, signal)]);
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
   * Live feeds a watchdog whose time is longer than its interval, but no query can go out while a
   * reply is overdue. A write can, so halfway from the interval to that time Live sets it again.
   */
  async #keepWatchdogFed(activity: Activity, signal: AbortSignal): Promise<void> {
    const { watchdog } = activity.unit;
    const intervalMs = this.host.intervalMs();
    while (!signal.aborted) {
      const { guardMs, fedAt } = watchdog;
      const dueAt = guardMs > intervalMs ? fedAt + (intervalMs + guardMs) / 2 : Infinity;
      const leftMs = dueAt - now();
      if (leftMs <= 0) await setWatchdogAgain(activity, guardMs);
      // The watchdog may be armed or changed meanwhile, so look again within one interval.
      await sleep(leftMs > 0 ? Math.min(leftMs, intervalMs) : intervalMs, signal);
    }
  }
}

/** The write is withdrawn if another command goes out first, since that may have changed the setting. */
async function setWatchdogAgain(activity: Activity, timeMs: number): Promise<void> {
  const { unit } = activity;
  const { writes = [] } = { ...controlsOf(unit.model).find(({ id }) => id === WATCHDOG_ID) };
  const command = writes.find((_, setting) => WATCHDOG_MS[setting] === timeMs);
  if (!command) return;
  const needless = new AbortController();
  const withdraw = ({ kind }: Traffic): void => {
    if (kind === 'sent') needless.abort();
  };
  unit.on('traffic', withdraw);
  // It has a sender of its own, so as not to queue behind the query that is waiting.
  const options = { sender: needless, signal: needless.signal };
  // It fails only if it is withdrawn or the unit is lost, and neither leaves anything to do.
  await activity.send(deviceRequest(unit.model, command), 'poll', options).catch(() => undefined);
  unit.off('traffic', withdraw);
}
