import { settlesWithin } from '../clock/clock';

const PATIENCE_MS = 1000;

/** Where output goes. */
export interface Outlet {
  /** Whether a write that waits there keeps a thread from ending. */
  readonly holdsThread: boolean;
}

/** A stream is as slow as its reader, who may never come back. That is waited for, until `runOut`. */
class Patience {
  #hasRunOut = false;
  readonly #waiting = new Set<() => void>();
  readonly #givenUp = new Map<Promise<unknown>, Outlet>();

  /** Those that were given up on, and have not caught up since. */
  get stalled(): Outlet[] {
    return [...this.#givenUp.values()];
  }

  /** From now on each wait, present or future, gets one more second. */
  runOut(): void {
    this.#hasRunOut = true;
    for (const hurry of this.#waiting) hurry();
  }

  /** Says whether `work` was done in time, and throws what it throws by then. */
  async waitFor(work: Promise<unknown>, outlet: Outlet): Promise<boolean> {
    if (!this.#hasRunOut) {
      await new Promise<void>((resolve) => {
        const hurry = (): void => {
          this.#waiting.delete(hurry);
          resolve();
        };
        this.#waiting.add(hurry);
        work.then(hurry, hurry);
      });
    }
    const ms = this.stalled.includes(outlet) ? 0 : PATIENCE_MS;
    if (await settlesWithin(ms, work)) return work.then(() => true);

    const forget = (): boolean => this.#givenUp.delete(work);
    this.#givenUp.set(work, outlet);
    work.then(forget, forget);
    return false;
  }
}

/** One for the process, as its signals and its streams are. */
export const patience = new Patience();
