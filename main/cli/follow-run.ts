import type { ScriptRun } from '../run/script-run';
import { sleep } from '../clock/clock';
import { toProblem } from '../problem';
import { capitalise } from '../protocol/text';
import type { RunResult } from '../run/result';
import type { Activity } from '../unit/activity';
import { REASONS } from '../unit/reasons';
import type { Context } from './context';
import { Questions } from './questions';

/** If a stopped run's `finally` takes this long, the user is told what aductl is waiting for. */
const SLOW_MS = 1000;

/**
 * Shows a run's progress and asks its questions until it ends. `limitSeconds` limits the time that
 * its `finally` may take.
 */
export async function followRun(
  context: Context,
  activity: Activity<ScriptRun>,
  limitSeconds?: number,
): Promise<RunResult> {
  const { work, unit } = activity;
  const ended = new AbortController();
  const after = (ms: number, action: () => void): void =>
    void sleep(ms, ended.signal).then(() => ended.signal.aborted || action());

  const questions = new Questions(context.terminal);
  work.operator.on('question', (question) => {
    questions.ask(question).then(
      (answer) => work.operator.answer(question.id, answer),
      (error: unknown) => activity.stop(toProblem(error).message),
    );
  });
  activity.stopped.addEventListener('abort', () => {
    questions.close();
    after(SLOW_MS, () => offerToGiveUp(context, activity, ended.signal));
  });
  if (limitSeconds !== undefined) {
    const limitCleanUp = (): void => {
      if (!work.progress.isCleaningUp) return;
      unit.off('change', limitCleanUp);
      after(limitSeconds * 1000, () => activity.cutShort(REASONS.giveUp));
    };
    unit.on('change', limitCleanUp);
  }
  await context.terminal.whileShowing(() => capitalise(work.progress.text), activity.ended);
  ended.abort();
  questions.close();
  if (!work.result) throw new Error('The run ended without a result');
  return work.result;
}

function offerToGiveUp(context: Context, activity: Activity, ended: AbortSignal): void {
  const { terminal, interruption } = context;
  const waiting = `aductl: Waiting for the clean-up (${activity.work.progress.text}).`;
  // Only Ctrl-C proves that this is the foreground job. A background job is suspended if it reads.
  const input = interruption.reason === 'SIGINT' ? terminal.stdin() : undefined;
  terminal.warn(input?.isTTY ? `${waiting} To give up, type q and Enter.` : waiting);
  if (!input?.isTTY) return;
  const onLine = (typed: Buffer): void => {
    if (typed.toString().trim().toLowerCase() === 'q') activity.cutShort(REASONS.giveUp);
  };
  // A terminal that closes fails the read, which must not end the clean-up.
  input
    .on('data', onLine)
    .on('error', () => undefined)
    .resume();
  ended.addEventListener('abort', () => input.off('data', onLine).pause());
}
