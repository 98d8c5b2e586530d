// Splits long jobs into short time slices, so that they do not block the event loop.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { now } from './clock/clock';

/** A slice is short because pulses are timed on this event loop, which several jobs may share. */
const SLICE_MS = 1;

/** Paces one long job: `if (slice.isOver) await slice.next()` between its small steps. */
export class Slice {
  #end = now() + SLICE_MS;

  get isOver(): boolean {
    return now() > this.#end;
  }

  async next(): Promise<void> {
    await nextTurn();
    this.#end = now() + SLICE_MS;
  }
}

/** Converts items to text, and yields one joined string for each time slice. */
export async function* textInSlices<Item>(
  items: Iterable<Item>,
  textOf: (item: Item) => string,
): AsyncGenerator<string> {
  const slice = new Slice();
  let texts: string[] = [];
  for (const item of items) {
    texts.push(textOf(item));
    if (!slice.isOver) continue;
    yield texts.join('');
    texts = [];
    await slice.next();
  }
  yield texts.join('');
}

/** Runs a generator job to its end without pausing. */
export function runWhole<Result>(job: Generator<void, Result>): Result {
  for (;;) {
    const { done, value } = job.next();
    if (done) return value;
  }
}

/** Runs a generator job in time slices. Gives undefined if `signal` is aborted first. */
export async function runInSlices<Result>(
  job: Generator<void, Result>,
  signal: AbortSignal,
): Promise<Result | undefined> {
  for (const slice = new Slice(); !signal.aborted;) {
    const { done, value } = job.next();
    if (done) return value;
    if (slice.isOver) await slice.next();
  }
}
