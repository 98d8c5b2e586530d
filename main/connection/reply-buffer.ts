import { now } from '../clock/clock';
import { linesOf, type AssembledMessage } from '../protocol/rs232';

/** A device that is still talking after this long is not going to stop. */
const LONGEST_REPLY_MS = 10_000;

/** Collects one RS232 reply, which ends with a gap or with the last line that was expected. */
export class ReplyBuffer {
  readonly messages: AssembledMessage[] = [];
  /** When the latest message came. */
  lastAt = now();
  readonly #firstAt = now();
  #text = '';

  constructor(
    private readonly expectedLines: number | undefined,
    private readonly gapMs: number,
    private readonly timeoutMs: number,
  ) {}

  get whole(): AssembledMessage {
    const { messages, expectedLines = 0 } = this;
    const complete = !this.#isBroken && linesOf(this.#text).length >= expectedLines;
    return { text: this.#text, reports: messages.flatMap(({ reports }) => reports), complete };
  }

  get isEndless(): boolean {
    const allowedMs = LONGEST_REPLY_MS + (this.expectedLines ?? 0) * this.timeoutMs;
    return this.lastAt - this.#firstAt >= allowedMs;
  }

  /** Adds a message, and returns how many ms to wait for more, or 0 if the reply is over. */
  add(message: AssembledMessage): number {
    this.messages.push(message);
    this.#text += message.text;
    this.lastAt = now();
    if (this.#isBroken || this.isEndless) return 0;
    if (this.expectedLines === undefined) return this.gapMs;
    const beyond = linesOf(this.#text).length - this.expectedLines;
    if (beyond < 0) return this.timeoutMs;
    // A last line with no line end may not be over.
    return /[\r\n]$/.test(this.#text) ? 0 : this.gapMs;
  }

  get #isBroken(): boolean {
    return this.messages.at(-1)?.complete === false;
  }
}
