import { now, sleepUntil } from '../clock/clock';
import type { Outcome } from '../connection/exchange';
import type { Request } from '../protocol/request';
import { formatDuration } from '../protocol/text';
import type { UntilTask } from '../script/task';
import { IN_DOUBT, judge, type Naming } from './judge';
import type { StepOutcome } from './result';
import { inMs, type StepContext } from './step';

/** A unit that answers promptly does so within this time, which is two USB polls. */
const PROMPT_REPLY_MS = 16;
const NO_TIME_LEFT =
  'The step before it took all of that time. If that is RS232 text, say how long its reply is, as in lines 1.';

/** One attempt at the query. It has no outcome if the time ran out first. */
interface ReadAttempt {
  askedAt: number;
  sentAt?: number;
  outcome?: Outcome;
}

/**
 * Judges one `wait until` from the reads that it is given. Only what was read within its time from
 * `start` can pass. Each reply that is owed to another request can pass for an answer once, so with
 * two of them owed it takes three passes in a row.
 */
export class UntilWatch {
  /**
   * A copy of the request, so that the connection can tell this watch's owed replies from others.
   */
  readonly request: Request;
  readonly deadline: number;
  /** When the reply arrived that made the step pass. */
  passedAt?: number;
  #firstAskedAt?: number;
  #last: StepOutcome = { status: 'failed', detail: 'The pipe was too busy to ask.' };
  /** During a streak of passes, how many more are needed, and the latest reply's `rivals`. */
  #streak?: { needed: number; rivals: number };

  constructor(
    private readonly task: UntilTask,
    private readonly naming: Naming,
    readonly start: number,
  ) {
    this.request = { ...task.request };
    this.deadline = start + task.withinMs;
  }

  get hasAsked(): boolean {
    return this.#firstAskedAt !== undefined;
  }

  /** A watch asks once even when it has no time, so that the report can say what it found. */
  get isOver(): boolean {
    return this.#isSettled || (this.hasAsked && now() >= this.deadline);
  }

  get outcome(): StepOutcome {
    if (this.#isSettled) return this.#last;
    const advice = (this.#firstAskedAt ?? 0) > this.deadline ? ` ${NO_TIME_LEFT}` : '';
    const detail = `Not within ${formatDuration(this.task.withinMs)}. ${this.#last.detail}${advice}`;
    return { ...this.#last, status: 'failed', detail };
  }

  get #isSettled(): boolean {
    return this.passedAt !== undefined || this.#last.status === 'trouble';
  }

  take({ askedAt, sentAt, outcome }: ReadAttempt): void {
    if (this.#isSettled) return;
    this.#firstAskedAt ??= askedAt;
    if (!outcome) {
      const isUnanswered = sentAt !== undefined && this.#last.reply === undefined;
      if (isUnanswered) this.#last.detail = 'No reply had come.';
      return;
    }
    const [last, streak] = [judge(this.task, outcome, this.naming), this.#streak];
    [this.#last, this.#streak] = [last, undefined];
    if (last.status !== 'passed' || outcome.kind !== 'reply') return;

    const { rivals = 0, roundTripMs, receivedAt } = outcome.reply;
    const needed = streak && rivals <= streak.rivals ? Math.min(streak.needed - 1, rivals) : rivals;
    this.#streak = { needed, rivals };
    // The input is timed at the query's sending. The start is the sending of the step before, so
    // the two delays to the unit cancel. A slow reply may have been read at any moment, so its extra
    // delay is added.
    const slowMs = Math.max(roundTripMs - PROMPT_REPLY_MS, 0);
    const durationMs = (sentAt ?? askedAt) + slowMs - this.start;
    this.#last = { ...last, durationMs, detail: `${last.detail} after ${inMs(durationMs)}` };
    if (needed <= 0 && durationMs <= this.task.withinMs) this.passedAt = receivedAt;
    else this.#last.detail += needed > 0 ? `${IN_DOUBT}.` : '.';
  }
}

/**
 * Sends the watch's query once. A query that must be answered is awaited past the deadline, so that
 * a unit which has gone silent is reported as that.
 */
export async function readFor(
  { request, deadline }: UntilWatch,
  { send, signal }: Pick<StepContext, 'send' | 'signal'>,
): Promise<ReadAttempt> {
  signal.throwIfAborted();
  const read: ReadAttempt = { askedAt: now() };
  const [over, done] = [new AbortController(), new AbortController()];
  signal.addEventListener('abort', () => over.abort(signal.reason), { signal: done.signal });
  const onWrite = (at: number): void => void (read.sentAt ??= at);
  const asking = send(request, { signal: over.signal, cannotWait: true, onWrite });
  void sleepUntil(deadline, done.signal).then(() => {
    const isHeardOut = read.sentAt !== undefined && request.reply === 'required';
    if (!done.signal.aborted && !isHeardOut) over.abort('Its time was up.');
  });
  try {
    read.outcome = await asking;
  } catch (error) {
    if (signal.aborted || !over.signal.aborted) throw error;
  } finally {
    done.abort();
  }
  return read;
}
