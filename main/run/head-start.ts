import { now, sleepUntil } from '../clock/clock';
import type { Reply } from '../connection/exchange';
import type { Check } from '../script/comparison';
import type { Naming } from './judge';
import { ask, type Answer, type Asker, type Until } from './wait-until';

/**
 * An RS232 reply is known to be over only a gap after its last byte, from which the next step's time
 * counts. So while the reply passes its check, the query of the `wait until` after it is already asked,
 * and once that passes, the query of the next.
 */
export class HeadStart {
  readonly #answers: Answer[] = [];
  readonly #abandoned = new AbortController();
  #startAt = -Infinity;
  #endAt = -Infinity;
  #asking?: Promise<void>;

  constructor(
    private readonly step: Asker,
    private readonly naming: Naming,
    private readonly until: Until,
    /** Of the waits before it. */
    private readonly waitMs: number,
    readonly next: HeadStart | undefined,
    /** Of the RS232 reply. Only the first in a row has it. */
    private readonly check?: Check,
  ) {}

  readonly follow = (soFar: Reply): void => {
    this.pause();
    if (soFar.complete && this.check?.assess(soFar, this.naming.totals).holds) this.#begin();
  };

  pause(): void {
    this.#endAt = -Infinity;
    this.next?.pause();
  }

  /** What was asked earlier may have been answered before the device acted, so only its trouble counts. */
  async answersSince(start: number): Promise<Answer[]> {
    const inTime = (): Answer[] =>
      this.#answers.filter(({ sentAt = -Infinity }) => sentAt >= start);
    // The step after a pass may open a relay, and must not wait for one more reply.
    const hasPassed = inTime().some(isSurePass);
    if (hasPassed) this.#abandoned.abort();
    // A later step's query that gets no reply can keep this one from asking.
    else for (const each of this.#row) await each.#asking;
    this.step.signal.throwIfAborted();
    const trouble = this.#row.flatMap((each) => each.#answers).find(isTrouble);
    return trouble ? [trouble] : inTime();
  }

  /** So that no clean-up waits behind its query. */
  readonly abandon = (): void => {
    this.#abandoned.abort(this.step.signal.reason);
    this.next?.abandon();
  };

  get #row(): HeadStart[] {
    return this.next ? [this, ...this.next.#row] : [this];
  }

  #begin(): void {
    this.#startAt = now() + this.waitMs;
    this.#endAt = this.#startAt + this.until.withinMs;
    this.step.signal.addEventListener('abort', this.abandon);
    this.#asking ??= this.#keepAsking()
      // A stop or a loss is for the steps themselves to report.
      .catch(() => undefined)
      .finally(() => {
        this.step.signal.removeEventListener('abort', this.abandon);
        this.#asking = undefined;
      });
  }

  async #keepAsking(): Promise<void> {
    const step = { ...this.step, signal: this.#abandoned.signal };
    while (now() < this.#endAt) {
      // A query would feed the watchdog, which the wait may be meant to let expire.
      if (now() < this.#startAt) {
        await sleepUntil(this.#startAt, step.signal, true);
        step.signal.throwIfAborted();
        continue;
      }
      const answer = await ask(step, this.naming, this.until, this.#endAt);
      this.#answers.push(answer);
      if (answer.heard?.outcome.kind !== 'reply') return;
      const { sentAt = -Infinity } = answer;
      const isInTime = sentAt >= this.#startAt && sentAt < this.#endAt;
      if (this.next && isInTime && isSurePass(answer)) {
        this.next.#begin();
        return;
      }
    }
  }
}

const isTrouble = ({ heard }: Answer): boolean => heard?.judged.status === 'trouble';

const isSurePass = ({ heard }: Answer): boolean =>
  heard?.judged.status === 'passed' &&
  heard.outcome.kind === 'reply' &&
  !heard.outcome.reply.mayBeStray;
