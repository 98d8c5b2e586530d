import { counted, grouped, listOf } from '../protocol/text';
import { isFailure } from './failures';
import type { LineResult, RunResult, Verdict } from './result';

/** The report's own lines name them all. */
const MOST_NAMED = 10;

export const KEPT_GOING = 'Keep going was on.';

export const WITHHELD = 'It would close a relay after All Off';

export interface Ending {
  lines: readonly LineResult[];
  finallyLine: number;
  checksPassed: number;
  stepsDone: number;
  keepsGoing?: boolean;
  /** Where and why the run was stopped before its `finally`. */
  stop?: { line: number; reason: string };
  /** Why even `finally` was cut short, and its lines that did not run, or not every time. */
  cut?: { reason: string; unrun: readonly LineResult[] };
}

function nameLines(lines: readonly LineResult[]): string {
  const named = lines.slice(0, MOST_NAMED).map(({ line, source }) => `line ${line} (${source})`);
  const more = lines.length - named.length;
  return listOf(more > 0 ? [...named, `${more} more`] : named);
}

const sum = (counts: readonly (number | undefined)[]): number =>
  counts.reduce((total: number, count = 0) => total + count, 0);

function missedTimes(lines: readonly LineResult[]): string[] {
  const overruns = sum(lines.map(({ overruns }) => overruns));
  const late = sum(lines.map(({ late }) => late?.count));
  const worstMs = lines.reduce((worst, { late }) => Math.max(worst, late?.greatest ?? 0), 0);
  return [
    ...(overruns ? [`${counted(overruns, 'overrun')}.`] : []),
    ...(late ? [`${counted(late, 'step')} went out late, by up to ${Math.ceil(worstMs)} ms.`] : []),
  ];
}

/** Trouble outranks a failed check, because it can leave the relays in any state. */
function verdictOf({ lines, stop, cut }: Ending, withheld: readonly LineResult[]): Verdict {
  if (cut || lines.some(({ status }) => status === 'trouble')) return 'trouble';
  if (lines.some(({ status }) => status === 'failed')) return 'failed';
  return stop || withheld.length > 0 ? 'stopped' : 'passed';
}

export function summarise(ending: Ending): Pick<RunResult, 'verdict' | 'isUnchecked' | 'summary'> {
  const { lines, finallyLine, stop, cut } = ending;
  const cleanup = lines.filter(({ line }) => line > finallyLine);
  const withheld = cleanup.filter(
    ({ status, detail }) => status === 'skipped' && detail === WITHHELD,
  );
  const verdict = verdictOf(ending, withheld);
  const remarks = [...missedTimes(lines), ...(ending.keepsGoing ? [KEPT_GOING] : [])];
  if (verdict === 'passed' && ending.checksPassed === 0) {
    const done = `Done, nothing was checked. ${counted(ending.stepsDone, 'step')} ran.`;
    return { verdict, isUnchecked: true, summary: [done, ...remarks].join(' ') };
  }
  if (verdict === 'passed') {
    const checks = counted(ending.checksPassed, 'check');
    const passed = `Passed: ${checks} in ${counted(ending.stepsDone, 'step')}.`;
    return { verdict, summary: [passed, ...remarks].join(' ') };
  }

  const body = lines.filter(({ line }) => line < finallyLine);
  const inBody =
    body.find(({ status }) => status === 'trouble') ??
    body.find(({ status }) => status === 'failed');
  const inCleanup = cleanup.find(({ status }) => isFailure(status));
  const sentences: string[] = [];
  if (stop) sentences.push(`Stopped at line ${stop.line}. ${stop.reason}`);
  if (inBody) sentences.push(`Failed at line ${inBody.line}: ${inBody.detail}`);
  if (inCleanup) {
    sentences.push(`Clean-up failed at line ${inCleanup.line}: ${inCleanup.detail}`);
  }
  const failures = sum(lines.map(({ failures }) => failures));
  if (failures > 1) {
    sentences.push(
      `${grouped(failures)} of ${counted(failures + ending.checksPassed, 'check')} failed.`,
    );
  }
  if (cut && !sentences.some((text) => text.includes(cut.reason))) sentences.push(cut.reason);
  if (cut?.unrun.length) {
    const extent = cleanup.some(({ runs }) => runs > 0) ? 'finish' : 'run';
    sentences.push(`Clean-up could not ${extent}: check the relays and their loads.`);
    sentences.push(`Not run: ${nameLines(cut.unrun)}.`);
  } else if (cleanup.length > 0 && !inCleanup && (stop?.line ?? 0) < finallyLine) {
    sentences.push('Clean-up finished.');
  }
  if (withheld.length > 0) {
    sentences.push(`Skipped, to keep the relays open after All Off: ${nameLines(withheld)}.`);
  }
  return { verdict, summary: [...sentences, ...remarks].join(' ') };
}

/** The summary for a place beside the list of failures, which has their details. */
export function briefSummary({ summary, failures }: RunResult): string {
  const brief = failures.reduce(
    (text, { line, detail }) => text.replace(`at line ${line}: ${detail}`, `at line ${line}.`),
    summary,
  );
  // "line 6. 12 of" would read as one number.
  return brief.replace(/(?<=at line \d+)\.(?= \d)/g, ';');
}
