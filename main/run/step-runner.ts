import { now, sleepUntil } from '../clock/clock';
import { GAP_MS } from '../connection/connection';
import type { AddLabels, Outcome, SendOptions } from '../connection/exchange';
import { toProblem } from '../problem';
import type { Request } from '../protocol/request';
import type { Check } from '../script/comparison';
import { judge, type Naming } from './judge';
import type { Outlook } from '../script/outlook';
import { WITHHELD } from './summary';
import type { Question, Task } from '../script/task';
import type { StepOutcome } from './result';
import type { Activity } from '../unit/activity';
import { HeadStart } from './head-start';
import type { Operator } from './operator';
import { pulse } from './pulse';
import { inMs, type StepContext, type StepEnd, type StepExchange } from './step';
import { Strays } from './strays';
import { Timekeeper } from './timekeeper';
import { waitUntil, type Until } from './wait-until';

/** The step has done its sending, and the script goes on while it listens. */
export interface Listening {
  outcome: Promise<StepOutcome>;
}

/** Carries out a script's steps, one at a time. */
export class StepRunner implements StepContext {
  readonly time = new Timekeeper();
  #cleanUp?: { canPass: boolean };
  /** By how much a command of the present step missed its time. */
  #lateMs?: number;
  /** How long the RS232 text before the coming `wait until` took to be answered, if it was. */
  #answeredAfter?: Promise<number | undefined>;
  /** For the `wait until` that follows the present step. */
  #headStart?: HeadStart;
  /** The latest command was listened to in vain, so the mark lies that far back. */
  #wasUnanswered = false;
  readonly #timeoutMs = (): number => this.activity.unit.options.timeoutMs();
  readonly #strays = { device: new Strays(this.#timeoutMs), rs232: new Strays(this.#timeoutMs) };

  constructor(
    readonly activity: Activity,
    private readonly operator: Operator,
    private readonly naming: Naming,
  ) {}

  get addLabels(): AddLabels {
    return this.naming.addLabels;
  }

  get signal(): AbortSignal {
    return this.#cleanUp ? this.activity.cut : this.activity.stopped;
  }

