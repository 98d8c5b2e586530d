import { decimalOf, numberOf, shifted } from '../protocol/number';
import { powerBetween } from '../protocol/units';
import { Ring } from '../ring';
import { MAX_RECORDS } from './limits';
import type { LineProgress, LineResult, Spread, StepOutcome, StepRecord } from './types';

type Place = Pick<LineResult, 'line' | 'source'>;

export const isFailure = (status: LineResult['status']): status is 'failed' | 'trouble' =>
  status === 'failed' || status === 'trouble';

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

/** A line's figures stay in the unit of its first number, however a meter changes its range. */
function figureOf(outcome: StepOutcome, line: LineResult): number | undefined {
  const { isAnalog, volts, value, unit } = outcome;
  if (isAnalog) return volts;
  if (value === undefined || !unit || !line.unit || unit === line.unit) return value;
  const power = powerBetween(unit, line.unit) ?? NaN;
  return Number.isNaN(power) ? undefined : numberOf(shifted(decimalOf(String(value)), power));
}

/** What a run's steps came to, in bounded memory however long it goes on. */
export class Tally {
  stepsDone = 0;
  checksPassed = 0;
  readonly #lines = new Map<number, LineResult>();
  readonly #records = new Ring<StepRecord>(MAX_RECORDS);

  add({ line, source }: Place, outcome: StepOutcome, stepMs: number): StepRecord {
    const { status, detail, lateMs, durationMs = stepMs } = outcome;
    const number = ++this.stepsDone;
    const record = { ...outcome, durationMs, number, time: Date.now(), line, source };
    this.#records.push(record);

    const result = this.#keep({ line, source });
    result.runs++;
    result.durationMs += stepMs;
    result.times = widen(result.times, durationMs);
    if (outcome.unit) result.unit ??= outcome.unit;
    result.numbers = widen(result.numbers, figureOf(outcome, result));
    result.late = widen(result.late, lateMs);
    if (status === 'passed') this.checksPassed++;
    if (status === 'passed') result.passes = (result.passes ?? 0) + 1;
    if (isFailure(status)) result.failures = (result.failures ?? 0) + 1;
    if (!isFailure(result.status) || (status === 'trouble' && result.status === 'failed')) {
      [result.status, result.detail] = [status, detail];
    }
    return record;
  }

  /** The start of a round of a paced repeat, which has a line in the report but is no step. */
  addRound(place: Place, isOverrun: boolean): void {
    const result = this.#keep(place);
    result.runs++;
    result.status = 'done';
    result.overruns = (result.overruns ?? 0) + Number(isOverrun);
    result.detail = `${result.overruns} ${result.overruns === 1 ? 'overrun' : 'overruns'}`;
  }

  /** For a line of `finally` that a cut kept from running, or from running every time. */
  markUnrun(place: Place): LineResult {
    const result = this.#keep(place);
    const extent = result.runs > 0 ? 'Not run every time' : 'Not run';
    if (!isFailure(result.status)) result.detail = `${extent}: finally was cut short`;
    return result;
  }

  resultOf({ line, source }: Place): LineResult {
    const result = this.#lines.get(line);
    return result ?? { line, source, status: 'skipped', detail: '', runs: 0, durationMs: 0 };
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

  #keep(place: Place): LineResult {
    const result = this.resultOf(place);
    this.#lines.set(place.line, result);
    return result;
  }
}
