/**
 * A timeout that can be restarted. Input that is already waiting is handled before it expires, so
 * that a stall of this process is not taken for silence from the unit.
 */
export class Deadline {
  #timeout?: NodeJS.Timeout;
  #immediate?: NodeJS.Immediate;

  constructor(private readonly onExpiry: () => void) {}

  get isRunning(): boolean {
    return this.#timeout !== undefined;
  }

  start(ms: number): void {
    this.cancel();
    this.#timeout = setTimeout(() => {
      this.#immediate = setImmediate(() => {
        this.cancel();
        this.onExpiry();
      });
    }, ms);
  }

  cancel(): void {
    clearTimeout(this.#timeout);
    clearImmediate(this.#immediate);
    this.#timeout = this.#immediate = undefined;
  }
}
