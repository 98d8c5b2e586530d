import { now, sleepUntil, whenAborted } from '../clock/clock';
import type { Upcoming } from '../script/upcoming';
import { canReadAhead } from '../script/task';
import type { Naming } from './judge';
import type { StepContext } from './step';
import { readFor, UntilWatch } from './wait-until';

/**
 * Reads for the `wait until` steps that follow an RS232 step, while it is not known whether that
 * step is over. It takes the step to have ended with the latest byte, and starts anew if more
 * comes.
 *
 * Take `rs232 "ON"` and then `wait until RPA0 = 1 within 100 ms`. The `OK` comes at 400 ms, and the
 * gap ends at 500. PA0 is low in the 100 ms after the sending, so it is read again from 400 on, and
 * found high at 432. That pass is kept, and given to the `wait until` when its turn comes at 500.
 */
export class ReadAhead {
  /** One watch for each upcoming `wait until` that reading has reached, in script order. */
  #watches: UntilWatch[] = [];
  #fromSending?: { watch: UntilWatch; onPass: () => void };
  /** A watch whose query got no reply. That is reported even if the watch has been replaced. */
  #troubled?: UntilWatch;
  #endedAt?: number;
  #wake = new AbortController();
  #isFinished = false;
  readonly #abandoned = new AbortController();
  readonly #reading: Promise<void>;

  constructor(
    step: Pick<StepContext, 'send' | 'signal'>,
    private readonly naming: Naming,
    private readonly upcoming: Upcoming,
  ) {
    step.signal.addEventListener('abort', this.abandon);
    this.#reading = this.#keepReading(step.send)
      // A stop or a loss is for the steps themselves to report.
      .catch(() => undefined)
      .finally(() => step.signal.removeEventListener('abort', this.abandon));
  }

  /** Takes the RS232 step to have ended at this time, until it is called with a later one. */
  readonly countFrom = (time: number, isLast = false): void => {
    this.#isFinished ||= isLast;
    const early = this.#fromSending?.watch;
    [this.#endedAt, this.#watches] = [time, early?.passedAt === undefined ? [] : [early]];
    this.#wake.abort();
  };

  /**
   * Starts counting when text with no check is sent. A `wait until` straight after that text may
   * pass from this start as well as from the end of the reply (rule 4 of `StepRunner`).
   */
  countFromSending(time: number, onPass: () => void): void {
    const { until, waitMs } = this.upcoming;
    if (until && waitMs === 0) {
      this.#fromSending = { watch: new UntilWatch(until, this.naming, time), onPass };
    }
    this.countFrom(time);
  }

  /** Stops reading ahead. The RS232 step is over, so the steps that follow ask for themselves. */
  finish(): void {
    this.#isFinished = true;
    this.#wake.abort();
  }

  /** Forgets what was read. A query that is out is still heard out, to tell a slow unit. */
  discard(): void {
    [this.#watches, this.#fromSending] = [[], undefined];
    this.finish();
  }

  /** Stops reading ahead and gives up any query that is out, so that no clean-up waits for it. */
  readonly abandon = (): void => {
    this.#abandoned.abort();
    this.finish();
  };

  /** The watch of the next `wait until`, if one was begun. */
  async next(): Promise<UntilWatch | undefined> {
    // The step after a pass may open a relay, and must not wait for a later step's reply.
    if (this.#watches[0]?.passedAt === undefined) await this.#reading;
    const watch = this.#watches.shift();
    if (watch?.passedAt !== undefined) return watch;
    const troubled = this.#troubled;
    this.#troubled = undefined;
    return troubled ?? watch;
  }

  async #keepReading(send: StepContext['send']): Promise<void> {
    while (!this.#isFinished && !this.#troubled) {
      const watch = this.#firstOpenWatch();
      // A query during a wait would feed the watchdog, which the wait may be meant to let expire.
      if (!watch || now() < watch.start) {
        this.#wake = new AbortController();
        const { signal } = this.#wake;
        await (watch ? sleepUntil(watch.start, signal, true) : whenAborted(signal));
        continue;
      }
      const isFirst = watch === this.#watches[0];
      const read = await readFor(watch, { send, signal: this.#abandoned.signal });
      watch.take(read);
      if (watch.outcome.status === 'trouble') this.#troubled = watch;
      const early = isFirst ? this.#fromSending : undefined;
      early?.watch.take(read);
      if (early?.watch.passedAt === undefined) continue;
      this.#watches = [early.watch];
      early.onPass();
    }
  }

  #firstOpenWatch(): UntilWatch | undefined {
    if (this.#endedAt === undefined) return;
    let upcoming: Upcoming | undefined = this.upcoming;
    let endedAt = this.#endedAt;
    for (let index = 0; upcoming?.until && canReadAhead(upcoming.until); index++) {
      const start = endedAt + upcoming.waitMs;
      const watch = (this.#watches[index] ??= new UntilWatch(upcoming.until, this.naming, start));
      if (watch.passedAt === undefined) return watch.isOver ? undefined : watch;
      upcoming = upcoming.next;
      endedAt = Math.max(endedAt, watch.passedAt);
    }
  }
}
