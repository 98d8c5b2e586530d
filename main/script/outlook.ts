import type { Task } from './task';
import { unroll, type Block, type Round, type Step } from './parse';

/** A repeat of nothing but waits has no end to look for. */
const MOST_WAITS = 64;

/** What follows a step: waits, and then perhaps something else that keeps a time. */
export interface Outlook {
  waitMs: number;
  until?: Extract<Task, { kind: 'until' }>;
  round?: Round;
}

type Item = Step<Task> | Round;

const waitMsOf = (item: Item | undefined): number | undefined =>
  item && 'task' in item && item.task.kind === 'wait' ? item.task.ms : undefined;

/** The steps in the order that they run, each with its outlook. */
export function* unrollWithOutlook(block: Block<Task>): Generator<[Item, Outlook]> {
  const items = unroll(block);
  const ahead: Item[] = [];
  const peek = (index: number): Item | undefined => {
    const next = index < ahead.length ? undefined : items.next();
    if (next?.done === false) ahead.push(next.value);
    return ahead[index];
  };
  for (let item = peek(0); item; item = peek(0)) {
    ahead.shift();
    let [waits, waitMs] = [0, 0];
    for (let ms; waits < MOST_WAITS && (ms = waitMsOf(peek(waits))) !== undefined; waits++) {
      waitMs += ms;
    }
    const then = peek(waits);
    if (then && !('task' in then)) yield [item, { waitMs, round: then }];
    else yield [item, { waitMs, until: then?.task.kind === 'until' ? then.task : undefined }];
  }
}
