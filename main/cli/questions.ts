import { createInterface, type Interface } from 'node:readline';
import type { Terminal } from './terminal';

const ANSWERS = new Map(Object.entries({ y: true, yes: true, n: false, no: false }));

/** Puts a script's questions on standard error, and reads a line of standard input for each. */
export class Questions {
  #reader?: Interface;
  /** One for the whole run: a pipe brings several answers at once. */
  #lines?: AsyncIterator<string, undefined>;

  constructor(private readonly terminal: Terminal) {}

  /** Undefined at the end of the input. */
  async ask(question: string): Promise<boolean | undefined> {
    for (let prompt = `${question} [y/n]`; ; prompt = `Type y or n. ${question}`) {
      const line = await this.terminal.prompt(prompt, this.#readLine());
      if (line === undefined) return undefined;
      const isYes = ANSWERS.get(line.trim().toLowerCase());
      if (isYes !== undefined) return isYes;
    }
  }

  close(): void {
    this.#reader?.close();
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
