// The script as it ran, with each line's outcome, figures and plot.
import { counted, grouped } from '../../protocol/text';
import { isFailure } from '../failures';
import type { LineResult, RunResult } from '../types';
import { figuresOf } from './figures';
import { markup, type Content, type Markup } from './markup';
import { plot } from './plot';

/** With these, plots take about 400 kB at most. */
const [MAX_PLOTS, MAX_COLUMNS] = [200, 8000];

const STATUS = {
  passed: '✓ Passed',
  failed: '✗ Failed',
  trouble: '! Error',
  done: 'Done',
  skipped: 'Not run',
};

/** The lines that get a plot: all that have a trace, or else those that failed before the others. */
function plotsOf(lines: readonly LineResult[]): Map<number, Markup> {
  const chosen = lines
    .flatMap(({ line, status, trace }) => (trace ? { line, trace, isBad: isFailure(status) } : []))
    .sort((a, b) => Number(b.isBad) - Number(a.isBad))
    .slice(0, MAX_PLOTS);
  return new Map(chosen.map(({ line, trace }) => [line, plot(trace, MAX_COLUMNS / chosen.length)]));
}

function outcomeOf(result: LineResult): Content {
  const { status, detail, runs, overruns } = result;
  if (overruns !== undefined) return `${counted(runs, 'round')}, ${detail}`;
  if (runs < 2) return detail;
  const times = result.passes || result.failures ? [] : [`${grouped(runs)} times`];
  const figures = [...times, ...figuresOf(result).split('; ')];
  const which = detail && `${isFailure(status) ? 'First failure' : 'Last'}: ${detail}`;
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

/** In small pieces, since a script can have 250,000 lines. */
export function* scriptSection({ text, lines }: RunResult): Generator<Markup> {
  const results = new Map(lines.map((each) => [each.line, each]));
  const plots = plotsOf(lines);
  const unplotted = lines.filter(
    ({ line, numbers }) => (numbers?.count ?? 0) > 1 && !plots.has(line),
  );
  const key =
    'In a plot, limits are dashed, and one with an arrow is off the scale. A band marks a failure or a reply with no number, and a dot a reading that failed.';
  yield markup`<h2>The script as it ran</h2>
    ${plots.size > 0 && markup`<p class="key">${key}</p>`}
    ${unplotted.length > 0 && markup`<p class="key">Not plotted: ${counted(unplotted.length, 'line')}.</p>`}
    <table class="script"><thead><tr>
    <th style="width:3.5em">Line<th style="width:40%">Step<th style="width:5.5em">Result<th>Detail
    </thead><tbody>`;
  // A damaged record may have lost the text, and still knows each step.
  const texts = text.trimEnd().split(/\r\n?|\n/);
  for (let line = 1; line <= Math.max(texts.length, lines.at(-1)?.line ?? 0); line++) {
    const result = results.get(line);
    yield rowOf(line, texts[line - 1] || (result?.source ?? ''), result, plots.get(line));
  }
  yield markup`</table>`;
}
