const BACKGROUND_DELAY_MS = 50;

/** Turns any number of changes into few updates, so that a busy unit cannot swamp the window. */
export class Publisher {
  readonly #subscribers: (() => void)[] = [];
  #timer?: NodeJS.Timeout;

  subscribe(subscriber: () => void): void {
    this.#subscribers.push(subscriber);
  }

  soon(): void {
    this.#timer ??= setTimeout(() => this.now(), BACKGROUND_DELAY_MS);
  }

  now(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const subscriber of this.#subscribers) subscriber();
  }
}
