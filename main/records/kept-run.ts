// Reads a run back from its folder. What a damaged or unfinished record lacks is rebuilt from the
// steps that it has.

import fs from 'node:fs/promises';
import path from 'node:path';
import * as v from 'valibot';
import { codeOf } from '../files/file-error';
import { modelOf } from '../protocol/models';
import { counted, withFullStop } from '../protocol/text';
import { compiling } from '../script/compile';
import type { Script } from '../script/task';
import { Failures, isFailure } from '../run/failures';
import { KEPT_FAILURES } from '../script/limits';
import {
  accountOf,
  checksOf,
  describeSteps,
  extentOf,
  KEPT_GOING,
  summaryOf,
} from '../run/summary';
import { Tally } from '../run/tally';
import type { LineResult, RunResult, StepRecord } from '../run/result';
import { runInSlices } from '../slices';
import {
  lineResult,
  runHeader,
  runNotes,
  runResult,
  stepRecord,
  type RunHeader,
  type RunNotes,
} from './format';
import { RUN_FILE, SCRIPT_FILE } from './layout';
import { readFile, readSeries, type OnProgress } from './read';

export const CUT_SHORT =
  'Cut short: the record ends before the run did, as after a crash, a power cut or a full disk.';
const DAMAGED = 'Part of its record is damaged or gone, so lines may be missing.';

interface RunOutline {
  header: RunHeader;
  /** This is absent while the run is going, and for good if the run was cut short. */
  result?: v.InferOutput<typeof runResult>;
  /** Notes that were added later, which override those in the header and the result. */
  notes: RunNotes;
}

const runLine = v.union([runResult, runNotes]);

/** Reads run.jsonl. Gives undefined if the folder holds no run that this version can read. */
export async function readOutline(folder: string): Promise<RunOutline | undefined> {
  let outline: RunOutline | undefined;
  for await (const { header, items } of readFile(path.join(folder, RUN_FILE), 'run', runLine)) {
    if (!v.is(runHeader, header)) return;
    outline ??= { header, notes: {} };
    for (const line of items) {
      if ('verdict' in line) outline.result = line;
      else Object.assign(outline.notes, line);
    }
  }
  return outline;
}

/**
 * Finds a run's first failure. An early record has no list of failures, so its steps are searched.
 */
export async function readFirstFailure(folder: string): Promise<StepRecord | undefined> {
  for (const series of ['failures', 'steps'] as const) {
    for await (const steps of readSeries(folder, series, stepRecord)) {
      const first = steps.find(({ status }) => isFailure(status));
      if (first) return first;
    }
  }
}

/** Reads a run's steps in order. Where steps were pruned, the failed ones are still included. */
export async function* readSteps(
  folder: string,
  onProgress?: OnProgress,
): AsyncGenerator<StepRecord[]> {
  let failures: StepRecord[] = [];
  for await (const some of readSeries(folder, 'failures', stepRecord)) failures.push(...some);
  for await (const steps of readSeries(folder, 'steps', stepRecord, onProgress)) {
    const [first, last] = [steps[0]?.number ?? 0, steps.at(-1)?.number ?? 0];
    yield [...failures.filter(({ number }) => number < first), ...steps];
    failures = failures.filter(({ number }) => number > last);
  }
  yield failures;
}

/** Reads a run's result. Its `records` are empty, since the steps stay on disk for `readSteps`. */
export async function readRun(
  folder: string,
  onProgress?: OnProgress,
): Promise<RunResult | undefined> {
  const outline = await readOutline(folder);
  if (!outline) return;
  const text = await fs.readFile(path.join(folder, SCRIPT_FILE), 'utf8').catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
    return '';
  });
  const { header, result: stored, notes } = outline;
  const rebuild = (): Promise<Rebuilt> => replay(readSteps(folder, onProgress), text, header);
  if (!stored) return { ...cutShort(header, text, await rebuild()), ...notes };

  const lines: LineResult[] = [];
  for await (const some of readSeries(folder, 'lines', lineResult, onProgress)) lines.push(...some);
  const failures = new Failures();
  for await (const some of readSeries(folder, 'failures', stepRecord)) {
    for (const step of some) failures.add(step);
  }
  const failureCount = stored.failureCount ?? checksOf(lines).failed;
  const result = {
    ...stored,
    ...notes,
    text,
    lines,
    failures: failures.kept,
    failureCount,
    records: [],
  };
  const hasList = failures.count >= Math.min(stored.failureCount ?? NaN, 2 * KEPT_FAILURES);
  const isWhole = hasList && !lacksLines(result);
  return isWhole ? result : mend(result, await rebuild());
}

