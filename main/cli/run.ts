import { basename } from 'node:path';
import { ScriptRun } from '../activities/script-run';
import { sleep, TIMER_SLACK_MS } from '../clock/clock';
import { FIRST_REPORT_MS } from '../connection/receiver';
import { saveText } from '../files/save';
import { describeUnit } from '../library/results';
import { modelOf } from '../protocol/models';
import { compiling } from '../script/compile';
import { failureOf } from '../script/failures';
import { htmlReport, junitReport, textReport } from '../script/reports';
import { readScript } from '../script/source';
import type { LineResult, RunResult, ScriptError, Spread, StepRecord } from '../script/types';
import { runWhole } from '../slices';
import { nameUnit, type UnitInfo } from '../transport/transport';
import { unlessAborted } from '../unit/open-when-free';
import type { Context, UnitOptions } from './context';
import { EXIT } from './exit-codes';
import { followRun } from './follow-run';
import { markUnfinished, retireEarlierReport } from './junit-file';
import { checkOutputs } from './outputs';
import { RunCsv } from './run-csv';

interface RunOptions extends UnitOptions {
  junit?: string;
  csv?: string;
  html?: string;
  operator?: string;
  note?: string;
  keepGoing?: boolean;
  finallyLimit?: number;
}

export async function run(context: Context, file: string, options: RunOptions): Promise<number> {
  const { terminal } = context;
  const path = file === '-' ? 'standard input' : file;
  const tell = (remarks: readonly ScriptError[], kind = ''): number => {
    for (const { line, message } of remarks)
      terminal.warn(`${path}: line ${line}: ${kind}${message}`);
    return EXIT.usage;
  };

  const name = basename(path);
  if (options.junit !== undefined) await retireEarlierReport(options.junit, name);
  const input = file === '-' ? terminal.stdin() : undefined;
  const text = await unlessAborted(readScript(path, input), context.interruption).finally(() =>
    input?.destroy(),
  );
  let info: UnitInfo;
  try {
    info = await context.findUnit(options);
  } catch (error) {
    // A script that no unit could run is the first thing to put right.
    const checked = runWhole(compiling(text, undefined));
    if ('errors' in checked && checked.errors.length > 0) return tell(checked.errors);
    throw error;
  }
  const compiled = runWhole(
    compiling(text, modelOf(info.productId, info.like), { timeoutMs: options.timeout }),
  );
  if ('errors' in compiled) return tell(compiled.errors);
  await checkOutputs([options.junit ?? [], options.csv ?? [], options.html ?? []].flat(), file);
  if (options.junit !== undefined) await markUnfinished(options.junit, name);
  tell(compiled.script.warnings, 'warning: ');

  const report = (error: unknown): void => terminal.report(error);
  const csv =
    options.csv === undefined ? undefined : new RunCsv(options.csv, nameUnit(info), report);
  const result = await context.withUnit(info, options, async (unit) => {
    // No query goes out before this, so a first round would begin late.
    await sleep(FIRST_REPORT_MS + TIMER_SLACK_MS);
    const activity = unit.start(
      new ScriptRun(compiled.script, {
        name,
        text,
        keepsGoing: options.keepGoing,
        operator: options.operator,
        note: options.note,
        onStep: (record) => csv?.add(record),
      }),
    );
    csv?.open();
    return followRun(context, activity, options.finallyLimit);
  });
  await csv?.finish(result);
  print(context, result, path, options);

  const stopped = context.interruptedCode ?? EXIT.trouble;
  const exitCode = { ...EXIT, passed: EXIT.done, stopped }[result.verdict];
  let isUnsaved = csv?.hasFailed;
  for (const [to, make] of [
    [options.junit, junitReport],
    [options.html, htmlReport],
  ] as const) {
    if (to === undefined) continue;
    await saveText(to, make(result)).catch((error: unknown) => {
      report(error);
      isUnsaved = true;
    });
  }
  return isUnsaved ? EXIT.trouble : exitCode;
}

function print({ terminal }: Context, result: RunResult, path: string, options: RunOptions): void {
  const { json, keepGoing } = options;
  if (json) terminal.printJson(resultJson(result, keepGoing));
  else terminal.stdout.write(textReport(result));
  const isSummaryInView = !json && terminal.isOneScreen;
  if (result.verdict !== 'passed' && !isSummaryInView) terminal.warn(`${path}: ${result.summary}`);
}

function resultJson(result: RunResult, keepGoing = false): object {
  const { verdict, summary, stepsDone, stepsTotal, failureCount } = result;
  const { operator, note, notTested, appendix } = result;
  return {
    unit: describeUnit(result.unit),
    verdict,
    summary,
    startedAt: new Date(result.startedAt).toISOString(),
    durationMs: Math.round(result.durationMs),
    stepsDone,
    stepsTotal,
    keepGoing,
    lines: result.lines.map(lineJson),
    failureCount,
    failures: result.failures.map(failureJson),
    ...{ operator, note, notTested, appendix },
  };
}

function failureJson(step: StepRecord): object {
  const { line, round = null, time, reply = null, detail } = failureOf(step);
  return { line, round, time: new Date(time).toISOString(), reply, detail };
}

function lineJson(result: LineResult): object {
  const { line, source, status, detail, runs, passes = 0, failures = 0, overruns = 0 } = result;
  const spread = (of?: Spread): object | null =>
    of ? { least: of.least, mean: of.mean, greatest: of.greatest } : null;
  const figures = { numbers: spread(result.numbers), timesMs: spread(result.times) };
  const misses = { overruns, late: result.late?.count ?? 0 };
  return { line, source, status, detail, runs, passes, failures, ...figures, ...misses };
}
