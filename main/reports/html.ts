import { version } from '../../package.json';
import { localTime } from '../files/local-time';
import { capitalise, formatSpan, grouped, showControls } from '../protocol/text';
import { textInSlices } from '../slices';
import { nameUnit } from '../transport/transport';
import { failureOf } from '../run/failures';
import type { ChannelTable, ChannelMark, RunResult, StepRecord } from '../run/result';
import { accountOf, causeOf, describeSteps, labelOf } from '../run/summary';
import { scriptSection } from './html-script';
import { styleWith } from './html-style';
import { clipped, markup, Markup, type Content } from './markup';
import {
  describeGuard,
  describeWarnings,
  editedNotice,
  listFailures,
  missingNotice,
  showMark,
  titleOf,
  UNFINISHED,
  withItem,
  zonedTime,
} from './wording';

/** This tag tells a report from any other HTML file. */
export const HTML_GENERATOR = '<meta name="generator" content="ADU Console">';

/** A report stays under 1 MB. The remainder is for the listing's heading and notes. */
const MAX_BYTES = 990_000;

/** How many of a script's outermost repeats have their rounds listed. */
const MOST_REPEATS = 5;

/** Gives the first line of a script's opening comment, and any lines that continue its sentence. */
function subjectOf({ text }: RunResult): string | undefined {
  const comment = /^(?:\s*[;#].*)+/.exec(text.slice(0, 2000))?.[0] ?? '';
  const [first, ...rest] = comment
    .split(/[\r\n]+/)
    .map((line) => line.replace(/^[\s;#=*-]+|[\s#=*-]+$/g, ''))
    .filter(Boolean);
  if (first === undefined) return;
  const end = rest.findIndex((line) => !/^\p{Ll}/u.test(line));
  const sentence = first.endsWith('.') ? [] : rest.slice(0, end < 0 ? undefined : end);
  return [first, ...sentence].join(' ').replace(/\.$/, '').slice(0, 200);
}

function describeRounds({ rounds = [] }: RunResult): string {
  return rounds
    .slice(0, MOST_REPEATS)
    .map(({ line, done, total }) => {
      const where = rounds.length > 1 ? ` (line ${line})` : '';
      return `${grouped(done)} of ${grouped(total)} ran${where}`;
    })
    .join(', ');
}

function heading(result: RunResult): Markup {
  const { unit, item, startedAt, durationMs, appVersion } = result;
  const { kind, mark, word } = labelOf(result);
  const account = accountOf(result);
  const took = durationMs < 10_000 ? `${(durationMs / 1000).toFixed(2)} s` : formatSpan(durationMs);
  const steps = describeSteps(result, result.stepsTotal);
  const facts = Object.entries({
    Unit: nameUnit(unit),
    Script: titleOf(result),
    Started: zonedTime(startedAt),
    Ended: `${zonedTime(startedAt + durationMs)}, after ${took}`,
    Rounds: describeRounds(result),
    Watchdog: describeGuard(result),
    Warnings: describeWarnings(result),
    Details: [...new Set([steps, ...account.details])].join(' '),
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
  const subject = subjectOf(result);
  const cause = [account.extent, causeOf(account)].filter(Boolean).join(': ');
  return markup`${subject && markup`<p class="subject">${subject}</p>`}
    <header class="${kind}"><h1>${mark} ${word}${item && markup` <span>${item}</span>`}</h1>
      ${[capitalise(cause), ...account.warnings].map((text) => markup`<p>${clipped(text, 3000)}</p>`)}
    </header>
    <dl>${facts.map(([label, text]) => text && markup`<dt>${label}<dd>${text}`)}</dl>
    ${notices.filter(Boolean).map((notice) => markup`<p class="notice">${notice}</p>`)}`;
}

function channelsSection({ headings, rows, others }: ChannelTable): Markup {
  const show = (mark: ChannelMark): Markup =>
    markup`<div class="${mark.status}">${showMark(mark)}</div>`;
  return markup`<table class="channels"><thead><tr>${headings.map((text) => markup`<th>${text}`)}</thead><tbody>
    ${rows.map(({ relay, cells }) => markup`<tr><th>${relay}${cells.map((marks) => markup`<td>${marks.map(show)}`)}`)}
    </table>
    <dl class="channels">${others.map(({ title, mark }) => markup`<dt>${title}<dd>${show(mark)}`)}</dl>`;
}

function failuresSection(result: RunResult): Content {
  if (result.failureCount === 0) return false;
  const hasRounds = result.failures.some(({ round }) => round);
  const hasReplies = result.failures.some(({ reply }) => reply);
  // Replies are clipped, because an instrument can answer with pages. The CSV has them whole.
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
  const { unit, startedAt, channels, notTested = [], appendix = [] } = result;
  const title = withItem(result, `${subjectOf(result) ?? titleOf(result)} on ${nameUnit(unit)}`);
  const untested =
    notTested.length > 0 &&
    markup`<h2>Not tested</h2><ul>${notTested.map((text) => markup`<li>${text}`)}</ul>`;
  // The first page of a unit's test can be filed, or packed with the unit, by itself.
  const findings = channels
    ? markup`<section class="first-page">${channelsSection(channels)}${untested}</section>${failuresSection(result)}`
    : [failuresSection(result), untested];
  const before = markup`${opening(title, startedAt)}${heading(result)}${findings}`;
  const after = markup`${appendix.map(({ title, text }) => markup`<h2>${title}</h2><pre>${text}</pre>`)}
    </body></html>`;
  yield before;
  yield* scriptSection(result, MAX_BYTES - before.bytes - after.bytes);
  yield after;
}

/** Makes the HTML report from the result alone: one page, with no JavaScript or outside files. */
export const htmlReport = (result: RunResult): AsyncGenerator<string> =>
  textInSlices(partsOf(result), ({ source }) => source && `${source}\n`);

/** Makes the placeholder page that a report's file holds until the run ends. */
export function unfinishedHtml(name: string): string {
  const time = Date.now();
  return markup`${opening(name, time)}
    <header class="trouble"><h1>No result</h1><p>${UNFINISHED}</p></header>
    <dl><dt>Script<dd>${name}<dt>Tried<dd>${zonedTime(time)}</dl></body></html>`.source;
}
