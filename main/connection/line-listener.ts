import { now } from '../clock/clock';
import { Deadline } from '../clock/deadline';
import { RS232_LIMIT } from '../protocol/rs232';

/** Text that runs longer than this with no line end is not taken as a line. */
const LONGEST_LINE = 25 * RS232_LIMIT;

/** Picks whole lines out of what an RS232 device sends by itself, for a `listen` step. */
export class LineListener {
  readonly #listeners = new Set<{ since: number; take: (line?: string) => void }>();
  /** The line that has not ended yet, and when its first byte came. */
  #text = '';
  #begunAt?: number;
  #lastAt = -Infinity;

  constructor(private readonly timeoutMs: () => number) {}

  /**
   * Waits for the next line that begins after this call, and gives it with its line end. The line
   * has one timeout in which to begin, and one more in which to end.
   */
  nextLine(stops: readonly AbortSignal[]): Promise<string | undefined> {
    return new Promise((resolve) => {
      const since = now();
      let isExtended = false;
      const deadline = new Deadline(() => {
        if (isExtended || !((this.#begunAt ?? -Infinity) >= since)) take();
        else deadline.start(this.timeoutMs());
        isExtended = true;
      });
      const giveUp = (): void => take();
      const take = (line?: string): void => {
        deadline.cancel();
        for (const stop of stops) stop.removeEventListener('abort', giveUp);
        this.#listeners.delete(listener);
        resolve(line);
      };
      const listener = { since, take };
      this.#listeners.add(listener);
      deadline.start(this.timeoutMs());
      for (const stop of stops) stop.addEventListener('abort', giveUp);
      if (stops.some(({ aborted }) => aborted)) take();
    });
  }

  /** Takes the text of one report. */
  hear(piece: string): void {
    if (piece === '') return;
    // Text that stood unfinished for a whole timeout was a prompt, so it is not part of this line.
    if (now() - this.#lastAt > this.timeoutMs()) [this.#text, this.#begunAt] = ['', undefined];
    this.#lastAt = now();
    for (const character of piece) {
      const isEnd = character === '\r' || character === '\n';
      if (!isEnd) this.#begunAt ??= now();
      if (this.#text.length <= LONGEST_LINE) this.#text += character;
      if (isEnd) this.#endLine();
    }
  }

  #endLine(): void {
    const begunAt = this.#text.length <= LONGEST_LINE ? this.#begunAt : undefined;
    for (const { since, take } of this.#listeners) {
      if (begunAt !== undefined && begunAt >= since) take(this.#text);
    }
    [this.#text, this.#begunAt] = ['', undefined];
  }
}
