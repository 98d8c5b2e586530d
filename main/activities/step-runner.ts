import { now, sleepUntil } from '../clock/clock';
import type { AddLabels, Outcome, SendOptions } from '../connection/exchange';
import { toProblem } from '../problem';
import type { Request } from '../protocol/request';
import { formatDuration } from '../protocol/text';
import type { Question, Task } from '../script/compile';
import { judge } from '../script/judge';
import type { Round, Step } from '../script/parse';
import type { StepOutcome } from '../script/types';
import type { Activity } from '../unit/activity';
import { Timekeeper } from './timekeeper';

const WITHHELD: StepOutcome = { status: 'skipped', detail: 'It would close a relay after All Off' };

const inMs = (ms: number): string => `${ms.toFixed(1)} ms`;

/** Carries out a script's steps, one at a time. */
export class StepRunner {
  readonly time = new Timekeeper();
  #isCleaningUp = false;
  /** By how much a command of the present step missed its time. */
  #lateMs?: number;

  constructor(
    private readonly activity: Activity,
    private readonly addLabels: AddLabels = (meaning) => meaning,
  ) {}

  /** Aborted when the present step is to be given up. */
  get signal(): AbortSignal {
    return this.#isCleaningUp ? this.activity.cut : this.activity.stopped;
  }

  /** From here on a stop is not heeded. */
  beginCleanUp(): void {
    this.#isCleaningUp = true;
  }

  /** Undefined for a step that a stop has interrupted. */
  async run(task: Task, next: Step<Task> | Round | undefined): Promise<StepOutcome | undefined> {
    this.#lateMs = undefined;
    try {
      return this.#withLateness(await this.#perform(task, next));
    } catch (error) {
      const { cut } = this.activity;
      const { code, message } = toProblem(error);
      this.time.restart();
      if (cut.aborted) return { status: 'trouble', detail: String(cut.reason) };
      if (this.signal.aborted) return undefined;
      return code === 'cancelled' ? WITHHELD : { status: 'trouble', detail: message };
    }
  }

  async #perform(task: Task, next: Step<Task> | Round | undefined): Promise<StepOutcome> {
    switch (task.kind) {
      case 'wait':
        return this.#wait(task.ms);
      case 'pulse':
        return this.#pulse(task);
      case 'until':
        return this.#pollUntil(task, task.withinMs);
      case 'send':
        return this.#ask(task, { listenUntil: task.check ? undefined : this.#timeOf(next) });
    }
  }

  /** When the script wants its next command out, if it says. */
  #timeOf(next: Step<Task> | Round | undefined): number | undefined {
    if (!next || !('task' in next)) return next && this.time.timeOf(next);
    return next.task.kind === 'wait' && next.task.ms > 0 ? now() + next.task.ms : undefined;
  }

  async #ask({ request, check }: Question, options: SendOptions): Promise<StepOutcome> {
    const outcome = await this.#send(request, options);
    // Silence from the device pipe, where none is a fault, shows that it was a plain write.
    const isWrite = outcome.kind === 'silence' && request.pipe === 'device' && !check;
    if (outcome.kind !== 'done' && !isWrite) this.time.restart();
    return judge(request, check, outcome, this.addLabels);
  }

  async #wait(ms: number): Promise<StepOutcome> {
    const start = this.time.mark;
    await this.time.wait(ms, this.signal);
    this.signal.throwIfAborted();
    return { status: 'done', detail: '', durationMs: now() - start };
  }

  async #pulse({ relay, close, open, ms }: Extract<Task, { kind: 'pulse' }>): Promise<StepOutcome> {
    await this.#send(close);
    const closedAt = this.time.mark;
    await this.time.wait(ms, this.signal);
    const isCutShort = this.signal.aborted;
    // Nothing withdraws this one.
    await this.#send(open, { signal: undefined });
    if (isCutShort) this.signal.throwIfAborted();
    const durationMs = this.time.mark - closedAt;
    const detail = this.addLabels(`${relay} was closed for ${inMs(durationMs)}`, close);
    return { status: 'done', detail, durationMs };
  }

  async #pollUntil(question: Question, withinMs: number): Promise<StepOutcome> {
    const start = this.time.mark;
    const over = new AbortController();
    const end = (): void => over.abort();
    void sleepUntil(start + withinMs, over.signal).then(end);
    this.signal.addEventListener('abort', end);
    let last: StepOutcome = { status: 'failed', detail: 'No reply had come.' };
    try {
      while (!over.signal.aborted) {
        const outcome = await this.#send(question.request, { signal: over.signal });
        last = judge(question.request, question.check, outcome, this.addLabels);
        const durationMs = this.time.mark - start;
        if (last.status === 'trouble') return last;
        if (last.status === 'passed') {
          return { ...last, durationMs, detail: `${last.detail} after ${inMs(durationMs)}` };
        }
      }
    } catch (error) {
      if (!over.signal.aborted) throw error;
    } finally {
      end();
      this.signal.removeEventListener('abort', end);
      this.time.restart();
    }
    this.signal.throwIfAborted();
    return { ...last, detail: `Not within ${formatDuration(withinMs)}. ${last.detail}` };
  }

  #send(request: Request, options?: SendOptions): Promise<Outcome> {
    const onWrite = (time: number): void => {
      this.#lateMs = this.time.noteWrite(time) ?? this.#lateMs;
    };
    const send = this.#isCleaningUp ? 'sendToCleanUp' : 'send';
    return this.activity[send](request, 'script', { isUrgent: true, onWrite, ...options });
  }

  #withLateness(outcome: StepOutcome): StepOutcome {
    const lateMs = this.#lateMs;
    if (lateMs === undefined) return outcome;
    return { ...outcome, lateMs, detail: `${outcome.detail} (${inMs(lateMs)} late)`.trim() };
  }
}
