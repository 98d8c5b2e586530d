import { decimalsOf, roundTo } from '../protocol/names/scale';
import { decimalOf, numberOf, shiftPoint } from '../protocol/number';
import { stepOf } from '../protocol/rows/analog';
import { powerBetween } from '../protocol/units';
import { Ring } from '../ring';
import { Failures, isFailure } from './failures';
import { MAX_RECORDS } from '../script/limits';
import type { Repeat, Step } from '../script/parse';
import { repeatedSteps, roundsOf, type Rounds } from './rounds';
import type { Script, Task } from '../script/task';
import { Tracer } from './trace';
import type { LineProgress, LineResult, Spread, StepOutcome, StepRecord } from './result';

type Place = Pick<LineResult, 'line' | 'source'>;

const notRun = ({ line, source }: Place): LineResult => ({
  line,
  source,
  status: 'skipped',
  detail: '',
  runs: 0,
  durationMs: 0,
});

function widen(spread: Spread | undefined, value: number | undefined): Spread | undefined {
  if (value === undefined) return spread;
  const { count = 0, least = value, mean = value, greatest = value } = spread ?? {};
  return {
    count: count + 1,
    least: Math.min(least, value),
    mean: mean + (value - mean) / (count + 1),
    greatest: Math.max(greatest, value),
  };
}

/** Gives a step's number in the unit of its line's first, since a meter may change its range. */
function figureOf(outcome: StepOutcome, line: LineResult): number | undefined {
  const { isAnalog, volts, value, unit } = outcome;
  if (isAnalog) return volts;
  if (value === undefined || !unit || !line.unit || unit === line.unit) return value;
  const power = powerBetween(unit, line.unit) ?? NaN;
  return Number.isNaN(power) ? undefined : numberOf(shiftPoint(decimalOf(String(value)), power));
}

/** Adds up a run's steps line by line, in bounded memory however long the run goes on. */
export class Tally {
  stepsDone = 0;
  readonly failures = new Failures();
  readonly #repeated = new Map<number, { step: Step<Task>; repeats: readonly Repeat<Task>[] }>();
  readonly #tracers = new Map<number, Tracer>();
  readonly #lines = new Map<number, LineResult>();
  readonly #records = new Ring<StepRecord>(MAX_RECORDS);

  /** Without the script, the tally cannot give the steps' rounds or the plots' limits. */
  constructor(script?: Script) {
    for (const [step, repeats] of repeatedSteps(
      script ? [...script.body, ...script.cleanup] : [],
    )) {
      this.#repeated.set(step.line, { step, repeats });
    }
  }

