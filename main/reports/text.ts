import { capitalise } from '../protocol/text';
import { nameUnit } from '../transport/transport';
import type { RunResult } from '../run/result';
import { figuresOf } from './figures';
import { failureLines, isoTime, remarksOf, seconds } from './wording';

export function textReport(result: RunResult): string {
  const lines = result.lines.flatMap((lineResult) => {
    const { line, status, source, detail, runs } = lineResult;
    const times = runs > 1 ? ` [${runs} runs]` : '';
    const text = `${String(line).padStart(4)}  ${status.padEnd(7)}  ${source.padEnd(24)}  ${detail}`;
    const figures = figuresOf(lineResult);
    return [text.trimEnd() + times, ...(figures ? [' '.repeat(15) + figures] : [])];
  });
  const { name, unit, startedAt, durationMs, summary } = result;
  const heading = `${nameUnit(unit)}, ${isoTime(startedAt)}, ${seconds(durationMs)} s, ${name}`;
  const remarks = remarksOf(result).map(([label, text]) => `${capitalise(label)}: ${text}`);
  return [heading, ...lines, ...failureLines(result), ...remarks, summary, ''].join('\n');
}
