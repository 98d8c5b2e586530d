/** Walks through earlier commands as a shell does, and comes back to what was being typed. */
export class HistoryCursor {
  #position?: number;
  #draft = '';

  /** Moves one step through `history`, which has the oldest first, and returns the text to show. */
  move(history: readonly string[], current: string, step: -1 | 1): string {
    if (this.#position === undefined) this.#draft = current;
    // A sent command stays in the field, so skip it: recalling it would seem to do nothing.
    const end = history.at(-1) === this.#draft.trim() ? history.length - 1 : history.length;
    const position = Math.max((this.#position ?? end) + step, 0);
    this.#position = position < end ? position : undefined;
    return this.#position === undefined ? this.#draft : (history[position] ?? current);
  }

  reset(): void {
    this.#position = undefined;
  }
}
