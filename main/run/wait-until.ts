import { now, sleepUntil } from '../clock/clock';
import { formatDuration } from '../protocol/text';
import { judge, type Naming } from './judge';
import type { Task } from '../script/task';
import type { StepOutcome } from './result';
import { inMs, type StepContext, type StepExchange } from './step';

export type Until = Extract<Task, { kind: 'until' }>;

export interface Asker extends Pick<StepContext, 'signal' | 'time'> {
  send(...request: Parameters<StepContext['send']>): Promise<StepExchange>;
}

export interface Answer {
  sentAt?: number;
  /** Missing if the time ran out first. */
  heard?: { outcome: StepExchange; judged: StepOutcome };
}

/** Two USB polls. */
const PROMPT_REPLY_MS = 16;
const NO_TIME_LEFT =
  'The step before it took all of that time. If that is RS232 text, say how long its reply is, as in lines 1.';

/**
 * Asks until the check holds. Only what was read within the time from `start` can pass.
 * `strays` is how many replies to earlier steps are known to be possible, and `early` is what
 * has been asked already.
 */
export async function waitUntil(
  step: Asker,
  naming: Naming,
  task: Until,
  start: number,
  strays: number,
  early: Answer[] = [],
): Promise<StepOutcome> {
  const { withinMs } = task;
  let last: StepOutcome = { status: 'failed', detail: 'The pipe was too busy to ask.' };
  let passesInRow = 0;
  const advice = early.length === 0 && now() > start + withinMs ? ` ${NO_TIME_LEFT}` : '';
  do {
    const { heard, sentAt } = early.shift() ?? (await ask(step, naming, task, start + withinMs));
    if (!heard) {
      if (sentAt !== undefined && last.reply === undefined) last.detail = 'No reply had come.';
      break;
    }
    const { outcome } = heard;
    last = heard.judged;
    if (last.status === 'trouble') return last;
    passesInRow = last.status === 'passed' ? passesInRow + 1 : 0;
    if (passesInRow === 0 || outcome.kind !== 'reply') continue;
    // Each stray reply can pass for an answer, but only once.
    const isSure = !outcome.reply.mayBeStray || passesInRow > Math.max(strays, 1);
    // A query takes as long to reach the unit as the command did, but a slow reply may be of any moment.
    const slowMs = Math.max(outcome.reply.roundTripMs - PROMPT_REPLY_MS, 0);
    const durationMs = (sentAt ?? now()) + slowMs - start;
    last = { ...last, durationMs, detail: `${last.detail} after ${inMs(durationMs)}` };
    if (isSure && durationMs <= withinMs) {
      step.time.restart(outcome.repliedAt);
      return last;
    }
    last.detail += isSure ? '.' : ', which may be the reply to an earlier command.';
  } while (early.length > 0 || now() < start + withinMs);

  const detail = `Not within ${formatDuration(withinMs)}. ${last.detail}${advice}`;
  return { ...last, status: 'failed', detail };
}

/** Asks once. A query that must be answered is heard out past the deadline, to tell a mute unit. */
export async function ask(
  step: Asker,
  naming: Naming,
  task: Until,
  deadline: number,
): Promise<Answer> {
  const { request } = task;
  const over = new AbortController();
  const isDone = new AbortController();
  const stop = (): void => over.abort(step.signal.reason);
  let sentAt: number | undefined;
  step.signal.throwIfAborted();
  step.signal.addEventListener('abort', stop);
  const onWrite = (at: number): void => void (sentAt ??= at);
  const asking = step.send(request, { signal: over.signal, cannotWait: true, onWrite });
  void sleepUntil(deadline, isDone.signal).then(() => {
    const isHeardOut = sentAt !== undefined && request.reply === 'required';
    if (!isDone.signal.aborted && !isHeardOut) over.abort('Its time was up.');
  });
  try {
    const outcome = await asking;
    return { heard: { outcome, judged: judge(task, outcome, naming) }, sentAt };
  } catch (error) {
    if (step.signal.aborted || !over.signal.aborted) throw error;
    return { sentAt };
  } finally {
    isDone.abort();
    step.signal.removeEventListener('abort', stop);
  }
}
