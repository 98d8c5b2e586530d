// How a run ended, in words. `conclude` makes the verdict and an account in parts, from the run's
// facts. The window and the reports lay those parts out, and `summaryOf` joins them for a log or a
// terminal. A reply missed by line 2 of `repeat 20` gives:
//
//   Error in round 6 of 20: No reply came (line 2). 7 of 21 steps ran. Clean-up finished.
//   └word┘└────extent─────┘ └───cause───┘ └─line─┘  └─────────────details───────────────┘
import { counted, grouped, listOf, withFullStop } from '../protocol/text';
import type { Script } from '../script/task';
import { isFailure } from './failures';
import type { Account, LineResult, RunResult, StepRecord, Verdict } from './result';
import { lateNote } from './step';

/** A summary names at most this many lines. The report's table of lines has them all. */
const MOST_NAMED = 10;

export const KEPT_GOING = 'Keep going was on.';

export const WITHHELD = 'It would close a relay after All Off';

/** The mark and word for each verdict, wherever it shows. `done` is a pass that checked nothing. */
const VERDICTS = {
  passed: { mark: '✓', word: 'Passed' },
  done: { mark: '•', word: 'Done' },
  failed: { mark: '✗', word: 'Failed' },
  stopped: { mark: '■', word: 'Stopped' },
  trouble: { mark: '!', word: 'Error' },
};

type Judged = Pick<RunResult, 'verdict' | 'isUnchecked'>;

export interface VerdictLabel {
  kind: keyof typeof VERDICTS;
  mark: string;
  word: string;
}

export function labelOf({ verdict, isUnchecked }: Judged): VerdictLabel {
  const kind = isUnchecked ? 'done' : verdict;
  return { kind, ...VERDICTS[kind] };
}

export interface RunEnd {
  script: Script;
  lines: readonly LineResult[];
  failures: readonly StepRecord[];
  stepsDone: number;
  keepsGoing?: boolean;
  /**
   * Where and why the run was stopped. `isCounted` means that the line's runs count the last one.
   */
  stop?: { line: number; reason: string; isCounted?: boolean };
  /** Why the watchdog stopped guarding the run. */
  lapse?: string;
  /** Why even `finally` was cut short, and its lines that did not run, or not every time. */
  cut?: { reason: string; unrun: readonly LineResult[] };
}

/** One thing that went wrong, with the verdict that it would give by itself. */
type Incident = Pick<Account, 'extent' | 'line' | 'cause'> & { verdict: Verdict };

/** Trouble outranks a failed check, because it can leave the relays in any state. */
const WORST_FIRST: readonly Verdict[] = ['trouble', 'failed', 'stopped'];

const total = (
  lines: readonly LineResult[],
  of: (line: LineResult) => number | undefined,
): number => lines.reduce((sum, line) => sum + (of(line) ?? 0), 0);

export const checksOf = (lines: readonly LineResult[]): { passed: number; failed: number } => ({
  passed: total(lines, ({ passes }) => passes),
  failed: total(lines, ({ failures }) => failures),
});

/** Says where a step is, as "in round 6 of 20" or "in the clean-up", if it is in either. */
export function extentOf(
  { body, finallyLine }: Script,
  { line, round }: Pick<StepRecord, 'line' | 'round'>,
): string | undefined {
  if (line > finallyLine) return 'in the clean-up';
  const outermost = body.findLast((item) => item.line <= line);
  if (!round || !outermost || 'task' in outermost) return;
  return `in round ${grouped(round)} of ${grouped(outermost.count)}`;
}

/** Gives the round in which the run was stopped, from how often the stopped step had run. */
function roundAt(
  { line, isCounted }: NonNullable<RunEnd['stop']>,
  ending: RunEnd,
): number | undefined {
  const outermost = ending.script.body.findLast((item) => item.line <= line);
  const step = ending.script.steps.find((each) => each.line >= line);
  if (!step || !outermost || 'task' in outermost) return;
  const runs = ending.lines.find((each) => each.line === step.line)?.runs ?? 0;
  return Math.floor((runs - Number(isCounted ?? false)) / (step.runs / outermost.count)) + 1;
}

/** Lists what went wrong, worst first. A reason that an earlier incident gives is not repeated. */
function incidentsOf(ending: RunEnd): Incident[] {
  const { script, lines, failures, stop, cut, lapse } = ending;
  const incidents: Incident[] = [];
  // The list of failures has their order and their rounds, but may lack those in its middle.
  const steps: (StepRecord | LineResult)[] = [...failures, ...lines];
  for (const isCleanUp of [false, true]) {
    for (const verdict of ['trouble', 'failed'] as const) {
      const step = steps.find(
        ({ line, status }) => status === verdict && line > script.finallyLine === isCleanUp,
      );
      if (!step) continue;
      // Lateness belongs in the account's details, and not beside the verdict.
      const cause = step.detail.replace(lateNote('lateMs' in step ? step.lateMs : undefined), '');
      incidents.push({ verdict, extent: extentOf(script, step), line: step.line, cause });
    }
  }
  const isTold = (reason: string): boolean => incidents.some(({ cause }) => cause.includes(reason));
  if (stop && !isTold(stop.reason)) {
    const { line, reason } = stop;
    const extent = extentOf(script, { line, round: roundAt(stop, ending) });
    const isTrouble = [cut?.reason, lapse].some((cause) => cause && reason.includes(cause));
    incidents.push({ verdict: isTrouble ? 'trouble' : 'stopped', extent, line, cause: reason });
  }
  if (lapse && !isTold(lapse)) incidents.push({ verdict: 'trouble', cause: lapse });
  if (cut) {
    const extent = script.cleanup.length > 0 ? 'in the clean-up' : undefined;
    const isNew = !isTold(cut.reason) || incidents.every(({ verdict }) => verdict !== 'trouble');
    if (isNew) incidents.push({ verdict: 'trouble', extent, cause: cut.reason });
  }
  return incidents.sort((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict));
}

