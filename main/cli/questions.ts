import { sleep } from '../clock/clock';
import { AduError, toProblem } from '../problem';
import type { Answer, OperatorQuestion } from '../run/operator';
import { checkItem } from '../script/item';
import { inputLines } from './input-lines';
import type { Terminal } from './terminal';

const YES_OR_NO = new Map(Object.entries({ y: true, yes: true, n: false, no: false }));
/** Lines that arrive within this time of a question were typed before it, and are dropped. */
const TYPED_AHEAD_MS = 100;
/** Piped input gets this many tries, since it may never end. A person gets any number. */
const MOST_BAD_ANSWERS = 5;

/** Puts a script's questions on standard error, and reads a line of standard input for each. */
export class Questions {
  readonly #closed = new AbortController();
  #lines?: AsyncIterator<string, undefined>;
  #nextLine?: Promise<string | undefined>;

  constructor(private readonly terminal: Terminal) {}

  /**
   * Asks until an answer fits. If none comes, throws `cancelled` with the reason to stop the run.
   */
  async ask(question: OperatorQuestion): Promise<Answer> {
    const { isTTY } = this.terminal.stdin();
    const { text, isItem } = question;
    if (isTTY) await this.#dropTypedAhead();
    let prompt = isItem ? text : `${text} [y/n]`;
    for (let count = 1; !this.#closed.signal.aborted; count++) {
      const line = await this.terminal.prompt(prompt, this.#peekLine());
      this.#nextLine = undefined;
      if (line === undefined) break;
      try {
        return answerIn(line, question);
      } catch (error) {
        const { message } = toProblem(error);
        prompt = `${message} ${text}`;
        if (isTTY || count < MOST_BAD_ANSWERS) continue;
        throw new AduError(
          'cancelled',
          `${count} lines of input in a row were no answer. ${message}`,
        );
      }
    }
    throw new AduError('cancelled', 'The input ended.');
  }

  close(): void {
    this.#closed.abort();
  }

  /** Discards what was typed before the question appeared, since it cannot be the answer. */
  async #dropTypedAhead(): Promise<void> {
    const over = sleep(TYPED_AHEAD_MS).then(() => undefined);
    while ((await Promise.race([this.#peekLine(), over])) !== undefined) this.#nextLine = undefined;
  }

  #peekLine(): Promise<string | undefined> {
    return (this.#nextLine ??= this.#readLine());
  }

  async #readLine(): Promise<string | undefined> {
    const input = this.terminal.stdin();
    // The script itself may have come through the input.
    if (!this.#lines && !input.readable) return undefined;
    this.#lines ??= inputLines(input, this.#closed.signal);
    return (await this.#lines.next().catch(() => undefined))?.value;
  }
}

/** Throws `invalid` for a line that does not answer the question. */
function answerIn(line: string, { isItem, pattern }: OperatorQuestion): Answer {
  const answer = isItem ? checkItem(line, pattern) : YES_OR_NO.get(line.trim().toLowerCase());
  if (answer === undefined) throw new AduError('invalid', 'Type y or n.');
  return answer;
}
