import type { Outcome } from '../connection/exchange';

/** A silence takes one timeout and a reply two at most, so few are ever under way at once. */
const MOST_OWED = 3;

/**
 * The replies that one pipe may still owe a script. A query that cannot wait may be given one of them,
 * and then each query gets the reply to an earlier one, until the pipe has had a rest.
 */
export class Strays {
  /** When the rest is over, if nothing more is asked. */
  endAt = -Infinity;
  #count = 0;

  constructor(private readonly timeoutMs: () => number) {}

  /** How many there may be for a request that goes out at this time. */
  countAt(time: number): number {
    return time < this.endAt ? this.#count : 0;
  }

  /** Takes a request that went out, which has no outcome if it was given up. Says whether it is in doubt. */
  note(askedAt: number, outcome: Outcome | undefined, isHasty = false): boolean {
    if (outcome?.kind === 'done') return false;
    const reply = outcome?.kind === 'reply' ? outcome.reply : undefined;
    const before = this.countAt(askedAt);
    if (before === 0 && (!isHasty || (reply && !reply.mayBeStray))) return false;
    this.#count = Math.min(Math.max(before, 1) + (reply ? 0 : 1), MOST_OWED);
    this.endAt = askedAt + 2 * this.timeoutMs();
    return true;
  }
}
