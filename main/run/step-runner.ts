import { now } from '../clock/clock';
import type { AddLabels, Outcome, SendOptions } from '../connection/exchange';
import { AduError, toProblem } from '../problem';
import { mayCloseRelay } from '../protocol/effects';
import type { Request } from '../protocol/request';
import type { Upcoming } from '../script/upcoming';
import type { RoundStart } from '../script/parse';
import { canReadAhead, type CheckedRequest, type Task, type UntilTask } from '../script/task';
import type { Activity } from '../unit/activity';
import { isFailure } from './failures';
import { Guard } from './guard';
import { IN_DOUBT, judge, type Naming } from './judge';
import type { Operator } from './operator';
import { pulse } from './pulse';
import { ReadAhead } from './read-ahead';
import type { StepOutcome } from './result';
import { lateNote, type StepContext, type StepEnd } from './step';
import { WITHHELD } from './summary';
import { Timekeeper } from './timekeeper';
import { readFor, UntilWatch } from './wait-until';

/**
 * Carries out a script's steps, by five rules:
 *
 * 1. Steps run in order, and none sends before the one before it has ended, but for rule 3.
 * 2. A step's time counts from the end of the one before it: its command going out, or its reply's
 *    last byte. `Timekeeper` holds that moment.
 * 3. An RS232 step with no `lines` is known to be over only after the gap or the timeout. Meanwhile
 *    `ReadAhead` reads for the `wait until` steps that follow it, which are judged afterwards.
 * 4. Straight after RS232 text with no check, a `wait until` may count from the sending too. If it
 *    passes so, and the text gives no `lines`, listening ends there.
 * 5. No check is judged on a reply that may be owed to another request. The connection counts
 *    those, and holds the check back. A `wait until` asks at once, and `UntilWatch` needs more
 *    passes in a row.
 */
export class StepRunner implements StepContext {
  readonly time = new Timekeeper();
  readonly guard?: Guard;
  /** When the round that is being waited for is due to start. */
  #roundAt?: number;
  #cleanUp?: { canPass: boolean };
  /** By how much a command of the present step missed its time. */
  #lateMs?: number;
  /** What was read during the latest RS232 step. */
  #readAhead?: ReadAhead;

