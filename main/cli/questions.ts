import { createInterface, type Interface } from 'node:readline';
import { sleep } from '../clock/clock';
import type { Terminal } from './terminal';

const ANSWERS = new Map(Object.entries({ y: true, yes: true, n: false, no: false }));
/** Long enough to read what a terminal has been holding. */
const TYPED_AHEAD_MS = 100;

/** Puts a script's questions on standard error, and reads a line of standard input for each. */
export class Questions {
  #reader?: Interface;
  /** One for the whole run: a pipe brings several answers at once. */
  #lines?: AsyncIterator<string, undefined>;
  #nextLine?: Promise<string | undefined>;
  #isClosed = false;

  constructor(private readonly terminal: Terminal) {}

  /** Undefined at the end of the input. */
  async ask(question: string): Promise<boolean | undefined> {
    if (this.terminal.stdin().isTTY) await this.#dropTypedAhead();
    if (this.#isClosed) return undefined;
    for (let prompt = `${question} [y/n]`; ; prompt = `Type y or n. ${question}`) {
      const line = await this.terminal.prompt(prompt, this.#peekLine());
      this.#nextLine = undefined;
      if (line === undefined) return undefined;
      const isYes = ANSWERS.get(line.trim().toLowerCase());
      if (isYes !== undefined) return isYes;
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#reader?.close();
  }

  /** A person cannot have answered a question that they have not seen. */
  async #dropTypedAhead(): Promise<void> {
    const over = sleep(TYPED_AHEAD_MS).then(() => undefined);
    while ((await Promise.race([this.#peekLine(), over])) !== undefined) this.#nextLine = undefined;
  }

  #peekLine(): Promise<string | undefined> {
    return (this.#nextLine ??= this.#readLine());
  }

  async #readLine(): Promise<string | undefined> {
    if (!this.#lines) {
      const input = this.terminal.stdin();
      // The script itself may have come through it.
      if (!input.readable) return undefined;
      // A terminal that closes fails the read, whenever that is.
      this.#reader = createInterface({ input, crlfDelay: Infinity }).on('error', () => undefined);
      this.#lines = this.#reader[Symbol.asyncIterator]();
    }
    return (await this.#lines.next().catch(() => undefined))?.value;
  }
}
