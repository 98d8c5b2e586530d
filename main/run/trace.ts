import { MAX_TRACED_COLUMNS } from '../script/limits';
import type { Column, Trace } from './result';

/** A plot has about one column for every two pixels of its width. */
const MAX_COLUMNS = 300;

/** Adds a column, or merges it into the last one if both are at the same position. */
function append(columns: Column[], more: Column): void {
  const last = columns.at(-1);
  if (last?.at !== more.at) return void columns.push(more);
  const { least, greatest, hasFailure } = more;
  if (least !== undefined) last.least = Math.min(last.least ?? least, least);
  if (greatest !== undefined) last.greatest = Math.max(last.greatest ?? greatest, greatest);
  if (hasFailure) last.hasFailure = true;
}

/** Merges columns in pairs. The extremes are kept, so a single stray reading still shows. */
export function halveResolution(trace: Trace): Trace {
  const columns: Column[] = [];
  for (const column of trace.columns) append(columns, { ...column, at: Math.floor(column.at / 2) });
  return { ...trace, columnMs: trace.columnMs * 2, columns };
}

/** Builds a line's trace as its readings come, in the same memory however many there are. */
export class Tracer {
  trace: Trace;
  #elapsedMs = 0;
  #lastTime: number;
  readonly #maxColumns: number;

  constructor(about: Pick<Trace, 'startedAt' | 'limits' | 'isTime'>, lineCount = 1) {
    this.#maxColumns = Math.min(Math.ceil(MAX_TRACED_COLUMNS / lineCount), MAX_COLUMNS);
    this.trace = { ...about, columnMs: 1, columns: [] };
    this.#lastTime = about.startedAt;
  }

  add(time: number, value: number | undefined, isFailure: boolean): void {
    // The computer's clock can be set back.
    this.#elapsedMs += Math.max(time - this.#lastTime, 0);
    this.#lastTime = time;
    while (this.#elapsedMs >= this.#maxColumns * this.trace.columnMs)
      this.trace = halveResolution(this.trace);
    const at = Math.floor(this.#elapsedMs / this.trace.columnMs);
    const hasFailure = isFailure || undefined;
    append(this.trace.columns, { at, least: value, greatest: value, hasFailure });
  }
}