function nameLines(lines: readonly LineResult[]): string {
  const named = lines.slice(0, MOST_NAMED).map(({ line, source }) => `line ${line} (${source})`);
  const more = lines.length - named.length;
  return listOf(more > 0 ? [...named, `${more} more`] : named);
}

function missedTimes(lines: readonly LineResult[]): string[] {
  const overruns = total(lines, ({ overruns }) => overruns);
  const late = total(lines, ({ late }) => late?.count);
  const worstMs = lines.reduce((worst, { late }) => Math.max(worst, late?.greatest ?? 0), 0);
  return [
    ...(overruns ? [`${counted(overruns, 'overrun')}.`] : []),
    ...(late ? [`${counted(late, 'step')} went out late, by up to ${Math.ceil(worstMs)} ms.`] : []),
  ];
}

type StepCounts = Pick<RunEnd, 'lines' | 'stepsDone'>;

/** Counts the steps that ran. `stepsDone` counts their records, which a skipped step has too. */
export const stepsRun = ({ lines, stepsDone }: StepCounts): number =>
  stepsDone - total(lines, ({ skips }) => skips);

export const describeSteps = (run: StepCounts, stepsTotal: number): string =>
  `${grouped(stepsRun(run))} of ${counted(stepsTotal, 'step')} ran.`;

export function conclude(ending: RunEnd): Judged & { account: Account } {
  const { script, lines, stop, cut } = ending;
  const cleanup = lines.filter(({ line }) => line > script.finallyLine);
  const withheld = cleanup.filter(
    ({ status, detail }) => status === 'skipped' && detail === WITHHELD,
  );
  const incidents = incidentsOf(ending);
  const { passed, failed: faults } = checksOf(lines);
  // A step that met trouble was not judged, so it is no failed check.
  const failed = faults - ending.failures.filter(({ status }) => status === 'trouble').length;
  const asides = [...missedTimes(lines), ...(ending.keepsGoing ? [KEPT_GOING] : [])];
  if (incidents.length === 0 && withheld.length === 0) {
    const steps = counted(stepsRun(ending), 'step');
    if (passed === 0) {
      const details = [`${steps} ran.`, ...asides];
      const account = { cause: 'nothing was checked.', warnings: [], details };
      return { verdict: 'passed', isUnchecked: true, account };
    }
    const cause = `${counted(passed, 'check')} in ${steps}.`;
    return { verdict: 'passed', account: { cause, warnings: [], details: asides } };
  }

  if (withheld.length > 0) {
    const cause = `Skipped, to keep the relays open after All Off: ${nameLines(withheld)}.`;
    incidents.push({ verdict: 'stopped', extent: 'in the clean-up', cause });
  }
  const [{ verdict, ...worst }, ...others] = incidents as [Incident, ...Incident[]];
  const warnings = others.map((incident) => openingOf(incident, incident));
  const details = [describeSteps(ending, script.stepsTotal)];
  if (failed > 1)
    details.unshift(`${grouped(failed)} of ${counted(failed + passed, 'check')} failed.`);
  if (cut?.unrun.length) {
    const extent = cleanup.some(({ runs }) => runs > 0) ? 'finish' : 'run';
    // A load may still be on, so this goes before any failed check.
    warnings.unshift(
      `Clean-up could not ${extent}: check the relays and their loads.`,
      `Not run: ${nameLines(cut.unrun)}.`,
    );
  } else if (
    cleanup.length > 0 &&
    !cleanup.some(({ status }) => isFailure(status)) &&
    (stop?.line ?? 0) < script.finallyLine
  ) {
    details.push('Clean-up finished.');
  }
  return { verdict, account: { ...worst, warnings, details: [...details, ...asides] } };
}

/** The cause as a sentence that ends with its line. */
export const causeOf = ({ cause, line }: Pick<Account, 'cause' | 'line'>): string =>
  line === undefined ? withFullStop(cause) : `${cause.replace(/\.$/, '')} (line ${line}).`;

/** The summary's first sentence, which gives the verdict's word, where the run was, and why. */
function openingOf(judged: Judged, account: Omit<Incident, 'verdict'>): string {
  const { kind, word } = labelOf(judged);
  const { extent, line, cause } = account;
  if (extent) return `${word} ${extent}: ${causeOf(account)}`;
  if (line !== undefined) return `${word} at line ${line}: ${withFullStop(cause)}`;
  return `${word}${kind === 'passed' ? ':' : kind === 'done' ? ',' : '.'} ${cause}`;
}

export function summaryOf(ended: Judged & { account: Account }): string {
  const { account } = ended;
  return [openingOf(ended, account), ...account.warnings, ...account.details].join(' ');
}

/** Gives a result's account. An early record has none, so its summary is used as it was written. */
export const accountOf = ({ account, summary }: Pick<RunResult, 'account' | 'summary'>): Account =>
  account ?? { cause: summary, warnings: [], details: [] };
