// Works out which round of its repeats a step is in, and how many rounds a run finished.

import { grouped, listOf } from '../protocol/text';
import type { Block, Repeat, Step } from '../script/parse';
import type { LineResult, RoundCount, StepRecord } from './result';

export type Rounds = Pick<StepRecord, 'round' | 'innerRounds'>;

/** Each step inside a repeat, with the repeats around it, the outermost first. */
export function* repeatedSteps<T>(
  block: Block<T>,
  around: readonly Repeat<T>[] = [],
): Generator<[Step<T>, readonly Repeat<T>[]]> {
  for (const item of block) {
    if (!('task' in item)) yield* repeatedSteps(item.block, [...around, item]);
    else if (around.length > 0) yield [item, around];
  }
}

/** Gives a step's round from how often it has run before, which works as scripts never branch. */
export function roundsOf(
  repeats: readonly Repeat<unknown>[],
  earlierRuns: number,
  withInner: boolean,
): Rounds {
  const inner: string[] = [];
  let rest = earlierRuns;
  for (const { line, count } of repeats.slice(1).reverse()) {
    if (withInner) inner.unshift(`${grouped((rest % count) + 1)} of the repeat at line ${line}`);
    rest = Math.floor(rest / count);
  }
  const round = rest + 1;
  return inner.length > 0 ? { round, innerRounds: `In round ${listOf(inner)}.` } : { round };
}

/** Counts the rounds of each outermost repeat, by the runs of its last step. */
export function countRounds(block: Block<unknown>, lines: readonly LineResult[]): RoundCount[] {
  const runsOf = new Map(lines.map(({ line, runs }) => [line, runs]));
  return block.flatMap((item) => {
    const [last] = [...repeatedSteps([item])].at(-1) ?? [];
    if (!last || 'task' in item) return [];
    const done = Math.floor((runsOf.get(last.line) ?? 0) / (last.runs / item.count));
    return { line: item.line, done, total: item.count };
  });
}
