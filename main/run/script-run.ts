import { setImmediate as nextTurn } from 'node:timers/promises';
import { version } from '../../package.json';
import { now } from '../clock/clock';
import type { AddLabels } from '../connection/exchange';
import { formatSpan, grouped, withFullStop } from '../protocol/text';
import { isFailure, type Failures } from './failures';
import { unrollWithUpcoming, type Upcoming } from '../script/upcoming';
import type { RoundStart, Step } from '../script/parse';
import { conclude, summaryOf, type RunEnd } from './summary';
import { Tally } from './tally';
import type { Script, Task } from '../script/task';
import { TimeLeft } from './time-left';
import type { RunProgress, RunResult, StepOutcome, StepRecord } from './result';
import type { Activity, Conclusion, Progress, Work } from '../unit/activity';
import { Operator } from './operator';
import { countRounds } from './rounds';
import { RunNaming } from './run-naming';
import type { StepEnd } from './step';
import { StepRunner } from './step-runner';

/** The run yields after this many instant steps, or Stop could never be handled. */
const STEPS_PER_TURN = 64;
/** Progress is announced this often, since the elapsed time changes even during a step. */
const TICK_MS = 1000;

/** Replaces a failed check that was the bench's fault, and not that of the thing under test. */
export interface BenchFault extends Pick<StepOutcome, 'detail'> {
  status: 'skipped' | 'trouble';
  /** The steps up to this line depend on the one that failed, so they are left out. */
  lastLine?: number;
}

export interface RunOptions extends Pick<RunResult, 'isEdited' | 'item' | 'operator' | 'note'> {
  /** The script's file name. */
  name?: string;
  /** What the script was compiled from, for its reports. */
  text?: string;
  paused?: boolean;
  /** Counts a failed check, and goes on. */
  keepsGoing?: boolean;
  /**
   * Goes on after trouble too. If anything has failed, the body ends once the run is this old.
   */
  keepsGoingForMs?: number;
  expectsExpiry?: Work['expectsExpiry'];
  isExclusive?: Work['isExclusive'];
  /** Called for each failed check, so that the caller can put it down to the bench instead. */
  benchFault?: (line: number) => BenchFault | undefined;
  addLabels?: AddLabels;
  /** Called after every step, so it must be cheap. */
  onStep?: (record: StepRecord) => void;
  /** Gives the caller's additions to the finished result. */
  conclude?: (
    result: RunResult,
  ) => Partial<Pick<RunResult, 'account' | 'channels' | 'notTested' | 'appendix'>>;
}

/**
 * One run of a script. It arms the watchdog if the script has one, runs the body until that ends or
 * is interrupted, always goes on to `finally`, and then builds the result. `StepRunner` carries out
 * each step and keeps the times, `Tally` counts them, and `conclude` gives the verdict.
 *
 * Say that the body is `SK0`, `wait until RPA0 = 1 within 100 ms` and `SK1`, and that `finally`
 * holds `MK0`. If PA0 stays low, line 2 fails and SK1 is never sent. MK0 still goes out, and the
 * verdict is Failed at line 2. A Stop during line 2 has the same effect, with the verdict Stopped.
 */
export class ScriptRun implements Work {
  readonly role = 'drives';
  readonly needsQuiet = true;
  readonly name: string;
  readonly operator: Operator;
  /** Set when the run has ended. */
  result?: RunResult;
  /** Changes whenever `detail` does. */
  revision = 0;
  readonly #tally: Tally;
  readonly #timeLeft: TimeLeft;
  readonly #start = now();
  /** How many more steps may start before the next pause. */
  #stepsBeforePause: number;
  #state: RunProgress['state'];
  #line?: number;
  /** How many steps in a row have ended at once. */
  #instantSteps = 0;
  #endPause?: () => void;
  /** Where and why the run was first interrupted. */
  #stop?: RunEnd['stop'];
  #hasFailed = false;
  /** The last line that a bench fault has left out. */
  #skipThrough = 0;

  constructor(
    private readonly script: Script,
    private readonly options: RunOptions = {},
  ) {
    const { name = 'Script', paused = false } = options;
    this.name = name;
    this.operator = new Operator(options.item);
    this.#tally = new Tally(script);
    this.#timeLeft = new TimeLeft(script);
    this.#stepsBeforePause = paused ? 0 : Infinity;
    this.#state = paused ? 'paused' : 'running';
    this.#line = script.steps[0]?.line;
  }

