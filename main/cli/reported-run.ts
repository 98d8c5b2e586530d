// What `aductl run` and `aductl test` share: running a script and saving its reports.

import { ScriptRun, type RunOptions } from '../run/script-run';
import { sleep, TIMER_SLACK_MS } from '../clock/clock';
import { FIRST_REPORT_MS } from '../connection/receiver';
import { saveText } from '../files/save';
import { describeUnit } from '../library/results';
import { modelOf } from '../protocol/models';
import { failureOf } from '../run/failures';
import { htmlReport, junitReport, textReport } from '../reports';
import type { Script } from '../script/task';
import type { LineResult, RunResult, Spread, StepRecord } from '../run/result';
import { nameUnit, type UnitInfo } from '../transport/transport';
import type { Unit } from '../unit/unit';
import type { Context, UnitOptions } from './context';
import { EXIT } from './exit-codes';
import { followRun } from './follow-run';
import { checkOutputs } from './outputs';
import { RunCsv } from './run-csv';
import { markUnfinished } from './unfinished-reports';

export interface RunFlags extends UnitOptions {
  junit?: string;
  csv?: string;
  html?: string;
  operator?: string;
  note?: string;
  keepGoing?: boolean;
  finallyLimit?: number;
}

interface Job {
  info: UnitInfo;
  name: string;
  /** The script's path, which messages show and no report may overwrite. */
  path?: string;
}

/** Opens the unit, runs what `prepare` gives for it, and reports. Gives the exit code. */
export async function runAndReport(
  context: Context,
  { info, name, path = name }: Job,
  flags: RunFlags,
  prepare: (unit: Unit) => Promise<{ script: Script; options: RunOptions }>,
): Promise<number> {
  const { terminal } = context;
  const outputs = [flags.junit ?? [], flags.csv ?? [], flags.html ?? []].flat();
  await checkOutputs(outputs, path, modelOf(info.productId, info.like));
  await markUnfinished(flags, name);

  const report = (error: unknown): void => terminal.report(error);
  const csv = flags.csv === undefined ? undefined : new RunCsv(flags.csv, nameUnit(info), report);
  const result = await context.withUnit(info, flags, async (unit) => {
    // A new connection holds queries back for this long, which would make the first round late.
    await sleep(FIRST_REPORT_MS + TIMER_SLACK_MS);
    const { script, options } = await prepare(unit);
    const activity = unit.start(
      new ScriptRun(script, {
        name,
        ...options,
        keepsGoing: flags.keepGoing,
        operator: flags.operator,
        note: flags.note,
        onStep: (record) => csv?.add(record),
      }),
    );
    csv?.open();
    return followRun(context, activity, flags.finallyLimit);
  });
  await csv?.finish(result);
  print(context, result, path, flags);

  const stopped = context.interruptedCode ?? EXIT.trouble;
  const exitCode = { ...EXIT, passed: EXIT.done, stopped }[result.verdict];
  let isUnsaved = csv?.hasFailed;
  for (const [to, make] of [
    [flags.junit, junitReport],
    [flags.html, htmlReport],
  ] as const) {
    if (to === undefined) continue;
    await saveText(to, make(result)).catch((error: unknown) => {
      report(error);
      isUnsaved = true;
    });
  }
  return isUnsaved ? EXIT.trouble : exitCode;
}

function print({ terminal }: Context, result: RunResult, path: string, flags: RunFlags): void {
  const { json, keepGoing } = flags;
  if (json) terminal.printJson(resultJson(result, keepGoing));
  else terminal.stdout.write(textReport(result));
  const isSummaryInView = !json && terminal.isOneScreen;
  if (result.verdict !== 'passed' && !isSummaryInView) terminal.warn(`${path}: ${result.summary}`);
}

function resultJson(result: RunResult, keepGoing = false): object {
  const { verdict, summary, stepsDone, stepsTotal, failureCount } = result;
  const { item, operator, note, channels, notTested, appendix } = result;
  return {
    unit: describeUnit(result.unit),
    verdict,
    summary,
    startedAt: new Date(result.startedAt).toISOString(),
    durationMs: Math.round(result.durationMs),
    stepsDone,
    stepsTotal,
    keepGoing,
    watchdogMs: result.watchdogMs ?? null,
    warnings: result.warnings ?? [],
    lines: result.lines.map(lineJson),
    failureCount,
    failures: result.failures.map(failureJson),
    ...{ item, operator, note, channels, notTested, appendix },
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
  const { numbers, unit, times } = result;
  const figures = { numbers: spread(numbers), unit, timesMs: spread(times) };
  const misses = { overruns, late: result.late?.count ?? 0 };
  return { line, source, status, detail, runs, passes, failures, ...figures, ...misses };
}