/** Whether line results are missing: their runs, paced repeats aside, must add up to the steps. */
const lacksLines = ({ lines, stepsDone }: RunResult): boolean =>
  lines.reduce((sum, { runs, overruns }) => sum + (overruns === undefined ? runs : 0), 0) <
  stepsDone;

/** The figures that were rebuilt from the steps in a run's record. */
interface Rebuilt {
  /** This is absent if this version cannot compile the run's text. */
  script?: Script;
  tally: Tally;
  lines: LineResult[];
  last?: StepRecord;
}

async function replay(
  kept: AsyncIterable<StepRecord[]>,
  text: string,
  { unit }: RunHeader,
): Promise<Rebuilt> {
  const compiled = await runInSlices(
    compiling(text, modelOf(unit.productId, unit.like)),
    AbortSignal.any([]),
  );
  const script = compiled && 'script' in compiled ? compiled.script : undefined;
  const tally = new Tally(script);
  const places = new Map<number, StepRecord>();
  let last: StepRecord | undefined;
  for await (const steps of kept) {
    for (last of steps) {
      tally.replay(last);
      places.set(last.line, last);
    }
  }
  const lines = [...places.values()].map((place) => tally.resultOf(place));
  return { script, tally, lines: lines.sort((a, b) => a.line - b.line), last };
}

/** Fills in what a record has lost, or what an early format lacked. The verdict is not changed. */
function mend(result: RunResult, { tally, lines: rebuilt }: Rebuilt): RunResult {
  const byLine = new Map(rebuilt.map((each) => [each.line, each]));
  for (const each of result.lines) {
    byLine.set(each.line, { trace: byLine.get(each.line)?.trace, ...each });
  }
  const damage = lacksLines(result) ? [DAMAGED] : [];
  const account = accountOf(result);
  return {
    ...result,
    lines: [...byLine.values()].sort((a, b) => a.line - b.line),
    failures: tally.failures.kept,
    failureCount: Math.max(result.failureCount, tally.failures.count),
    stepsMissing: Math.max(result.stepsDone - tally.stepsDone, 0),
    account: { ...account, warnings: [...account.warnings, ...damage] },
    summary: [result.summary, ...damage].join(' '),
  };
}

/**
 * Makes the result of a run whose record has no end. The verdict is `trouble` whatever the steps
 * say, since the relays could be in any state.
 */
function cutShort(
  header: RunHeader,
  text: string,
  { script, tally, lines, last }: Rebuilt,
): RunResult {
  const { name, isEdited, appVersion, unit, startedAt, stepsTotal, operator } = header;
  const [stepsDone, durationMs] = last ? [last.number, last.time - startedAt] : [0, 0];
  const { count: failureCount, kept: failures } = tally.failures;
  const [first] = failures;
  const account = {
    extent: script && last && extentOf(script, last),
    cause: CUT_SHORT,
    warnings: [
      ...(first
        ? [`The first failure was at line ${first.line}: ${withFullStop(first.detail)}`]
        : []),
      'Clean-up may not have run: check the relays and their loads.',
    ],
    details: [
      ...(first ? [`${counted(failureCount, 'step')} failed.`] : []),
      last ? `The last step that it holds is at line ${last.line}.` : 'It holds no step.',
      ...(last ? [`At least ${describeSteps({ lines, stepsDone }, stepsTotal)}`] : []),
      ...(header.keepsGoing ? [KEPT_GOING] : []),
    ],
  };
  return {
    ...{
      name,
      text,
      isEdited,
      appVersion,
      unit,
      startedAt,
      stepsTotal,
      stepsDone,
      account,
      operator,
    },
    summary: summaryOf({ verdict: 'trouble', account }),
    ...{ verdict: 'trouble', lines, failures, failureCount, records: [] },
    durationMs: Math.max(durationMs, 0),
    // No step runs before the watchdog is armed.
    watchdogMs: last && script?.watchdog?.ms,
    stepsMissing: Math.max(stepsDone - tally.stepsDone, 0),
  };
}