  get expectsExpiry(): boolean | undefined {
    return this.options.expectsExpiry;
  }

  get isExclusive(): boolean | undefined {
    return this.options.isExclusive;
  }

  get progress(): Progress {
    const { fraction, leftMs } = this.#timeLeft.estimate;
    const line = this.#line ?? '';
    if (this.#state === 'finishing') {
      return { text: `cleaning up, at line ${line}`, fraction, isCleaningUp: true };
    }
    const steps = `${grouped(this.#tally.stepsDone)} of ${grouped(this.script.stepsTotal)} steps done`;
    const going = this.operator.question ? 'waiting for an answer' : `${formatSpan(leftMs)} left`;
    const status = this.#state === 'paused' ? `paused at line ${line}` : going;
    const failed = this.failures.count > 0 ? `${grouped(this.failures.count)} failed, ` : '';
    return { text: `${failed}${steps}, ${status}`, fraction };
  }

  get failures(): Pick<Failures, 'count' | 'kept'> {
    return this.#tally.failures;
  }

  /** The progress with each line's outcome. */
  get detail(): RunProgress {
    const { stepsDone, progress: lines } = this.#tally;
    const { stepsTotal } = this.script;
    const {
      verdict,
      summary = `${grouped(stepsDone)} of ${grouped(stepsTotal)} steps done.`,
      durationMs,
    } = this.result ?? {};
    const times = { ...this.#timeLeft.estimate, elapsedMs: durationMs ?? now() - this.#start };
    const place = { state: this.#state, line: this.#line };
    return { ...place, ...times, stepsDone, stepsTotal, lines, verdict, summary };
  }

  /** Runs one step, then pauses. On a run that is going, pauses after the current step. */
  step(): void {
    this.#stepsBeforePause = this.#state === 'paused' ? 1 : 0;
    this.#endPause?.();
  }

  resume(): void {
    this.#stepsBeforePause = Infinity;
    this.#endPause?.();
  }

  async run(activity: Activity): Promise<Conclusion> {
    const startedAt = Date.now();
    const { body, cleanup, steps, paced, stepsTotal, watchdog, warnings } = this.script;
    activity.stopped.addEventListener('abort', () => this.resume());
    const tick = setInterval(() => this.#announce(activity, this.#state, this.#line), TICK_MS);
    const naming = new RunNaming(this.script.labels, this.options.addLabels);
    activity.unit.on('traffic', naming.observe);
    const runner = new StepRunner(activity, this.operator, naming, watchdog?.ms);
    const { guard } = runner;
    if (guard) await guard.arm().then(() => runner.restart());
    await this.#runPart(unrollWithUpcoming(body, cleanup), 'running', activity, runner);
    runner.beginCleanUp(!this.#stop && !this.#hasFailed);
    this.#timeLeft.leaveBody();
    await this.#runPart(unrollWithUpcoming(cleanup, []), 'finishing', activity, runner);
    await guard?.release(!activity.stopped.aborted && !this.#hasFailed);
    clearInterval(tick);
    activity.unit.off('traffic', naming.observe);

    const stop = this.#stop;
    const cut = activity.cut.aborted ? this.#describeCut(activity) : undefined;
    const lines = [...steps, ...paced]
      .map((place) => this.#tally.resultOf(place))
      .sort((a, b) => a.line - b.line);
    const { stepsDone, records } = this.#tally;
    const { keepsGoing, text = '', isEdited, operator, note } = this.options;
    const failed = { failures: this.failures.kept, failureCount: this.failures.count };
    const facts = {
      script: this.script,
      lines,
      stepsDone,
      stop,
      cut,
      keepsGoing,
      lapse: guard?.lapse,
    };
    const ending = conclude({ ...facts, ...failed });
    const times = { startedAt, durationMs: now() - this.#start };
    const counts = { stepsDone, stepsTotal, lines, records, rounds: countRounds(body, lines) };
    const about = { name: this.name, text, isEdited, appVersion: version, operator, note };
    const result = {
      ...about,
      item: this.operator.item,
      unit: activity.unit.info,
      watchdogMs: guard?.hasHeld ? watchdog?.ms : undefined,
      // A run that lets the watchdog expire on purpose needs no warning of it.
      warnings: this.expectsExpiry ? [] : warnings,
      ...ending,
      summary: summaryOf(ending),
      ...times,
      ...counts,
      ...failed,
    };
    const added = { ...result, ...this.options.conclude?.(result) };
    this.result = { ...added, summary: summaryOf(added) };
    this.#announce(activity, 'finished', undefined);
    const isFault = ending.verdict === 'failed' || ending.verdict === 'trouble';
    return { message: this.result.summary, isFault };
  }

  /** Runs the body or the `finally` part. A failure in `finally` does not skip the rest of it. */
  async #runPart(
    items: Iterable<[Step<Task> | RoundStart, Upcoming]>,
    state: 'running' | 'finishing',
    activity: Activity,
    runner: StepRunner,
  ): Promise<void> {
    for (const [item, upcoming] of items) {
      const { line } = item;
      if (line <= this.#skipThrough) continue;
      if ('task' in item) await this.#awaitTurn(activity, line, runner);
      const end = runner.signal.aborted
        ? undefined
        : await this.#take(item, upcoming, state, runner);
      if (end?.cutBy)
        this.#stop ??= {
          line,
          reason: `${end.cutBy} ${withFullStop(end.detail)}`,
          isCounted: true,
        };
      if (!end) {
        if (state === 'running') this.#stop ??= { line, reason: String(activity.stopped.reason) };
        return;
      }
      this.#hasFailed ||= isFailure(end.status);
      if (this.#goesOnAfter(end, activity)) continue;
      // After a failure there are no more pauses, so that the clean-up runs straight through.
      this.resume();
      if (state === 'running') return;
    }
  }

  #goesOnAfter({ status }: StepEnd, { cut }: Activity): boolean {
    const { keepsGoingForMs, keepsGoing = false } = this.options;
    if (keepsGoingForMs !== undefined && !cut.aborted) {
      return !this.#hasFailed || now() - this.#start < keepsGoingForMs;
    }
    return status === 'failed' ? keepsGoing : status !== 'trouble';
  }

  /** Runs a step or starts a round. Gives undefined if a stop interrupted it. */
  async #take(
    item: Step<Task> | RoundStart,
    upcoming: Upcoming,
    state: RunProgress['state'],
    runner: StepRunner,
  ): Promise<StepEnd | undefined> {
    this.#announce(runner.activity, state, item.line);
    this.#timeLeft.begin(item);
    const end = await ('task' in item
      ? this.#runStep(item, upcoming, runner)
      : this.#startRound(item, runner));
    this.#timeLeft.end();
    return end;
  }

  async #awaitTurn(activity: Activity, line: number, runner: StepRunner): Promise<void> {
    if (this.#instantSteps % STEPS_PER_TURN === STEPS_PER_TURN - 1) await nextTurn();
    if (this.#stepsBeforePause <= 0 && !activity.stopped.aborted) {
      await new Promise<void>((resolve) => {
        this.#endPause = resolve;
        this.#announce(activity, 'paused', line);
      });
      runner.restart();
    }
    this.#stepsBeforePause--;
  }

  async #runStep(
    step: Step<Task>,
    upcoming: Upcoming,
    runner: StepRunner,
  ): Promise<StepEnd | undefined> {
    const start = now();
    // When a pause comes next, nothing is cut short or asked early for the step after it.
    const result = await runner.run(
      step.task,
      this.#stepsBeforePause > 0 ? upcoming : { waitMs: 0 },
    );
    this.#instantSteps = now() - start < 1 ? this.#instantSteps + 1 : 0;
    if (!result) return;
    const benchFault =
      result.status === 'failed' ? this.options.benchFault?.(step.line) : undefined;
    const { cutBy, lastLine = 0, ...outcome } = { ...result, ...benchFault };
    this.#skipThrough = lastLine;
    const record = this.#tally.add(step, outcome, now() - start);
    this.options.onStep?.(record);
    return { ...outcome, cutBy };
  }

  async #startRound(round: RoundStart, runner: StepRunner): Promise<StepOutcome | undefined> {
    const isOverrun = await runner.awaitRound(round);
    if (runner.signal.aborted) return undefined;
    this.#tally.addRound(round, isOverrun);
    return { status: 'done', detail: '' };
  }

  #describeCut({ cut }: Activity): RunEnd['cut'] {
    const { steps, finallyLine } = this.script;
    const unrun = steps
      .filter((step) => step.line > finallyLine && this.#tally.resultOf(step).runs < step.runs)
      .map((step) => this.#tally.markUnrun(step));
    return { reason: String(cut.reason), unrun };
  }

  #announce(activity: Activity, state: RunProgress['state'], line: number | undefined): void {
    [this.#state, this.#line] = [state, line];
    this.revision++;
    activity.noteProgress();
  }
}
