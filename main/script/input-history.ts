import type { ReplayEntry } from './replay-state';

/** A counter that did not change for this long is taken to have no pulses on its input. */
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

/** Records which inputs, counters, voltages and RS232 replies changed during a log. */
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

  /**
   * Gives the count that a counter should keep showing. One reading does not prove that it is
   * still, so it must have stayed at 0, or unchanged for STILL_MS.
   */
  restingCount(id: string): number | undefined {
    const seen = this.#signals.get(id);
    if (!seen || seen.hasMoved) return;
    return seen.first === 0 || seen.lastAt - seen.firstAt >= STILL_MS ? seen.next : undefined;
  }

  /** Gives the lowest and the highest among `value` and all readings of this signal. */
  spread(id: string, value: number): [number, number] {
    const { least = value, most = value } = this.#signals.get(id) ?? {};
    return [Math.min(least, value), Math.max(most, value)];
  }
}
