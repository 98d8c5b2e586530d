// The HTML report's listing of the script, with each line's outcome, figures and plot.
import { counted, grouped } from '../protocol/text';
import { isFailure } from '../run/failures';
import type { LineResult, RunResult } from '../run/result';
import { figuresOf } from './figures';
import { clipped, markup, type Content, type Markup } from './markup';
import { plot } from './plot';

/** These limits keep all plots together to about 400 kB. */
const [MAX_PLOTS, MAX_COLUMNS] = [200, 8000];

/** A line's detail is clipped to this length, because an instrument can answer with pages. */
const MAX_DETAIL = 1000;

const STATUS = {
  passed: '✓ Passed',
  failed: '✗ Failed',
  trouble: '! Error',
  done: 'Done',
  skipped: 'Not run',
};

function outcomeOf(result: LineResult): Content {
  const { status, detail, runs, overruns } = result;
  if (overruns !== undefined) return `${counted(runs, 'round')}, ${detail}`;
  const shown = clipped(detail, MAX_DETAIL);
  if (runs < 2) return shown;
  const times = result.passes || result.failures ? [] : [`${grouped(runs)} times`];
  const figures = [...times, ...figuresOf(result).split('; ')];
  const which = detail && markup`${isFailure(status) ? 'First failure' : 'Last'}: ${shown}`;
  return [which, figures.map((figure) => markup`<small>${figure}</small>`)];
}

function rowOf(line: number, text: string, result?: LineResult, drawing?: Markup): Markup {
  const code = markup`<code>${text}</code>`;
  if (!result) {
    const isComment = /^\s*[;#]/.test(text);
    return markup`<tr${isComment && markup` class="comment"`}><td>${line}<td colspan="3">${code}`;
  }
  return markup`<tr class="${result.status}${drawing && ' plotted'}">
    <td>${line}<td>${code}<td>${STATUS[result.status]}<td>${outcomeOf(result)}
    ${drawing && markup`<tr><td colspan="4">${drawing}`}`;
}

function gapRow(first: number, last: number): Markup {
  const which = first === last ? `line ${first}` : `lines ${first} to ${last}`;
  return markup`<tr class="gap"><td colspan="4">Not shown: ${which}.`;
}

/** Orders line numbers by their claim to space: failed lines, then plotted lines, then the rest. */
function* linesByPriority(
  failed: LineResult[],
  plotted: LineResult[],
  lastLine: number,
): Generator<number> {
  const plottedFailures = plotted.filter(({ status }) => isFailure(status));
  for (const lines of [plottedFailures, failed, plotted]) for (const { line } of lines) yield line;
  for (let line = 1; line <= lastLine; line++) yield line;
}

/**
 * Lists as much of the script as fits in `room` bytes. It yields small pieces, some of them empty,
 * so that the caller can let the event loop turn.
 */
export function* scriptSection({ text, lines }: RunResult, room: number): Generator<Markup> {
  const results = new Map(lines.map((each) => [each.line, each]));
  // A damaged record may have lost the script's text. Each step's own source is then shown.
  const texts = text.trimEnd().split(/\r\n?|\n/);
  const lastLine = Math.max(texts.length, lines.at(-1)?.line ?? 0);
  const failed = lines.filter(({ status }) => isFailure(status));
  const plotted = lines
    .filter(({ trace }) => trace)
    .sort((a, b) => Number(isFailure(b.status)) - Number(isFailure(a.status)))
    .slice(0, MAX_PLOTS);

  const rows = new Map<number, Markup>();
  const gapBytes = gapRow(lastLine, lastLine + 1).bytes + 1;
  for (const line of linesByPriority(failed, plotted, lastLine)) {
    if (rows.has(line)) continue;
    const result = results.get(line);
    const trace = plotted.find((each) => each === result)?.trace;
    const drawing = trace && plot(trace, MAX_COLUMNS / plotted.length);
    const row = rowOf(line, texts[line - 1] || (result?.source ?? ''), result, drawing);
    // A row can split a gap in two, shorten it, or close it.
    const newGaps = 1 - Number(rows.has(line - 1)) - Number(rows.has(line + 1));
    room -= row.bytes + 1 + newGaps * gapBytes;
    if (room < 0) break;
    rows.set(line, row);
    yield markup``;
  }

  const isShown = ({ line }: LineResult): boolean => rows.has(line);
  const plotCount = plotted.filter(isShown).length;
  const unplotted =
    lines.filter(({ numbers, trace }) => trace ?? (numbers?.count ?? 0) > 1).length - plotCount;
  const hiddenFailures = failed.length - failed.filter(isShown).length;
  const notes = [
    plotCount > 0 &&
      'In a plot, limits are dashed, and one with an arrow is off the scale. A band marks a failure or a reply with no number, and a dot a reading that failed.',
    plotted.some(({ trace }) => trace?.isTime) &&
      'A wait until is plotted by the time that it took.',
    unplotted > 0 && `Not plotted: ${counted(unplotted, 'line')}. Failed lines are plotted first.`,
    rows.size < lastLine &&
      `Not shown, to keep this file small: ${counted(lastLine - rows.size, 'line')}, of which ${hiddenFailures ? grouped(hiddenFailures) : 'none'} failed. The JUnit report has every line with a step.`,
  ];
  yield markup`<h2>The script as it ran</h2>
    ${notes.map((note) => note && markup`<p class="key">${note}</p>`)}
    <table class="script"><thead><tr>
    <th class="line">Line<th style="width:36%">Step<th style="width:5.5em">Result<th>Detail
    </thead><tbody>`;
  let next = 1;
  for (const [line, row] of [...rows].sort(([a], [b]) => a - b)) {
    if (line > next) yield gapRow(next, line - 1);
    yield row;
    next = line + 1;
  }
  yield markup`${next <= lastLine && gapRow(next, lastLine)}</table>`;
}