  add({ line, source }: Place, outcome: StepOutcome, stepMs: number): StepRecord {
    const { durationMs = stepMs } = outcome;
    const place = { number: this.stepsDone + 1, time: Date.now(), line, source };
    const record = { ...outcome, durationMs, ...place, ...this.#roundsOf(line, outcome) };
    this.#records.push(record);
    this.#count(record, stepMs);
    return record;
  }

  /**
   * Counts a step that was read from a record. Early records lack the round, so that is worked out,
   * unless steps are missing.
   */
  replay(record: StepRecord): void {
    const lacksRound = record.round === undefined && record.number === this.stepsDone + 1;
    const whole = lacksRound ? { ...record, ...this.#roundsOf(record.line, record) } : record;
    this.#count(whole, record.durationMs ?? 0);
  }

  #roundsOf(line: number, { status }: StepOutcome): Rounds | undefined {
    const repeats = this.#repeated.get(line)?.repeats;
    return repeats && roundsOf(repeats, this.#lines.get(line)?.runs ?? 0, isFailure(status));
  }

  #count(record: StepRecord, stepMs: number): void {
    const { line, source, status, detail, lateMs, durationMs } = record;
    this.stepsDone++;
    if (isFailure(status)) this.failures.add(record);

    const result = this.#entryFor({ line, source });
    result.runs++;
    result.durationMs += stepMs;
    result.times = widen(result.times, durationMs);
    if (record.unit) result.unit ??= record.unit;
    const figure = figureOf(record, result);
    result.numbers = widen(result.numbers, figure);
    this.#trace(record, figure, result);
    result.late = widen(result.late, lateMs);
    if (status === 'passed') result.passes = (result.passes ?? 0) + 1;
    if (status === 'skipped') result.skips = (result.skips ?? 0) + 1;
    if (isFailure(status)) result.failures = (result.failures ?? 0) + 1;
    if (!isFailure(result.status) || (status === 'trouble' && result.status === 'failed')) {
      [result.status, result.detail] = [status, detail];
    }
  }

  /** Plots what a line read, or for a `wait until`, whose last reading never varies, its time. */
  #trace(record: StepRecord, reading: number | undefined, result: LineResult): void {
    const { line, time, status, isAnalog } = record;
    const { task, runs } = { ...this.#repeated.get(line)?.step };
    const isTime = task?.kind === 'until';
    const figure = isTime ? record.durationMs : reading;
    let tracer = this.#tracers.get(line);
    if (!tracer) {
      // A failure, or a reading that is over range, may come before the first number.
      const isWorthPlotting = figure !== undefined || isAnalog || isFailure(status);
      if (!isWorthPlotting || (runs ?? result.runs) < 2) return;
      const about = isTime
        ? { isTime, limits: [{ sign: '<=', value: task.withinMs }] as const }
        : { limits: task && 'check' in task ? task.check?.limits : undefined };
      tracer = new Tracer({ startedAt: time, ...about }, this.#repeated.size);
      this.#tracers.set(line, tracer);
    }
    tracer.add(time, figure, isFailure(status) || figure === undefined);
    tracer.trace.unit = result.unit ?? (isAnalog ? 'V' : tracer.trace.unit);
    if (((isTime ? result.times : result.numbers)?.count ?? 0) > 1) result.trace = tracer.trace;
  }

  /**
   * Counts the start of a paced repeat's round. The repeat has a line in reports but is no step.
   */
  addRound(place: Place, isOverrun: boolean): void {
    const result = this.#entryFor(place);
    result.runs++;
    result.status = 'done';
    result.overruns = (result.overruns ?? 0) + Number(isOverrun);
    result.detail = `${result.overruns} ${result.overruns === 1 ? 'overrun' : 'overruns'}`;
  }

  /**
   * Marks a line of `finally` that did not run, or not every time, as the clean-up was cut short.
   */
  markUnrun(place: Place): LineResult {
    const result = this.#entryFor(place);
    const extent = result.runs > 0 ? 'Not run every time' : 'Not run';
    if (!isFailure(result.status)) result.detail = `${extent}: clean-up was cut short`;
    return result;
  }

  /** Gives a line's result. The mean of a scaled name is rounded to the digits of its readings. */
  resultOf(place: Place): LineResult {
    const result = this.#lines.get(place.line) ?? notRun(place);
    const task = this.#repeated.get(place.line)?.step.task;
    if (!result.numbers || !task || !('scale' in task) || !task.scale) return result;
    const range = task.request.command?.query?.range;
    const mean = roundTo(result.numbers.mean, decimalsOf(task.scale, range && stepOf(range)));
    return { ...result, numbers: { ...result.numbers, mean } };
  }

  get progress(): LineProgress[] {
    return Array.from(this.#lines.values(), (result) => {
      const { line, detail, runs, passes, failures, overruns } = result;
      const status = result.status === 'trouble' ? 'failed' : result.status;
      return { line, status, detail, runs, passes, failures, overruns };
    });
  }

  get records(): StepRecord[] {
    return this.#records.slice();
  }

  #entryFor(place: Place): LineResult {
    const result = this.#lines.get(place.line) ?? notRun(place);
    this.#lines.set(place.line, result);
    return result;
  }
}
