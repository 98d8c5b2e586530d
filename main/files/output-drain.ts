import { settlesWithin } from '../clock/clock';

const DRAIN_TIMEOUT_MS = 1000;

/** An output that is waited for, such as standard output or a named pipe. */
export interface DrainTarget {
  /** Whether a blocked write to it occupies a thread, which keeps the process from exiting. */
  readonly holdsThread: boolean;
}

/**
 * Waits for output to be taken by its reader. A reader may never come back, so after an
 * interruption `limitWaits` puts a time limit on every wait.
 */
class OutputDrain {
  #areWaitsLimited = false;
  readonly #waiting = new Set<() => void>();
  readonly #givenUp = new Map<Promise<unknown>, DrainTarget>();

  /** The outputs whose wait timed out, and which have not caught up since. */
  get stalled(): DrainTarget[] {
    return [...this.#givenUp.values()];
  }

  /** Limits every wait, whether under way or still to come, to one more second. */
  limitWaits(): void {
    this.#areWaitsLimited = true;
    for (const wake of this.#waiting) wake();
  }

  /** Waits for `work`, and says whether it finished in time. If it fails in time, this rejects. */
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

/** The process has one drain, because it has one set of signals and standard streams. */
export const outputDrain = new OutputDrain();
