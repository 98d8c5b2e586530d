import { alignColumns, capitalise } from '../protocol/text';
import { nameUnit } from '../transport/transport';
import type { ChannelTable, RunResult } from '../run/result';
import { figuresOf } from './figures';
import {
  failureLines,
  isoTime,
  remarksOf,
  seconds,
  showMark,
  withItem,
  zonedTime,
} from './wording';

export function textReport(result: RunResult): string {
  const lines = result.lines.flatMap((lineResult) => {
    const { line, status, source, detail, runs } = lineResult;
    const times = runs > 1 ? ` [${runs} runs]` : '';
    const text = `${String(line).padStart(4)}  ${status.padEnd(7)}  ${source.padEnd(24)}  ${detail}`;
    const figures = figuresOf(lineResult);
    return [text.trimEnd() + times, ...(figures ? [' '.repeat(15) + figures] : [])];
  });
  const { name, unit, startedAt, durationMs, summary, channels } = result;
  const start = `${isoTime(startedAt)} (${zonedTime(startedAt)})`;
  const heading = withItem(
    result,
    `${nameUnit(unit)}, ${start}, ${seconds(durationMs)} s, ${name}`,
  );
  const remarks = remarksOf(result).map(([label, text]) => `${capitalise(label)}: ${text}`);
  const table = channels ? ['', ...tableLines(channels), ''] : [];
  return [heading, ...lines, ...failureLines(result), ...remarks, ...table, summary, ''].join('\n');
}

function tableLines({ headings, rows, others }: ChannelTable): string[] {
  const texts = [
    headings,
    ...rows.map(({ relay, cells }) => [
      relay,
      ...cells.map((marks) => marks.map(showMark).join(', ')),
    ]),
  ];
  return [
    ...alignColumns(texts),
    ...others.map(({ title, mark }) => `${title}: ${showMark(mark)}`),
  ];
}
