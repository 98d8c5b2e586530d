import { AduError } from '../problem';
import type { Request } from '../protocol/request';
import { showControls } from '../protocol/text';
import type { Exchange, Origin, Outcome, SendOptions } from './exchange';

/**
 * What keeps a pipe from taking a query. `awaited`: a caller is waiting for a reply. `unwanted`:
 * nobody is waiting, but a reply may still come. `noise`: the pipe must go quiet first.
 */
export type Hold = 'awaited' | 'unwanted' | 'noise' | undefined;

interface Caller {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
  /** Called with a sentence for the log if the request is dropped. */
  onDropped?: (message: string) => void;
}

export const notSent = ({ text }: Request): string => `${showControls(text)} was not sent.`;

/** One request on a connection: whether its caller still wants it, and the ways to give it up. */
export class Job implements Exchange {
  sentAt?: number;
  /** One sender's requests go out in its own order. */
  readonly sender: unknown;
  #isOutOfTime = false;
  #grace?: NodeJS.Timeout;

  constructor(
    readonly request: Request,
    readonly origin: Origin,
    readonly options: SendOptions,
    readonly caller: Caller,
  ) {
    this.sender = options.sender ?? origin;
  }

  /** The unit is closing, and the time allowed for this job's reply is over. */
  get isOutOfTime(): boolean {
    return this.#isOutOfTime;
  }

  get isWithdrawn(): boolean {
    return this.options.signal?.aborted === true;
  }

  get isWanted(): boolean {
    return !this.#isOutOfTime && !this.isWithdrawn;
  }

  /** The holds that this job does not wait for, at the risk of getting a wrong reply. */
  get ignoredHolds(): readonly Hold[] {
    if (this.#isOutOfTime) return ['unwanted', 'noise'];
    return this.options.cannotWait ? ['unwanted'] : [];
  }

  /** Whether this job is a query, other than a poll, that another sender's given job holds up. */
  waitsBehind({ request, sender }: Job): boolean {
    const isQuery = this.request.pipe === request.pipe && this.request.reply !== 'none';
    return (
      isQuery && this.sender !== sender && this.origin !== 'poll' && this.ignoredHolds.length === 0
    );
  }

  markOutOfTime(): void {
    this.#isOutOfTime = true;
  }

  /** Gives up a request that has not been sent. */
  drop(cause: string, error?: AduError): void {
    const message = `${notSent(this.request)} ${cause}`.trim();
    this.#tellOfDrop(message);
    this.caller.reject(error ?? new AduError('cancelled', message));
  }

  /** Stops waiting for the reply to a request that has been sent. Later calls do nothing. */
  stopWaitingAfter(ms: number, onStopped: () => void): void {
    this.#grace ??= setTimeout(() => {
      const { text, reply } = this.request;
      const message = `Stopped waiting for the reply to ${showControls(text)}.`;
      if (this.#isOutOfTime) this.#tellOfDrop(message);
      // Text that need not be answered has done its job by going out.
      if (this.#isOutOfTime && reply === 'possible') this.caller.resolve({ kind: 'done' });
      else this.caller.reject(new AduError('cancelled', message));
      onStopped();
    }, ms);
  }

  end(): void {
    clearTimeout(this.#grace);
  }

  #tellOfDrop(message: string): void {
    if (this.origin !== 'poll') this.caller.onDropped?.(message);
  }
}