  constructor(
    readonly activity: Activity,
    private readonly operator: Operator,
    private readonly naming: Naming,
    watchdogMs?: number,
  ) {
    if (watchdogMs)
      this.guard = new Guard(activity, watchdogMs, () => this.#roundAt ?? this.time.mark);
  }

  get addLabels(): AddLabels {
    return this.naming.addLabels;
  }

  get signal(): AbortSignal {
    return this.#cleanUp ? this.activity.cut : this.activity.stopped;
  }

  /** Waits for a round's time. Says whether the round before it overran. */
  awaitRound(round: RoundStart): Promise<boolean> {
    const at = this.time.timeOf(round);
    this.#roundAt = at && at + Math.max(Math.ceil((now() - at) / round.everyMs), 0) * round.everyMs;
    return this.time.awaitRound(round, this.signal).finally(() => (this.#roundAt = undefined));
  }

  /** After a pause, a stop or an error, the script's times count from the present. */
  restart(): void {
    this.time.restart();
    this.#readAhead?.abandon();
    this.#readAhead = undefined;
  }

  /**
   * From here on, a Stop withdraws only questions. A run that cannot pass no longer waits for owed
   * replies.
   */
  beginCleanUp(canPass: boolean): void {
    this.#cleanUp = { canPass };
    if (!canPass) this.#readAhead?.abandon();
    if (this.activity.stopped.aborted) this.restart();
  }

  /** Runs one step. Gives undefined if a stop interrupted it. */
  async run(task: Task, upcoming: Upcoming): Promise<StepEnd | undefined> {
    this.#lateMs = undefined;
    try {
      const end = await this.#perform(task, upcoming);
      if (isFailure(end.status)) {
        this.time.restart();
        this.#readAhead?.discard();
      }
      // Once the watchdog has opened the relays, a failure says nothing of the thing under test.
      if (end.status === 'failed' && this.guard?.holds() === false) {
        return { ...end, status: 'trouble', detail: this.guard.lapse ?? '', cutBy: undefined };
      }
      return withLateness(end, this.#lateMs);
    } catch (error) {
      const { cut, switchedOff } = this.activity;
      const { code, message } = toProblem(error);
      this.restart();
      if (cut.aborted) return { status: 'trouble', detail: String(cut.reason) };
      if (this.signal.aborted) return undefined;
      if (code === 'cancelled' && switchedOff.aborted)
        return { status: 'skipped', detail: WITHHELD };
      return { status: 'trouble', detail: message };
    }
  }

  readonly send = async (request: Request, options?: SendOptions): Promise<Outcome> => {
    const guard = mayCloseRelay(request) ? this.guard : undefined;
    if (guard?.holds() === false) {
      throw new AduError('invalid', `${request.text} was not sent. ${String(guard.ended.reason)}`);
    }
    // The clean-up ignores a stop, so a lapse has to withdraw a command that is still queued.
    const signal = guard && this.#cleanUp ? guard.ended : this.signal;
    const onWrite = (time: number): void => {
      this.#lateMs = this.time.noteWrite(time) ?? this.#lateMs;
      options?.onWrite?.(time);
    };
    const outcome = await this.#sendUntimed(request, { signal, ...options, onWrite });
    if (outcome.kind === 'reply') this.time.restart(outcome.reply.receivedAt);
    return outcome;
  };

  readonly #sendUntimed = (request: Request, options?: SendOptions): Promise<Outcome> =>
    this.activity.send(request, 'script', { signal: this.signal, ...options });

  #perform(task: Task, upcoming: Upcoming): Promise<StepEnd> {
    switch (task.kind) {
      case 'wait':
        return this.#wait(task.ms);
      case 'ask':
        return this.operator.ask(task, this.activity.stopped).finally(() => this.restart());
      case 'pulse':
        return pulse(this, task);
      case 'until':
        return this.#waitUntil(task, upcoming);
      case 'send':
        return this.#sendAndJudge(task, upcoming);
    }
  }

  async #wait(ms: number): Promise<StepOutcome> {
    const start = this.time.mark;
    await this.time.wait(ms, this.signal);
    this.signal.throwIfAborted();
    return { status: 'done', detail: '', durationMs: now() - start };
  }

  async #sendAndJudge(question: CheckedRequest, upcoming: Upcoming): Promise<StepOutcome> {
    const { request, check } = question;
    const cannotWait = this.#cleanUp && !(check && this.#cleanUp.canPass);
    const listenUntil = check ? undefined : this.#endOfListening(request, upcoming);
    const options = { cannotWait, listenUntil, isUnchecked: !check };
    const outcome = await this.#sendAndReadAhead(request, upcoming, options);
    if (outcome.kind !== 'reply' || !outcome.reply.mayBeStray) {
      return judge(question, outcome, this.naming);
    }
    const read = judge({ ...question, check: undefined }, outcome, this.naming);
    return { ...read, detail: `${read.detail}${IN_DOUBT}${check ? ' and was not checked' : ''}` };
  }

  /** When to stop listening for a reply that may never come, so that the next step is on time. */
  #endOfListening(
    { pipe, lines }: Request,
    { waitMs, until, round }: Upcoming,
  ): number | undefined {
    if (pipe === 'device' && waitMs > 0) return now() + waitMs;
    const mustWaitItsTurn = until && (pipe === 'device' || !canReadAhead(until));
    if (mustWaitItsTurn && !lines) return now() + waitMs + until.withinMs / 4;
    return pipe === 'device' && round ? this.time.timeOf(round) : undefined;
  }

  /** Sends a request, and meanwhile reads for the `wait until` steps after it (rules 3 and 4). */
  #sendAndReadAhead(request: Request, upcoming: Upcoming, options?: SendOptions): Promise<Outcome> {
    const isListening = request.pipe === 'rs232' && request.reply !== 'none';
    if (!isListening || !upcoming.until || !canReadAhead(upcoming.until)) {
      return this.send(request, options);
    }
    this.#readAhead?.abandon();
    const step = { send: this.#sendUntimed, signal: this.signal };
    const ahead = (this.#readAhead = new ReadAhead(step, this.naming, upcoming));
    const passed = options?.isUnchecked && !request.lines ? new AbortController() : undefined;
    const onSent = (): void => ahead.countFromSending(this.time.mark, () => passed?.abort());
    return this.send(request, {
      ...options,
      onSent: options?.isUnchecked ? onSent : undefined,
      onReplyPart: ahead.countFrom,
      stopListening: passed?.signal,
    }).finally(() => ahead.finish());
  }

  async #waitUntil(task: UntilTask, upcoming: Upcoming): Promise<StepOutcome> {
    const start = this.time.mark;
    const early = canReadAhead(task) ? await this.#readAhead?.next() : undefined;
    this.signal.throwIfAborted();
    const watch = early ?? new UntilWatch(task, this.naming, start);
    // The watch was already reading ahead when the step fell due, so its next query is not late.
    if (watch.hasAsked) this.time.restart(start);
    const send: StepContext['send'] = (request, options) =>
      this.#sendAndReadAhead(request, upcoming, options);
    while (!watch.isOver) watch.take(await readFor(watch, { send, signal: this.signal }));
    this.time.restart(Math.max(start, watch.passedAt ?? now()));
    return watch.outcome;
  }
}

function withLateness(outcome: StepEnd, lateMs: number | undefined): StepEnd {
  if (lateMs === undefined) return outcome;
  return { ...outcome, lateMs, detail: `${outcome.detail}${lateNote(lateMs)}`.trim() };
}
