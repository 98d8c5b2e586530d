import type { ReplayEntry } from './replay-state';

/** A counter that stood still for this long is taken to have no pulses on it. */
const STILL_MS = 1000;

interface Readings {
  first: number;
  firstAt: number;
  /** What the next reading will be if nothing moves. */
  next: number;
  lastAt: number;
  hasMoved: boolean;
  least: number;
  most: number;
}

/** What a whole log shows of the things that the outside world moves: inputs, counters, volts. */
export class InputHistory {
  readonly #signals = new Map<string, Readings>();
  readonly #rs232Replies = new Map<string, Set<string>>();

  note(id: string, time: number, value: number, next = value): void {
    const start = { first: value, firstAt: time, next: value, least: value, most: value };
    const seen = this.#signals.get(id) ?? { ...start, hasMoved: false };
    this.#signals.set(id, {
      ...seen,
      next,
      lastAt: time,
      hasMoved: seen.hasMoved || seen.next !== value,
      least: Math.min(seen.least, value),
      most: Math.max(seen.most, value),
    });
  }

  noteRs232({ text, reply }: ReplayEntry): void {
    if (reply === undefined) return;
    this.#rs232Replies.set(text, (this.#rs232Replies.get(text) ?? new Set<string>()).add(reply));
  }

  hasOneReply(rs232Text: string): boolean {
    return this.#rs232Replies.get(rs232Text)?.size === 1;
  }

  hasMoved(id: string): boolean {
    return this.#signals.get(id)?.hasMoved ?? false;
  }

  /** The count that a counter will go on showing. One look at it does not prove that it is still. */
  restingCount(id: string): number | undefined {
    const seen = this.#signals.get(id);
    if (!seen || seen.hasMoved) return;
    return seen.first === 0 || seen.lastAt - seen.firstAt >= STILL_MS ? seen.next : undefined;
  }

  /** The lowest and the highest of `value` and all readings. */
  spread(id: string, value: number): [number, number] {
    const { least = value, most = value } = this.#signals.get(id) ?? {};
    return [Math.min(least, value), Math.max(most, value)];
  }
}
