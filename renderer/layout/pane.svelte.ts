import type { PaneLayout } from '../../preload/contract';

/**
 * The side bar or the log. In a window that is too small for it, it starts folded, and what is done
 * to it there is not remembered.
 */
export class Pane {
  /** In CSS pixels; undefined for the usual size. */
  size: number | undefined;
  #isFolded: boolean;
  #isFoldedWhenCramped = $state(true);

  constructor(
    kept: PaneLayout | undefined,
    private readonly hasNoRoom: () => boolean,
    private readonly keep: (layout: PaneLayout & { isFolded: boolean }) => unknown,
  ) {
    this.size = $state(kept?.size);
    this.#isFolded = $state(kept?.isFolded ?? false);
  }

  get isCramped(): boolean {
    return this.hasNoRoom();
  }

  get isFolded(): boolean {
    return this.isCramped ? this.#isFoldedWhenCramped : this.#isFolded;
  }

  fold(isFolded = !this.isFolded): void {
    if (isFolded === this.isFolded) return;
    if (this.isCramped) this.#isFoldedWhenCramped = isFolded;
    else this.#isFolded = isFolded;
    this.remember();
  }

  /** Folds or unfolds it only if it is in the way of the view. */
  foldIfCramped(isFolded: boolean): void {
    if (this.isCramped) this.fold(isFolded);
  }

  /** Once it has room, it will start folded the next time that it has none. */
  resetIfRoomy(): void {
    if (!this.isCramped) this.#isFoldedWhenCramped = true;
  }

  remember(): void {
    this.keep({ size: this.size, isFolded: this.#isFolded });
  }
}
