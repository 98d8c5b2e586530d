import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * A rejection that nobody handles ends the program. So none is given while any unit is being
 * switched off or closed, nor before the code that waited for that has had its turn.
 */
export class RejectionGate {
  readonly #underWay = new Set<Promise<unknown>>();

  guard<T>(work: Promise<T>): Promise<T> {
    const over: Promise<unknown> = Promise.allSettled([work])
      .then(() => nextTurn())
      .then(() => this.#underWay.delete(over));
    this.#underWay.add(over);
    return work;
  }

  async holdBackFailure<T>(call: () => Promise<T>): Promise<T> {
    try {
      return await call();
    } catch (error) {
      while (this.#underWay.size > 0) await Promise.all(this.#underWay);
      throw error;
    }
  }
}
