// Looks ahead from each step to the waits that follow it, so that the run can time them.

import type { Task, UntilTask } from './task';
import { unroll, type Block, type RoundStart, type Step } from './parse';

/** The look-ahead stops after this many steps, or a long repeat of waits would stall it. */
const MOST_AHEAD = 64;

/** What follows a step: its waits in total, and then perhaps a `wait until` or a paced round. */
export interface Upcoming {
  waitMs: number;
  until?: UntilTask;
  /** What follows `until`. */
  next?: Upcoming;
  round?: RoundStart;
}

type Item = Step<Task> | RoundStart;

const waitMsOf = (item: Item | undefined): number | undefined =>
  item && 'task' in item && item.task.kind === 'wait' ? item.task.ms : undefined;

/** Yields the steps of `block` in running order, each with what follows it, even in `after`. */
export function* unrollWithUpcoming(
  block: Block<Task>,
  after: Block<Task>,
): Generator<[Item, Upcoming]> {
  const items = unroll([...block, ...after]);
  const endLine = after[0]?.line ?? Infinity;
  const ahead: Item[] = [];
  const peek = (index: number): Item | undefined => {
    const next = index < ahead.length ? undefined : items.next();
    if (next?.done === false) ahead.push(next.value);
    return ahead[index];
  };
  const upcomingFrom = (index: number): Upcoming => {
    let waitMs = 0;
    for (let ms; index < MOST_AHEAD && (ms = waitMsOf(peek(index))) !== undefined; index++) {
      waitMs += ms;
    }
    const then = index <= MOST_AHEAD ? peek(index) : undefined;
    if (then && !('task' in then)) return { waitMs, round: then };
    if (then?.task.kind !== 'until') return { waitMs };
    return { waitMs, until: then.task, next: upcomingFrom(index + 1) };
  };
  for (let item = peek(0); item && item.line < endLine; item = peek(0)) {
    ahead.shift();
    yield [item, upcomingFrom(0)];
  }
}
