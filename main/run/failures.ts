import { withFullStop } from '../protocol/text';
import { Ring } from '../ring';
import { KEPT_FAILURES } from '../script/limits';
import type { LineResult, StepRecord } from './result';

export const isFailure = (status: LineResult['status']): status is 'failed' | 'trouble' =>
  status === 'failed' || status === 'trouble';

/** The fields of a failed step that every list of failures shows. */
interface Failure {
  line: number;
  round?: number;
  time: number;
  reply?: string;
  detail: string;
}

export const fullDetailOf = ({ detail, innerRounds }: StepRecord): string =>
  innerRounds ? `${withFullStop(detail)} ${innerRounds}` : detail;

export function failureOf(step: StepRecord): Failure {
  const { line, round, time, reply } = step;
  return { line, round, time, reply, detail: fullDetailOf(step) };
}

/** Keeps a run's first and last failures, to show how a fault began and ended. All are counted. */
export class Failures {
  count = 0;
  readonly #first: StepRecord[] = [];
  readonly #last = new Ring<StepRecord>(KEPT_FAILURES);

  add(step: StepRecord): void {
    if (this.count++ < KEPT_FAILURES) this.#first.push(step);
    else this.#last.push(step);
  }

  get kept(): StepRecord[] {
    return [...this.#first, ...this.#last.slice()];
  }
}
