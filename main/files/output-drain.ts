import { settlesWithin } from '../clock/clock';

const DRAIN_TIMEOUT_MS = 1000;

/** Where output goes. */
export interface DrainTarget {
  /** Whether a write that waits there keeps a thread from ending. */
  readonly holdsThread: boolean;
}

/** A stream is as slow as its reader, who may never come back. That is waited for, until `limitWaits`. */
class OutputDrain {
  #areWaitsLimited = false;
  readonly #waiting = new Set<() => void>();
  readonly #givenUp = new Map<Promise<unknown>, DrainTarget>();

  /** Those that were given up on, and have not caught up since. */
  get stalled(): DrainTarget[] {
    return [...this.#givenUp.values()];
  }

  /** From now on each wait, present or future, gets one more second. */
  limitWaits(): void {
    this.#areWaitsLimited = true;
    for (const wake of this.#waiting) wake();
  }

  /** Says whether `work` was done in time, and throws what it throws by then. */
  async waitFor(work: Promise<unknown>, target: DrainTarget): Promise<boolean> {
    if (!this.#areWaitsLimited) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          this.#waiting.delete(wake);
          resolve();
        };
        this.#waiting.add(wake);
        work.then(wake, wake);
      });
    }
    const ms = this.stalled.includes(target) ? 0 : DRAIN_TIMEOUT_MS;
    if (await settlesWithin(ms, work)) return work.then(() => true);

    const forget = (): boolean => this.#givenUp.delete(work);
    this.#givenUp.set(work, target);
    work.then(forget, forget);
    return false;
  }
}

/** One for the process, as its signals and its streams are. */
export const outputDrain = new OutputDrain();
