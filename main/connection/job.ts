import { AduError } from '../problem';
import type { Request } from '../protocol/request';
import { showControls } from '../protocol/text';
import type { Exchange, Origin, Outcome, SendOptions } from './exchange';

/** What keeps a pipe from taking a query: a reply that is awaited, one that is only owed, or a need for quiet. */
export type Hold = 'awaited' | 'unwanted' | 'noise' | undefined;

interface Caller {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
  /** Told in a sentence that the request was taken, but not carried out. */
  onDropped?: (message: string) => void;
}

export const notSent = ({ text }: Request): string => `${showControls(text)} was not sent.`;

/** One request on a connection: whether its caller still wants it, and the ways to give it up. */
export class Job implements Exchange {
  sentAt?: number;
  /** One sender's requests go out in its own order. */
  readonly sender: unknown;
  #isOvertaken = false;
  #grace?: NodeJS.Timeout;

  constructor(
    readonly request: Request,
    readonly origin: Origin,
    readonly options: SendOptions,
    readonly caller: Caller,
  ) {
    this.sender = options.sender ?? origin;
  }

  /** The closing of the unit no longer waits for its reply. */
  get isOvertaken(): boolean {
    return this.#isOvertaken;
  }

  get isWithdrawn(): boolean {
    return this.options.signal?.aborted === true;
  }

  get isWanted(): boolean {
    return !this.#isOvertaken && !this.isWithdrawn;
  }

  /** The holds that it does not wait for, at the risk of a wrong reply. */
  get passes(): readonly Hold[] {
    if (this.#isOvertaken) return ['unwanted', 'noise'];
    return this.options.cannotWait ? ['unwanted'] : [];
  }

  /** Whether it is a query of another sender's, polling aside, that needs the job's pipe to be clear. */
  waitsBehind({ request, sender }: Job): boolean {
    const isQuery = this.request.pipe === request.pipe && this.request.reply !== 'none';
    return isQuery && this.sender !== sender && this.origin !== 'poll' && this.passes.length === 0;
  }

  overtake(): void {
    this.#isOvertaken = true;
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
      if (this.#isOvertaken) this.#tellOfDrop(message);
      // Text that need not be answered has done its job by going out.
      if (this.#isOvertaken && reply === 'possible') this.caller.resolve({ kind: 'done' });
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
