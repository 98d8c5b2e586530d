import { now, sleepUntil } from './clock';

/** A round may start this long after its slot and still count as on time. */
const TOLERANCE_MS = 4;

/**
 * Schedules rounds at fixed intervals. Slots that a slow round overruns are skipped, never made up:
 * at 100 ms, a first round that takes 250 ms is followed by one at 300 ms.
 */
export class Grid {
  /** How many rounds could not start at their own time. */
  overruns = 0;
  #slot = 0;

  /** The first round is taken to have begun at `start`. */
  constructor(
    private readonly intervalMs: number,
    private readonly start = now(),
  ) {}

  /** When the next round is due, if this one ends in time. */
  get upcoming(): number {
    return this.start + (this.#slot + 1) * this.intervalMs;
  }

  /** Waits for the next slot that has not passed, and gives its time. */
  async nextRound(signal: AbortSignal, isExact = false): Promise<number> {
    const { intervalMs, start } = this;
    const ownSlot = this.#slot + 1;
    const toleranceMs = Math.min(TOLERANCE_MS, intervalMs / 4);
    let due: number;
    // If the process stalls during the wait, take a later slot, or two rounds would come together.
    for (let tries = 2; ;) {
      const firstFree = Math.ceil((now() - toleranceMs - start) / intervalMs);
      this.#slot = Math.max(this.#slot + 1, firstFree);
      due = start + this.#slot * intervalMs;
      await sleepUntil(due, signal, isExact);
      if (now() - due < intervalMs / 2 || --tries === 0) break;
    }
    if (this.#slot > ownSlot && !signal.aborted) this.overruns++;
    return due;
  }
}
