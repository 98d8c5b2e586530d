/** A digital input with its debounce and 16-bit counter. It has no timer: each read updates it. */
export class SimulatedInput {
  #isHigh = false;
  #debouncedHigh = false;
  #changedAt = 0;
  #hertz = 0;
  #pulsedUntil = 0;
  /** The count of rising edges. It has a fraction while a square wave is between two edges. */
  #edges = 0;

  constructor(private readonly debounceMs: () => number) {}

  get isHigh(): boolean {
    return this.#hertz ? (performance.now() * this.#hertz) % 1000 < 500 : this.#isHigh;
  }

  set isHigh(isHigh: boolean) {
    this.hertz = 0;
    if (isHigh === this.#isHigh) return;
    this.#isHigh = isHigh;
    this.#changedAt = performance.now();
  }

  /** The frequency of a square wave on the input; 0 for a steady level. */
  get hertz(): number {
    return this.#hertz;
  }

  set hertz(hertz: number) {
    this.catchUp();
    this.#hertz = hertz;
  }

  get count(): number {
    this.catchUp();
    return Math.floor(this.#edges) % 65536;
  }

  set count(count: number) {
    this.catchUp();
    this.#edges = count;
  }

  /** Counts what has happened so far. Call it before the debounce time changes. */
  catchUp(): void {
    const now = performance.now();
    const debounceMs = this.debounceMs();
    if (this.#isHigh !== this.#debouncedHigh && now - this.#changedAt >= debounceMs) {
      this.#debouncedHigh = this.#isHigh;
      if (this.#isHigh) this.#edges++;
    }
    const pulseOutlastsDebounce = this.#hertz > 0 && 500 / this.#hertz >= debounceMs;
    if (pulseOutlastsDebounce) this.#edges += ((now - this.#pulsedUntil) * this.#hertz) / 1000;
    this.#pulsedUntil = now;
  }
}
