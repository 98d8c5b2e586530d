import { showControls } from '../protocol/text';
import { nameUnit } from '../transport/transport';
import type { LineResult, RunResult } from '../run/result';
import { figuresOf } from './figures';
import { failureLines, isoTime, remarksOf, seconds, UNFINISHED, withItem } from './wording';

/** XML 1.0 has no way to write most control characters, or half a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\t]|[\p{Cs}\uFFFE\uFFFF]/gu, showControls)
    .replace(/[<>&"\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Gives the lines of an XML element, whose content is either text or its children's lines. */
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

/** Makes the JUnit report, with one test case for each line that holds a step. */
export function junitReport(result: RunResult): string {
  const { verdict, summary } = result;
  const unit = nameUnit(result.unit);
  const cases: TestCase[] = result.lines.map((line) => ({
    ...line,
    output: outputOf(line),
    name: `line ${line.line}: ${line.source}`,
    detail: line.detail || (line.status === 'skipped' ? 'Not reached' : ''),
  }));
  // A run that did not pass needs a case that says so. Otherwise a stopped run with only skipped
  // lines, or a record that has lost its failed line, would show as a pass.
  const status = verdict === 'failed' ? 'failed' : 'trouble';
  const isShown = verdict === 'failed' && cases.some((each) => each.status === status);
  if (verdict !== 'passed' && !isShown) {
    cases.push({ name: 'the run', status, detail: summary, durationMs: 0 });
  }
  const about = [...Object.entries({ unit, verdict, summary }), ...remarksOf(result)];
  const appendix = (result.appendix ?? []).flatMap(({ title, text }) => [
    title,
    ...text.split('\n'),
  ]);
  const output = [...failureLines(result), ...appendix];
  return junitOf(result, withItem(result, `${result.name} on ${unit}`), about, cases, output);
}

/** Makes the placeholder that a report's file holds until the run ends. */
export function unfinishedJunit(name: string): string {
  const cases: TestCase[] = [
    { name: 'the run', status: 'trouble', detail: UNFINISHED, durationMs: 0 },
  ];
  const run = { name, startedAt: Date.now(), durationMs: 0 };
  return junitOf(run, name, Object.entries({ verdict: 'trouble', summary: UNFINISHED }), cases);
}

function outputOf(line: LineResult): string {
  if (line.overruns !== undefined) return line.detail;
  return [figuresOf(line), line.status === 'passed' ? line.detail : ''].filter(Boolean).join('; ');
}

function junitOf(
  result: Pick<RunResult, 'name' | 'startedAt' | 'durationMs'>,
  title: string,
  about: readonly (readonly [string, string])[],
  cases: readonly TestCase[],
  outputLines: readonly string[] = [],
): string {
  const count = (wanted: LineResult['status']): number =>
    cases.filter(({ status }) => status === wanted).length;
  const totals = {
    tests: cases.length,
    failures: count('failed'),
    errors: count('trouble'),
    time: seconds(result.durationMs),
  };
  const properties = about.flatMap(([name, value]) => element('property', { name, value }));
  const testCases = cases.flatMap(({ name, status, detail, durationMs, output }) => {
    const mark = JUNIT_MARKS[status];
    const attributes = { name, classname: result.name, time: seconds(durationMs) };
    return element('testcase', attributes, [
      // Some JUnit tools take the reason from the message, and others only from the text.
      ...(mark ? element(mark, { message: detail }, detail) : []),
      ...(output ? element('system-out', {}, output) : []),
    ]);
  });
  const output = outputLines.map(escapeXml).join('&#10;');
  const suite = element(
    'testsuite',
    {
      name: title,
      ...totals,
      skipped: count('skipped'),
      timestamp: isoTime(result.startedAt),
    },
    [
      ...element('properties', {}, properties),
      ...testCases,
      ...(output ? [`<system-out>${output}</system-out>`] : []),
    ],
  );
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, ...element('testsuites', totals, suite), ''].join('\n');
}
