// Makes the window's view of a run. A kept run needs only its result.
import type { FailureRow, LineOutcome, RunEnding, RunParts, RunView } from '../../preload/contract';
import { capitalise, counted, grouped, showControls, withFullStop } from '../protocol/text';
import { listFailures, titleOf } from '../reports';
import { failureOf } from '../run/failures';
import type { LineResult, RunResult, StepRecord } from '../run/result';
import { accountOf, checksOf, labelOf, stepsRun } from '../run/summary';
import { nameUnit } from '../transport/transport';

/** What is known of a run before it has a result. */
type RunSoFar = Pick<
  RunResult,
  'name' | 'isEdited' | 'text' | 'unit' | 'startedAt' | 'durationMs' | 'item' | 'operator' | 'note'
> &
  Pick<RunResult, 'failures' | 'failureCount'> & {
    lines: readonly Omit<LineResult, 'source' | 'durationMs'>[];
  };

const failureRow = (step: StepRecord): FailureRow => ({
  ...failureOf(step),
  number: step.number,
  reply: showControls(step.reply ?? ''),
});

function outcomesOf({ lines }: RunSoFar, { lines: range }: RunParts): LineOutcome[] {
  if (!range) return [];
  return lines
    .filter(({ line, runs }) => runs > 0 && line >= range.firstLine && line <= range.lastLine)
    .map(({ line, status, detail, runs, passes, failures, overruns }) => {
      const shown = status === 'trouble' ? 'failed' : status;
      return { line, status: shown, detail, runs, passes, failures, overruns };
    });
}

export function viewOf(run: RunSoFar, parts: RunParts): RunView {
  const { item, startedAt, operator, note, failureCount } = run;
  const failures = parts.failures ? listFailures<FailureRow | string>(run, failureRow, String) : [];
  return {
    ...{ name: titleOf(run), item, unit: nameUnit(run.unit), operator, note },
    ...{ startedAt, elapsedMs: run.durationMs, failureCount },
    lines: outcomesOf(run, parts),
    failures: failures.slice(0, parts.failures),
    text: parts.withText ? run.text : undefined,
  };
}

function countsOf(result: RunResult): string[] {
  const { verdict, lines, stepsTotal } = result;
  // A pass already gives its counts in its cause.
  if (verdict === 'passed') return [];
  const { passed, failed } = checksOf(lines);
  const checks = `${grouped(passed)} of ${counted(passed + failed, 'check')} passed`;
  const ran = stepsRun(result);
  const steps = `${grouped(ran)} of ${counted(stepsTotal, 'step')} ran`;
  return [...(passed + failed > 0 ? [checks] : []), ...(ran < stepsTotal ? [steps] : [])];
}

function endingOf(result: RunResult): RunEnding {
  const { extent, cause, line, warnings, details } = accountOf(result);
  // The view ends the sentence with the line, if there is one.
  const sentence = line === undefined ? withFullStop(cause) : cause.replace(/\.$/, '');
  return {
    ...{ verdict: labelOf(result), extent, cause: capitalise(sentence), line },
    ...{ warnings, counts: countsOf(result), details },
    ...{ channels: result.channels, notTested: result.notTested ?? [] },
  };
}

export const viewOfResult = (result: RunResult, parts: RunParts): RunView => ({
  ...viewOf(result, parts),
  ending: endingOf(result),
});
