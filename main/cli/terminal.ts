import type { Readable } from 'node:stream';
import type { Reply } from '../connection/exchange';
import { toProblem } from '../problem';
import { linesOf, withoutLineEnd } from '../protocol/rs232';
import { showControls } from '../protocol/text';

export type Input = Readable & { isTTY?: boolean; fd?: number };

export interface Output {
  write(text: string, encoding?: 'latin1'): unknown;
  isTTY?: boolean;
  columns?: number;
  /** Roughly how many bytes its reader has yet to take. */
  backlog?: number;
  flush?(): Promise<unknown>;
}

const PROGRESS_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Results go to standard output; everything else goes to standard error. */
export class Terminal {
  #isShowingProgress = false;
  #isPrompting = false;

  constructor(
    readonly stdin: () => Input,
    readonly stdout: Output,
    readonly stderr: Output,
  ) {}

  /** Whether a person sees results and errors together, so that nothing need be said on both. */
  get isOneScreen(): boolean {
    return Boolean(this.stdout.isTTY && this.stderr.isTTY);
  }

  print(text: string): void {
    this.stdout.write(`${text}\n`);
  }

  /**
   * Prints a reply byte for byte, except that line ends between and after its messages become LF.
   * On a terminal, control characters are made visible.
   */
  printReply({ text, messages = [text] }: Reply): void {
    if (this.stdout.isTTY) {
      this.print(linesOf(text).map(showControls).join('\n'));
      return;
    }
    // No message contains NUL, so it can mark where two meet, even between a CR and its LF.
    const whole = messages
      .join('\0')
      .replace(/[\r\n][\r\n\0]*\0/g, '\n')
      .replaceAll('\0', '');
    this.stdout.write(`${withoutLineEnd(whole)}\n`, 'latin1');
  }

  printJson(value: unknown): void {
    this.print(JSON.stringify(value, undefined, 2));
  }

  warn(text: string): void {
    this.#eraseProgress();
    this.stderr.write(`${text}\n`);
  }

  report(error: unknown): void {
    const { message, remedy } = toProblem(error);
    this.warn(remedy ? `aductl: ${message}\n\n${remedy}` : `aductl: ${message}`);
  }

  /**
   * Prints a remark only on a terminal, so that a program reading standard error gets only errors.
   */
  note(text: string): void {
    if (this.stderr.isTTY) this.warn(text);
  }

  /** Shows `text` until its answer has come. A person types that on the same line. */
  async prompt(text: string, answer: Promise<string | undefined>): Promise<string | undefined> {
    const isTyped = this.stderr.isTTY && this.stdin().isTTY;
    this.#eraseProgress();
    this.stderr.write(text + (isTyped ? ' ' : '\n'));
    this.#isPrompting = true;
    const line = await answer;
    this.#isPrompting = false;
    if (isTyped && line === undefined) this.stderr.write('\n');
    return line;
  }

  /** Keeps one line of progress up to date until `work` ends. */
  async whileShowing<T>(describe: () => string, work: Promise<T>): Promise<T> {
    if (!this.stderr.isTTY) return work;
    const timer = setInterval(() => {
      // Skip an update while the terminal is behind, or while a question is on the line.
      if (this.stderr.backlog || this.#isPrompting) return;
      // A line that wraps cannot be erased.
      const width = (this.stderr.columns || 80) - 1;
      this.stderr.write(ERASE_LINE + describe().slice(0, width));
      this.#isShowingProgress = true;
    }, PROGRESS_MS);
    try {
      return await work;
    } finally {
      clearInterval(timer);
      this.#eraseProgress();
    }
  }

  #eraseProgress(): void {
    if (this.#isShowingProgress) this.stderr.write(ERASE_LINE);
    this.#isShowingProgress = false;
  }
}
