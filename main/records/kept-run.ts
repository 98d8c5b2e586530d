import fs from 'node:fs/promises';
import path from 'node:path';
import * as v from 'valibot';
import { codeOf } from '../files/file-error';
import { counted } from '../protocol/text';
import { KEPT_GOING } from '../script/summary';
import { Tally } from '../script/tally';
import type { LineResult, RunResult, StepRecord } from '../script/types';
import { lineResult, runHeader, runResult, stepRecord, type RunHeader } from './format';
import { RUN_FILE, SCRIPT_FILE } from './layout';
import { readFile, readSeries, type OnProgress } from './read';

export const CUT_SHORT =
  'Cut short: the record ends before the run did, as after a crash, a power cut or a full disk.';

export interface RunOutline {
  header: RunHeader;
  /** Absent while it is going, and for good if it was cut short. */
  result?: v.InferOutput<typeof runResult>;
}

/** A run as it was read back. Its steps stay on the disk, so `result.records` is empty. */
export interface KeptRun {
  text: string;
  result: RunResult;
  isCutShort: boolean;
}

/** Undefined for a folder that holds no run that this version can read. */
export async function readOutline(folder: string): Promise<RunOutline | undefined> {
  let outline: RunOutline | undefined;
  for await (const { header, items } of readFile(path.join(folder, RUN_FILE), 'run', runResult)) {
    if (v.is(runHeader, header)) outline = { header, result: items[0] ?? outline?.result };
  }
  return outline;
}

/** In order. Where steps have been pruned, the failed ones are still there. */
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

export async function readRun(
  folder: string,
  onProgress?: OnProgress,
): Promise<KeptRun | undefined> {
  const outline = await readOutline(folder);
  if (!outline) return;
  const text = await fs.readFile(path.join(folder, SCRIPT_FILE), 'utf8').catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
    return '';
  });
  if (!outline.result) {
    const result = await resultFromSteps(readSteps(folder, onProgress), outline.header);
    return { text, result, isCutShort: true };
  }
  const lines: LineResult[] = [];
  for await (const some of readSeries(folder, 'lines', lineResult, onProgress)) lines.push(...some);
  const result = { ...outline.result, lines, records: [] };
  const mended = isTorn(result) ? await mend(result, readSteps(folder, onProgress)) : result;
  return { text, result: mended, isCutShort: false };
}

/** Each step that ran counts in one line. The rounds of a paced repeat are no steps. */
const isTorn = ({ lines, stepsDone }: RunResult): boolean =>
  lines.reduce((sum, { runs, overruns }) => sum + (overruns === undefined ? runs : 0), 0) <
  stepsDone;

/** Makes the lines that were lost anew, from whatever steps are kept. The verdict stands. */
async function mend(result: RunResult, kept: AsyncIterable<StepRecord[]>): Promise<RunResult> {
  const remade = (await resultFromSteps(kept, result)).lines;
  const byLine = new Map([...remade, ...result.lines].map((each) => [each.line, each]));
  const lines = [...byLine.values()].sort((a, b) => a.line - b.line);
  const summary = `${result.summary} Part of its record is damaged or gone, so lines may be missing.`;
  return { ...result, lines, summary };
}

/** Its verdict is `trouble`, whatever its steps say: the relays could be in any state. */
async function resultFromSteps(
  kept: AsyncIterable<StepRecord[]>,
  header: RunHeader,
): Promise<RunResult> {
  const tally = new Tally();
  const places = new Map<number, StepRecord>();
  let last: StepRecord | undefined;
  for await (const steps of kept) {
    for (last of steps) {
      tally.add(last, last, last.durationMs ?? 0);
      places.set(last.line, last);
    }
  }
  const lines = [...places.values()].map((place) => tally.resultOf(place));
  const { name, unit, startedAt, stepsTotal } = header;
  const [stepsDone, durationMs] = last ? [last.number, last.time - startedAt] : [0, 0];
  const failures = lines.reduce((sum, { failures = 0 }) => sum + failures, 0);
  const summary = [
    CUT_SHORT,
    last
      ? `It holds ${counted(tally.stepsDone, 'step')}, ${failures} failed, the last at line ${last.line}.`
      : 'It holds no step.',
    'Any finally part may not have run: check the relays and their loads.',
    ...(header.keepsGoing ? [KEPT_GOING] : []),
  ].join(' ');
  return {
    ...{ name, unit, startedAt, stepsTotal, stepsDone, summary, verdict: 'trouble', records: [] },
    durationMs: Math.max(durationMs, 0),
    lines: lines.sort((a, b) => a.line - b.line),
  };
}
