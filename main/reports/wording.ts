// What the reports say alike.
import { counted, grouped } from '../protocol/text';
import { fullDetailOf } from '../run/failures';
import { KEPT_FAILURES } from '../script/limits';
import type { RunResult, StepRecord } from '../run/result';

export const UNFINISHED =
  'The run did not finish: it never started, or was killed, or is still going.';

export const isoTime = (time: number): string => new Date(time).toISOString();
export const seconds = (ms: number): string => (ms / 1000).toFixed(3);

export const titleOf = ({ name, isEdited }: Pick<RunResult, 'name' | 'isEdited'>): string =>
  isEdited ? `${name} (edited)` : name;

export const editedNotice = ({ name }: RunResult): string =>
  `The text was changed from ${name}, and had not been saved.`;

export const missingNotice = (count: number): string =>
  `The record is missing ${counted(count, 'step')}, so failures and figures may be missing too.`;

/** What a reader must know beside the verdict, each with its label. */
export function remarksOf(result: RunResult): [label: string, text: string][] {
  const { operator, note, isEdited, stepsMissing, notTested = [] } = result;
  const remarks: [string, string | undefined][] = [
    ['operator', operator],
    ['note', note],
    ['script', isEdited ? editedNotice(result) : undefined],
    ['record', stepsMissing ? missingNotice(stepsMissing) : undefined],
    ['not tested', notTested.join(' ')],
  ];
  return remarks.flatMap(([label, text]) => (text ? [[label, text.replace(/\s+/g, ' ')]] : []));
}

export function describeFailure(step: StepRecord): string {
  const round = step.round === undefined ? '' : ` in round ${grouped(step.round)}`;
  return `Line ${step.line} failed${round}: ${fullDetailOf(step)}`;
}

/** Each failure that was kept, with a count of the others in their place. */
export function listFailures<Row>(
  { failures, failureCount }: Pick<RunResult, 'failures' | 'failureCount'>,
  rowOf: (step: StepRecord) => Row,
  gapOf: (text: string) => Row,
): Row[] {
  const rows = failures.map(rowOf);
  const left = failureCount - failures.length;
  if (left > 0) rows.splice(KEPT_FAILURES, 0, gapOf(`Not listed: ${counted(left, 'failure')}.`));
  return rows;
}

export const failureLines = (result: RunResult): string[] =>
  listFailures(result, (step) => `${isoTime(step.time)}  ${describeFailure(step)}`, String);
