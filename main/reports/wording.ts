// The wording that the text, CSV, JUnit and HTML reports share.
import { localTime } from '../files/local-time';
import { counted, formatDuration, grouped } from '../protocol/text';
import { fullDetailOf } from '../run/failures';
import { KEPT_FAILURES } from '../script/limits';
import type { ChannelMark, RunResult, StepRecord } from '../run/result';

export const UNFINISHED =
  'The run did not finish: it never started, or was killed, or is still going.';

const MOST_WARNINGS = 5;

export const isoTime = (time: number): string => new Date(time).toISOString();
export const seconds = (ms: number): string => (ms / 1000).toFixed(3);

/** Formats a time in the local zone, with its offset: "2026-03-01 14:05:07 UTC+01:00". */
export function zonedTime(time: number): string {
  const minutes = -new Date(time).getTimezoneOffset();
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return `${localTime(time).slice(0, 19)} UTC${minutes === 0 ? '' : (minutes < 0 ? '−' : '+') + offset}`;
}

/** Puts the tested item first in a report's title, so that a batch of reports sorts by it. */
export const withItem = ({ item }: Pick<RunResult, 'item'>, title: string): string =>
  item === undefined ? title : `${item}: ${title}`;

const SIGNS = { passed: '✓ ', failed: '✗ ', trouble: '! ', untested: '' };

export const showMark = ({ status, text }: ChannelMark): string => (SIGNS[status] + text).trim();

export const titleOf = ({ name, isEdited }: Pick<RunResult, 'name' | 'isEdited'>): string =>
  isEdited ? `${name} (edited)` : name;

export const editedNotice = ({ name }: RunResult): string =>
  `The text was changed from ${name}, and had not been saved.`;

export const missingNotice = (count: number): string =>
  `The record is missing ${counted(count, 'step')}, so failures and figures may be missing too.`;

export const describeGuard = ({ watchdogMs }: RunResult): string | undefined =>
  watchdogMs
    ? `The run was guarded by the unit's watchdog, set to ${formatDuration(watchdogMs)}.`
    : undefined;

export function describeWarnings({ warnings = [] }: RunResult): string {
  const listed = warnings
    .slice(0, MOST_WARNINGS)
    .map(({ line, message }) => `Line ${line}: ${message}`);
  const left = warnings.length - listed.length;
  return [...listed, ...(left > 0 ? [`Not listed: ${counted(left, 'warning')}.`] : [])].join(' ');
}

/** Lists what a reader must know besides the verdict, as pairs of label and text. */
export function remarksOf(result: RunResult): [label: string, text: string][] {
  const { item, operator, note, isEdited, stepsMissing, notTested = [] } = result;
  const remarks: [string, string | undefined][] = [
    ['item', item],
    ['operator', operator],
    ['note', note],
    ['script', isEdited ? editedNotice(result) : undefined],
    ['record', stepsMissing ? missingNotice(stepsMissing) : undefined],
    ['watchdog', describeGuard(result)],
    ['warnings', describeWarnings(result)],
    ['not tested', notTested.join(' ')],
  ];
  return remarks.flatMap(([label, text]) => (text ? [[label, text.replace(/\s+/g, ' ')]] : []));
}

export function describeFailure(step: StepRecord): string {
  const round = step.round === undefined ? '' : ` in round ${grouped(step.round)}`;
  const what = step.status === 'trouble' ? 'met an error' : 'failed';
  return `Line ${step.line} ${what}${round}: ${fullDetailOf(step)}`;
}

/** Gives a row for each failure that was kept, and one that counts those left out. */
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
