import { BYTE_ORDER_MARK, csvLine, type Cell } from '../files/csv';
import { localTime } from '../files/local-time';
import { capitalise, showControls } from '../protocol/text';
import { textInSlices } from '../slices';
import { nameUnit } from '../transport/transport';
import { fullDetailOf } from '../run/failures';
import type { RunResult, StepRecord } from '../run/result';
import { isoTime, remarksOf } from './wording';

export type StepBatches = AsyncIterable<StepRecord[]> | Iterable<StepRecord[]>;

export const CSV_HEADINGS = [
  ...['time', 'unit', 'step', 'line', 'source', 'status', 'reply', 'volts', 'detail'],
  ...['local_time', 'number', 'duration_ms', 'round', 'item'],
];

export function stepRow(unit: string, record: StepRecord): Cell[] {
  const { time, number, line, source, status, reply = '', volts, value, round } = record;
  const ms = record.durationMs === undefined ? undefined : Number(record.durationMs.toFixed(1));
  const step = [number, line, source, status, showControls(reply), volts, fullDetailOf(record)];
  return [isoTime(time), unit, ...step, localTime(time), value, ms, round, record.item];
}

export function verdictRow(result: RunResult, note = ''): Cell[] {
  const { unit, verdict, summary, startedAt, durationMs } = result;
  const end = startedAt + durationMs;
  const remarks = remarksOf(result).map(([label, text]) => ` ${capitalise(label)}: ${text}`);
  const cells = ['', '', '(verdict)', verdict, '', '', summary + note + remarks.join('')];
  const figures = ['', Math.round(durationMs), ''];
  return [isoTime(end), nameUnit(unit), ...cells, localTime(end), ...figures, result.item];
}

/** Writes a run as CSV. The result has only the latest steps, so `keptSteps` gives the earlier. */
export async function* csvReport(
  result: RunResult,
  keptSteps: StepBatches,
): AsyncGenerator<string> {
  const { records, stepsDone } = result;
  const unit = nameUnit(result.unit);
  const rowOf = (step: StepRecord): string => csvLine(stepRow(unit, step));
  const notHeld = stepsDone - records.length;
  let missing = notHeld;

  yield BYTE_ORDER_MARK + csvLine(CSV_HEADINGS);
  for await (const steps of notHeld > 0 ? keptSteps : []) {
    const earlier = steps.filter(({ number }) => number <= notHeld);
    missing -= earlier.length;
    yield* textInSlices(earlier, rowOf);
  }
  yield* textInSlices(records, rowOf);
  yield csvLine(verdictRow(result, missing > 0 ? ` ${missing} of its steps are not listed.` : ''));
}
