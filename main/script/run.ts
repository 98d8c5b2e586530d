import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Connection } from '../connection/connection';
import { toProblem, type AduError } from '../problem';
import type { Script, Task } from './compile';
import { judge } from './judge';
import { unroll, type Step } from './parse';
import { summarise, type Ending } from './summary';
import { isFailure, Tally } from './tally';
import type { RunProgress, RunResult, StepOutcome } from './types';

/** Steps that end at once would otherwise keep Stop from being heard. */
const STEPS_PER_TURN = 64;

export interface RunOptions {
  paused?: boolean;
  /** Called after every step, so it must be cheap. Never called from the constructor. */
  onChange?: () => void;
}

/** One run of a script on an open unit. It starts at once. */
export class ScriptRun {
  /** Never rejects. */
  readonly finished: Promise<RunResult>;
  readonly #tally = new Tally();
  readonly #stop = new AbortController();
  /** How many more steps may start before the next pause. */
  #allowance: number;
  #state: RunProgress['state'];
  #line?: number;
  #isCleaningUp = false;
  #stoppedAt?: number;
  #loss?: string;
  #result?: RunResult;
  #endPause?: () => void;
  #endWait?: () => void;

  constructor(
    private readonly script: Script,
    private readonly connection: Connection,
    private readonly options: RunOptions = {},
  ) {
    this.#allowance = options.paused ? 0 : Infinity;
    this.#state = options.paused ? 'paused' : 'running';
    this.#line = script.steps[0]?.line;
    this.finished = Promise.resolve().then(() => this.#run());
  }

  get progress(): RunProgress {
    const { stepsDone, progress: lines } = this.#tally;
    const { stepsTotal } = this.script;
    const counts = { state: this.#state, line: this.#line, stepsDone, stepsTotal, lines };
    if (!this.#result) return { ...counts, summary: `${stepsDone} of ${stepsTotal} steps done.` };
    return { ...counts, verdict: this.#result.verdict, summary: this.#result.summary };
  }

  /** Runs one step, then pauses. On a run that is going, pauses after the current step. */
  step(): void {
    this.#allowance = this.#state === 'paused' ? 1 : 0;
    this.#endPause?.();
  }

  resume(): void {
    this.#allowance = Infinity;
    this.#endPause?.();
  }

  /** Goes to `finally`, which is never cut short. */
  stop(): void {
    this.#stop.abort();
    this.#endPause?.();
    if (!this.#isCleaningUp) this.#endWait?.();
  }

  notifyLost(error: AduError): void {
    this.#loss ??= error.message;
    this.#endPause?.();
    this.#endWait?.();
  }

  async #run(): Promise<RunResult> {
    const [startedAt, start] = [Date.now(), performance.now()];
    const hasPassed = await this.#runBody();
    const cleanup = await this.#runCleanup(hasPassed);

    const { stepsDone, checksPassed, records } = this.#tally;
    const lines = this.script.steps.map((step) => this.#tally.resultOf(step));
    const cutShort = { stoppedAt: this.#stoppedAt, loss: this.#loss };
    this.#result = {
      ...summarise({ lines, stepsDone, checksPassed, cleanup, ...cutShort }),
      unit: this.connection.unit,
      startedAt,
      durationMs: performance.now() - start,
      stepsDone,
      stepsTotal: this.script.stepsTotal,
      lines,
      records,
    };
    this.#announce('finished', undefined);
    return this.#result;
  }

  async #runBody(): Promise<boolean> {
    for (const step of unroll(this.script.body)) {
      await this.#awaitTurn(step, true);
      if (this.#loss) return false;
      const outcome = this.#stop.signal.aborted ? undefined : await this.#runStep(step);
      if (!outcome) this.#stoppedAt = step.line;
      if (!outcome || isFailure(outcome.status)) return false;
    }
    return true;
  }

  /** Can be stepped through only while all is well. A failure here does not skip what follows. */
  async #runCleanup(mayPause: boolean): Promise<Ending['cleanup']> {
    this.#isCleaningUp = true;
    let cleanup: Ending['cleanup'];
    for (const step of unroll(this.script.cleanup)) {
      const extent = cleanup ? 'part' : 'none';
      cleanup ??= { firstLine: step.line, extent: 'all' };
      await this.#awaitTurn(step, mayPause);
      const outcome = this.#loss ? undefined : await this.#runStep(step);
      if (outcome && !isFailure(outcome.status)) continue;
      if (this.#loss) return { ...cleanup, extent };
      mayPause = false;
    }
    return cleanup;
  }

  async #awaitTurn({ line }: Step<Task>, mayPause: boolean): Promise<void> {
    if (this.#tally.stepsDone % STEPS_PER_TURN === STEPS_PER_TURN - 1) await nextTurn();
    if (mayPause && this.#allowance <= 0 && !this.#stop.signal.aborted && !this.#loss) {
      await new Promise<void>((resolve) => {
        this.#endPause = resolve;
        this.#announce('paused', line);
      });
    }
    this.#allowance--;
    this.#announce(this.#isCleaningUp ? 'finishing' : 'running', line);
  }

  /** Undefined for a step that Stop cut short. */
  async #runStep(step: Step<Task>): Promise<StepOutcome | undefined> {
    const start = performance.now();
    const outcome = await this.#perform(step.task);
    if (outcome) this.#tally.add(step, outcome, performance.now() - start);
    return outcome;
  }

  async #perform(task: Task): Promise<StepOutcome | undefined> {
    const signal = this.#isCleaningUp ? undefined : this.#stop.signal;
    if ('waitMs' in task) {
      await this.#wait(task.waitMs);
      if (this.#loss) return { status: 'trouble', detail: this.#loss };
      return signal?.aborted ? undefined : { status: 'done', detail: '' };
    }
    try {
      const outcome = await this.connection.exchange(task.request, 'script', signal);
      return judge(task.request, task.check, outcome);
    } catch (error) {
      const { code, message } = toProblem(error);
      if (code === 'cancelled' && signal?.aborted) return;
      if (code === 'cancelled' || code === 'lost') this.#loss ??= message;
      return { status: 'trouble', detail: message };
    }
  }

  async #wait(ms: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#endWait = resolve;
      timer = setTimeout(resolve, Math.ceil(ms));
    });
    clearTimeout(timer);
  }

  #announce(state: RunProgress['state'], line: number | undefined): void {
    this.#state = state;
    this.#line = line;
    this.options.onChange?.();
  }
}
