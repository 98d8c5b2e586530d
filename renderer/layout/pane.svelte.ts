import type { PaneLayout } from '../../preload/contract';

/**
 * The size and folding of the side bar or the log. In a window that is too small for the pane
 * ("cramped"), it starts folded, and folding or unfolding it there is not remembered.
 */
export class Pane {
  /** The size in CSS pixels, or undefined for the default size. */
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

  /** Folds or unfolds the pane, but only in a window that is too small for it. */
  foldIfCramped(isFolded: boolean): void {
    if (this.isCramped) this.fold(isFolded);
  }

  /** If the pane has room, makes it start folded the next time that the window is too small. */
  resetIfRoomy(): void {
    if (!this.isCramped) this.#isFoldedWhenCramped = true;
  }

  remember(): void {
    this.keep({ size: this.size, isFolded: this.#isFolded });
  }
}
