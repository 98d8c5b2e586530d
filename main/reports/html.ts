import { version } from '../../package.json';
import { localTime } from '../files/local-time';
import { formatSpan, grouped, showControls } from '../protocol/text';
import { textInSlices } from '../slices';
import { nameUnit } from '../transport/transport';
import { failureOf } from '../run/failures';
import type { RunResult, StepRecord } from '../run/result';
import { scriptSection } from './html-script';
import { styleWith } from './html-style';
import { clipped, markup, Markup, type Content } from './markup';
import { editedNotice, listFailures, missingNotice, titleOf, UNFINISHED } from './wording';

/** Tells a report from any other page. */
export const HTML_GENERATOR = '<meta name="generator" content="ADU Console">';

const VERDICTS = {
  passed: '✓ Passed',
  failed: '✗ Failed',
  stopped: 'Stopped',
  trouble: '! Error',
};

/** Under 1 MB, with room for the script's heading and notes. */
const MAX_BYTES = 990_000;

function zonedTime(time: number): string {
  const minutes = -new Date(time).getTimezoneOffset();
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return `${localTime(time).slice(0, 19)} UTC${minutes === 0 ? '' : (minutes < 0 ? '−' : '+') + offset}`;
}

function heading(result: RunResult): Markup {
  const { unit, verdict, isUnchecked, summary, startedAt, durationMs, appVersion } = result;
  const took = durationMs < 10_000 ? `${(durationMs / 1000).toFixed(2)} s` : formatSpan(durationMs);
  const facts = Object.entries({
    Unit: nameUnit(unit),
    Script: titleOf(result),
    Started: zonedTime(startedAt),
    Ended: `${zonedTime(startedAt + durationMs)}, after ${took}`,
    Steps: `${grouped(result.stepsDone)} of ${grouped(result.stepsTotal)} ran`,
    Software: appVersion
      ? `ADU Console ${appVersion}`
      : `Not recorded. This report was made by ADU Console ${version}`,
    Operator: result.operator,
    Note: result.note?.replace(/\r\n?/g, '\n'),
  });
  const notices = [
    unit.simulated ? 'The unit was simulated, so this says nothing about a real one.' : '',
    result.isEdited ? editedNotice(result) : '',
    result.stepsMissing ? missingNotice(result.stepsMissing) : '',
  ];
  return markup`<header class="${isUnchecked ? 'done' : verdict}">
      <h1>${isUnchecked ? 'Done' : VERDICTS[verdict]}</h1><p>${clipped(summary.replace(/^Passed: /, ''), 3000)}</p>
    </header>
    <dl>${facts.map(([label, text]) => text && markup`<dt>${label}<dd>${text}`)}</dl>
    ${notices.filter(Boolean).map((notice) => markup`<p class="notice">${notice}</p>`)}`;
}

function failuresSection(result: RunResult): Content {
  if (result.failureCount === 0) return false;
  const hasRounds = result.failures.some(({ round }) => round);
  const hasReplies = result.failures.some(({ reply }) => reply);
  // An instrument can answer with pages, a thousand times over. The CSV has them whole.
  const rowOf = (step: StepRecord): Markup => {
    const { line, round, time, reply = '', detail } = failureOf(step);
    return markup`<tr><td>${line}${hasRounds && markup`<td>${round && grouped(round)}`}<td>${localTime(time)}
      ${hasReplies && markup`<td><code>${clipped(showControls(reply), 40)}</code>`}<td>${clipped(detail, 200)}`;
  };
  const gapOf = (text: string): Markup =>
    markup`<tr class="gap"><td colspan="${3 + Number(hasRounds) + Number(hasReplies)}">${text}`;
  return markup`<h2>Failures: ${grouped(result.failureCount)}</h2>
    <table class="failures"><thead><tr>
    <th class="line">Line${hasRounds && markup`<th style="width:5.5em">Round`}<th style="width:13.5em">Time
    ${hasReplies && markup`<th style="width:6em">Reply`}<th>Detail</thead><tbody>
    ${listFailures(result, rowOf, gapOf)}</table>`;
}

function opening(title: string, time: number): Markup {
  return markup`<!doctype html><html lang="en"><head><meta charset="utf-8">
    ${new Markup(HTML_GENERATOR)}
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <meta name="viewport" content="width=device-width">
    <title>${title}</title><style>${styleWith(`${title}, ${zonedTime(time)}`)}</style></head><body>`;
}

function* partsOf(result: RunResult): Generator<Markup> {
  const { unit, startedAt, notTested = [], appendix = [] } = result;
  const before = markup`${opening(`${titleOf(result)} on ${nameUnit(unit)}`, startedAt)}
    ${heading(result)}${failuresSection(result)}
    ${notTested.length > 0 && markup`<h2>Not tested</h2><ul>${notTested.map((item) => markup`<li>${item}`)}</ul>`}`;
  const after = markup`${appendix.map(({ title, text }) => markup`<h2>${title}</h2><pre>${text}</pre>`)}
    </body></html>`;
  yield before;
  yield* scriptSection(result, MAX_BYTES - before.bytes - after.bytes);
  yield after;
}

/** One page for people, with no script and nothing to fetch. It reads no step, only the result. */
export const htmlReport = (result: RunResult): AsyncGenerator<string> =>
  textInSlices(partsOf(result), ({ source }) => source && `${source}\n`);

/** What stands for a run's report until it has one. */
export function unfinishedHtml(name: string): string {
  const time = Date.now();
  return markup`${opening(name, time)}
    <header class="trouble"><h1>No result</h1><p>${UNFINISHED}</p></header>
    <dl><dt>Script<dd>${name}<dt>Tried<dd>${zonedTime(time)}</dl></body></html>`.source;
}