  /** From here on a stop is not heeded. A run that cannot pass puts speed before its replies. */
  beginCleanUp(canPass: boolean): void {
    this.#cleanUp = { canPass };
    this.#headStart?.abandon();
    this.#answeredAfter = this.#headStart = undefined;
    if (this.#wasUnanswered && !canPass) this.time.restart();
  }

  /** Undefined for a step that a stop has interrupted. */
  async run(task: Task, outlook: Outlook): Promise<StepEnd | Listening | undefined> {
    this.#lateMs = undefined;
    try {
      const result = await this.#perform(task, outlook);
      const lateMs = this.#lateMs;
      if (!('outcome' in result)) return withLateness(result, lateMs);
      return { outcome: result.outcome.then((outcome) => withLateness(outcome, lateMs)) };
    } catch (error) {
      const { cut, switchedOff } = this.activity;
      const { code, message } = toProblem(error);
      this.time.restart();
      if (cut.aborted) return { status: 'trouble', detail: String(cut.reason) };
      if (this.signal.aborted) return undefined;
      if (code === 'cancelled' && switchedOff.aborted)
        return { status: 'skipped', detail: WITHHELD };
      return { status: 'trouble', detail: message };
    }
  }

  send(request: Request, options?: SendOptions): Promise<StepExchange> {
    const onWrite = (time: number): void => {
      this.#lateMs = this.time.noteWrite(time) ?? this.#lateMs;
      this.#wasUnanswered = false;
      options?.onWrite?.(time);
    };
    const headStart = this.#headStart;
    return this.#exchange(request, {
      ...options,
      onWrite,
      onReplySoFar: headStart?.follow,
    }).finally(() => headStart?.pause());
  }

  /** Sends without moving the script's times. */
  async #exchange(request: Request, options?: SendOptions): Promise<StepExchange> {
    let askedAt = Infinity;
    const onWrite = (time: number): void => {
      askedAt = Math.min(askedAt, time);
      options?.onWrite?.(time);
    };
    const sending = { signal: this.signal, ...options, onWrite };
    const noteDoubt = (outcome?: Outcome): boolean =>
      askedAt < Infinity &&
      request.reports.length > 0 &&
      this.#strays[request.pipe].note(askedAt, outcome, options?.cannotWait);
    const outcome = await this.activity.send(request, 'script', sending).catch((error: unknown) => {
      noteDoubt();
      throw error;
    });
    const isOutOfStep = noteDoubt(outcome);
    if (outcome.kind !== 'reply') return outcome;
    const reply = isOutOfStep ? { ...outcome.reply, mayBeStray: true } : outcome.reply;
    return { kind: 'reply', reply, repliedAt: askedAt + reply.roundTripMs };
  }

  #perform(task: Task, outlook: Outlook): Promise<StepEnd | Listening> {
    const ownHeadStart = this.#headStart;
    if (task.kind !== 'wait') {
      const check = 'check' in task && task.request.pipe === 'rs232' ? task.check : undefined;
      this.#headStart = check ? this.#headStartFor(outlook, check) : ownHeadStart?.next;
    }
    switch (task.kind) {
      case 'wait':
        return this.#wait(task.ms);
      case 'ask':
        return this.operator.ask(task, this.activity.stopped).finally(() => this.time.restart());
      case 'pulse':
        return pulse(this, task);
      case 'until':
        return this.#waitUntil(task, ownHeadStart);
      case 'send':
        return leavesDevicePipeWaiting(task, outlook)
          ? this.#sendAndGoOn(task.request)
          : this.#ask(task, outlook);
    }
  }

  #headStartFor({ waitMs, until, next }: Outlook, check?: Check): HeadStart | undefined {
    const gapMs = this.activity.unit.options.gapMs?.() ?? GAP_MS.default;
    if (waitMs >= gapMs || until?.request.pipe !== 'device') return;
    // An unknown command may do anything, and the reply may yet fail its check.
    if (until.request.reply !== 'required') return;
    const { signal, time } = this;
    const asker = { signal, time, send: this.#exchange.bind(this) };
    return new HeadStart(
      asker,
      this.naming,
      until,
      waitMs,
      next && this.#headStartFor(next),
      check,
    );
  }

  async #ask(question: Question, outlook: Outlook): Promise<StepOutcome> {
    const { request, check } = question;
    const isHasty = this.#cleanUp?.canPass === false;
    const cannotWait = isHasty || (!check && this.#cleanUp !== undefined);
    const needsRest = check && !isHasty && request.reports.length > 0;
    if (needsRest) await sleepUntil(this.#strays[request.pipe].endAt, this.signal);
    const listenUntil = check ? undefined : this.#endOfListening(request, outlook);
    const outcome = await this.send(request, { cannotWait, listenUntil });
    if (outcome.kind === 'reply') this.time.restart(outcome.repliedAt);
    else this.#wasUnanswered = outcome.kind !== 'done';
    const isStray = cannotWait && outcome.kind === 'reply' && outcome.reply.mayBeStray;
    const verdict = judge(isStray ? { request } : question, outcome, this.naming);
    if (!isStray) return verdict;
    const detail = `${verdict.detail}, not checked: it may be the reply to an earlier command`;
    return { status: 'done', reply: verdict.reply, detail };
  }

  /** A reply that is only possible is not listened for past the time that the script needs its pipe. */
  #endOfListening({ pipe, lines }: Request, { waitMs, until, round }: Outlook): number | undefined {
    if (pipe === 'device' && waitMs > 0) return now() + waitMs;
    if (until?.request.pipe === pipe && !lines) return now() + waitMs + until.withinMs / 4;
    return pipe === 'device' && round ? this.time.timeOf(round) : undefined;
  }

  async #sendAndGoOn(request: Request): Promise<Listening> {
    let onSent = (): void => undefined;
    const sent = new Promise<void>((resolve) => (onSent = resolve));
    const exchange = this.send(request, { onSent });
    await Promise.race([sent, exchange]);
    const { mark } = this.time;
    const answer = exchange.catch(() => undefined);
    this.#answeredAfter = answer.then((got) =>
      got?.kind === 'reply' ? got.repliedAt - mark : undefined,
    );
    const outcome = answer.then((got): StepOutcome =>
      got ? judge({ request }, got, this.naming) : { status: 'done', detail: 'Sent' },
    );
    return { outcome };
  }

  async #wait(ms: number): Promise<StepOutcome> {
    const start = this.time.mark;
    await this.time.wait(ms, this.signal);
    this.signal.throwIfAborted();
    return { status: 'done', detail: '', durationMs: now() - start };
  }

  /** Its time counts from the command before it, and anew from a reply to that. */
  async #waitUntil(task: Until, headStart?: HeadStart): Promise<StepOutcome> {
    const [start, answeredAfter] = [this.time.mark, this.#answeredAfter];
    this.#answeredAfter = undefined;
    const strays = this.#strays[task.request.pipe].countAt(headStart ? start : now());
    const early = headStart && (await headStart.answersSince(start));
    // It was asking when its time came, so its next query is not late.
    if (early?.length) this.time.restart(start);
    let outcome = await waitUntil(this, this.naming, task, start, strays, early);
    const delayMs = outcome.status === 'failed' ? await answeredAfter : undefined;
    if (delayMs !== undefined && now() < start + delayMs + task.withinMs) {
      await sleepUntil(start + delayMs, this.signal);
      outcome = await waitUntil(this, this.naming, task, start + delayMs, strays);
    }
    if (outcome.status !== 'passed') this.time.restart();
    return outcome;
  }
}

/** The pipes' replies cannot be confused, so silence on RS232 need not keep an input from being watched. */
const leavesDevicePipeWaiting = ({ request, check }: Question, { until }: Outlook): boolean =>
  request.pipe === 'rs232' &&
  request.reply !== 'none' &&
  !check &&
  until?.request.pipe === 'device';

function withLateness(outcome: StepEnd, lateMs: number | undefined): StepEnd {
  if (lateMs === undefined) return outcome;
  return { ...outcome, lateMs, detail: `${outcome.detail} (${inMs(lateMs)} late)`.trim() };
}
