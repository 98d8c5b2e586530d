import { BYTE_ORDER_MARK, csvLine, type Cell } from '../files/csv';
import { localTime } from '../files/local-time';
import { showControls } from '../protocol/text';
import { nameUnit } from '../transport/transport';
import { figuresOf } from './figures';
import type { LineResult, RunResult, StepRecord } from './types';

const isoTime = (time: number): string => new Date(time).toISOString();
const seconds = (ms: number): string => (ms / 1000).toFixed(3);

/** XML 1.0 has no way to write most control characters, or half a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\t]|[\p{Cs}\uFFFE\uFFFF]/gu, showControls)
    .replace(/[<>&"\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Its content is text, or the lines of other elements. */
function element(name: string, attributes: object, content: string | string[] = []): string[] {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    return ` ${key}="${escapeXml(String(value))}"`;
  });
  const start = `<${name}${pairs.join('')}`;
  if (content.length === 0) return [`${start}/>`];
  if (typeof content === 'string') return [`${start}>${escapeXml(content)}</${name}>`];
  return [`${start}>`, ...content.map((child) => `  ${child}`), `</${name}>`];
}

type TestCase = Pick<LineResult, 'status' | 'detail' | 'durationMs'> & {
  name: string;
  output?: string;
};

const JUNIT_MARKS: Partial<Record<LineResult['status'], string>> = {
  failed: 'failure',
  trouble: 'error',
  skipped: 'skipped',
};

/** One test case for each line that holds a step. */
export function junitReport(result: RunResult): string {
  const { verdict, summary } = result;
  const unit = nameUnit(result.unit);
  const cases: TestCase[] = result.lines.map((line) => ({
    ...line,
    output: outputOf(line),
    name: `line ${line.line}: ${line.source}`,
    detail: line.detail || (line.status === 'skipped' ? 'Not reached' : ''),
  }));
  // Skipped lines alone would show as a pass, and so would a record that has lost its failed line.
  const status = verdict === 'failed' ? 'failed' : 'trouble';
  const isShown = verdict === 'failed' && cases.some((each) => each.status === status);
  if (verdict !== 'passed' && !isShown) {
    cases.push({ name: 'the run', status, detail: summary, durationMs: 0 });
  }
  return junitOf(result, `${result.name} on ${unit}`, { unit, verdict, summary }, cases);
}

/** What stands for a run's report until it has one. */
export function unfinishedJunit(name: string): string {
  const summary = 'The run did not finish: it never started, or was killed, or is still going.';
  const cases: TestCase[] = [
    { name: 'the run', status: 'trouble', detail: summary, durationMs: 0 },
  ];
  const run = { name, startedAt: Date.now(), durationMs: 0 };
  return junitOf(run, name, { verdict: 'trouble', summary }, cases);
}

function outputOf(line: LineResult): string {
  if (line.overruns !== undefined) return line.detail;
  return [figuresOf(line), line.status === 'passed' ? line.detail : ''].filter(Boolean).join('; ');
}

function junitOf(
  result: Pick<RunResult, 'name' | 'startedAt' | 'durationMs'>,
  title: string,
  about: Readonly<Record<string, string>>,
  cases: readonly TestCase[],
): string {
  const count = (wanted: LineResult['status']): number =>
    cases.filter(({ status }) => status === wanted).length;
  const totals = {
    tests: cases.length,
    failures: count('failed'),
    errors: count('trouble'),
    time: seconds(result.durationMs),
  };
  const properties = Object.entries(about).flatMap(([name, value]) =>
    element('property', { name, value }),
  );
  const testCases = cases.flatMap(({ name, status, detail, durationMs, output }) => {
    const mark = JUNIT_MARKS[status];
    const attributes = { name, classname: result.name, time: seconds(durationMs) };
    return element('testcase', attributes, [
      // Some readers take the reason from the message, and others from the text alone.
      ...(mark ? element(mark, { message: detail }, detail) : []),
      ...(output ? element('system-out', {}, output) : []),
    ]);
  });
  const suite = element(
    'testsuite',
    {
      name: title,
      ...totals,
      skipped: count('skipped'),
      timestamp: isoTime(result.startedAt),
    },
    [...element('properties', {}, properties), ...testCases],
  );
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, ...element('testsuites', totals, suite), ''].join('\n');
}

export const CSV_HEADINGS = [
  ...['time', 'unit', 'step', 'line', 'source', 'status', 'reply', 'volts', 'detail'],
  ...['local_time', 'number', 'duration_ms'],
];

export function stepRow(unit: string, record: StepRecord): Cell[] {
  const { time, number, line, source, status, reply = '', volts, detail, value } = record;
  const ms = record.durationMs === undefined ? undefined : Number(record.durationMs.toFixed(1));
  const step = [number, line, source, status, showControls(reply), volts, detail];
  return [isoTime(time), unit, ...step, localTime(time), value, ms];
}

export function verdictRow(result: RunResult, note = ''): Cell[] {
  const { unit, verdict, summary, startedAt, durationMs } = result;
  const end = startedAt + durationMs;
  const cells = ['', '', '(verdict)', verdict, '', '', summary + note];
  return [isoTime(end), nameUnit(unit), ...cells, localTime(end), '', Math.round(durationMs)];
}

/** One row for each step that the result holds, then one for the verdict. */
export function csvReport(result: RunResult): string {
  const unit = nameUnit(result.unit);
  const dropped = result.stepsDone - result.records.length;
  const note = dropped > 0 ? ` The first ${dropped} steps are not listed.` : '';
  const steps = result.records.map((record) => stepRow(unit, record));
  return BYTE_ORDER_MARK + [CSV_HEADINGS, ...steps, verdictRow(result, note)].map(csvLine).join('');
}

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
  return [heading, ...lines, summary, ''].join('\n');
}
