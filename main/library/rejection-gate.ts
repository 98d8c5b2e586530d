import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Delays rejections while any unit is being switched off or closed, and for one turn of the event
 * loop afterwards. An unhandled rejection ends the program, which could leave a relay closed.
 */
export class RejectionGate {
  readonly #underWay = new Set<Promise<unknown>>();

  /** Keeps the gate shut until `work` has settled and the code that awaits it has run. */
  guard<T>(work: Promise<T>): Promise<T> {
    const over: Promise<unknown> = Promise.allSettled([work])
      .then(() => nextTurn())
      .then(() => this.#underWay.delete(over));
    this.#underWay.add(over);
    return work;
  }

  /** Runs `call`. If it fails, the rejection waits until the gate is open. */
  async holdBackFailure<T>(call: () => Promise<T>): Promise<T> {
    try {
      return await call();
    } catch (error) {
      while (this.#underWay.size > 0) await Promise.all(this.#underWay);
      throw error;
    }
  }
}
