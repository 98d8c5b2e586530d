// The types of a run's result: the record of each step, the figures of each line, and the whole
// result that every report shows.
import type { Comparison } from '../script/expectation';
import type { ScriptError } from '../script/parse';
import type { UnitInfo } from '../transport/transport';

/** `failed` is a check that did not hold; `trouble` is a unit that was mute or lost. */
export type Verdict = 'passed' | 'failed' | 'stopped' | 'trouble';

export interface LineProgress {
  line: number;
  /** `done` is for a step with no check. A line that has failed once stays `failed`. */
  status: 'passed' | 'failed' | 'done' | 'skipped';
  detail: string;
  runs: number;
  passes?: number;
  failures?: number;
  overruns?: number;
}

export interface RunProgress {
  /** `finishing` is running the `finally` part. */
  state: 'running' | 'paused' | 'finishing' | 'finished';
  /** The line that is running, or is next. */
  line: number | undefined;
  stepsDone: number;
  stepsTotal: number;
  /** From 0 to 1, by the time that the steps should take. */
  fraction: number;
  elapsedMs: number;
  leftMs: number;
  /** Only the lines that have run. */
  lines: LineProgress[];
  verdict?: Verdict;
  summary: string;
}

export interface StepOutcome {
  /**
   * Only a step of `finally` is `skipped`: a question after a stop, or a command that would close a
   * relay after All Off.
   */
  status: 'passed' | 'done' | 'failed' | 'trouble' | 'skipped';
  /** The reply's text, as it was received. */
  reply?: string;
  /** The reply as a number, if it is one and is in range. */
  value?: number;
  /** The unit of `value`. It comes from the name's scale, the check's limit or the reply itself. */
  unit?: string;
  /** The answer to `ask item`. */
  item?: string;
  isAnalog?: boolean;
  /** The voltage of an analog reading that is in range. */
  volts?: number;
  /** The time that the step measured, where that is not simply how long the step took. */
  durationMs?: number;
  /** By how much the step missed the time that the script gave it. */
  lateMs?: number;
  detail: string;
}

/** One run of one step. */
export interface StepRecord extends StepOutcome {
  /** Counts from 1 through the whole run. */
  number: number;
  time: number;
  line: number;
  source: string;
  /** The round of the outermost repeat around the step, counted from 1. */
  round?: number;
  /** For a failed step, a sentence that gives the rounds of any inner repeats. */
  innerRounds?: string;
}

/** One column of a plot: the range of the readings in one stretch of time. */
export interface Column {
  /** The column's position, counted in columns from the first reading. */
  at: number;
  least?: number;
  greatest?: number;
  /** A check failed, or a reply gave no number. */
  hasFailure?: boolean;
}

/** A line's numbers against time, in the unit of its figures. */
export interface Trace {
  startedAt: number;
  columnMs: number;
  columns: Column[];
  unit?: string;
  /** The trace holds how long a `wait until` took each time, in ms, in place of what was read. */
  isTime?: boolean;
  limits?: readonly { sign: Comparison; value: number }[];
}

export interface Spread {
  count: number;
  least: number;
  mean: number;
  greatest: number;
}

/** All the runs of one line. The status and detail are its first failure's, or its last run's. */
export interface LineResult {
  line: number;
  source: string;
  /** A line that was never reached is `skipped` too. */
  status: StepOutcome['status'];
  detail: string;
  runs: number;
  durationMs: number;
  passes?: number;
  failures?: number;
  /** How many of its `runs` were left out, such as a question that a stop withdrew. */
  skips?: number;
  /** The spread of the numbers that the line read, in volts for an analog input. */
  numbers?: Spread;
  /** The unit of `numbers`, if they come from an instrument or a scaled name. */
  unit?: string;
  /** The spread of the line's durations. This and `late` are in ms. */
  times?: Spread;
  late?: Spread;
  /** For a paced repeat, how many rounds outlasted its interval. Its `runs` are its rounds. */
  overruns?: number;
  /** The plot of the line's numbers, if it read more than one. */
  trace?: Trace;
}

/** How a run ended, in the parts that `summary.ts` makes and joins. */
export interface Account {
  /** Where the run was when its verdict was decided: "in round 6 of 20". */
  extent?: string;
  /** What decided the verdict. */
  cause: string;
  /** The script line at which the cause arose. */
  line?: number;
  /** Sentences on what else went wrong, which the operator must read too. */
  warnings: string[];
  /** Counts and missed times, which a view may fold away. */
  details: string[];
}

/** What a unit's test found for one part of the unit. */
export interface ChannelMark {
  status: 'passed' | 'failed' | 'trouble' | 'untested';
  /** A finding such as "PA1 stays low". It is empty for a pass that needs no explaining. */
  text: string;
}

/** The result of a unit's test, with a row for each relay and the input with the same number. */
export interface ChannelTable {
  headings: string[];
  /** `relay` is empty in the row of an input with no relay. A cell has one mark for each part. */
  rows: { relay: string; cells: ChannelMark[][] }[];
  /** The parts that belong to no channel, such as the watchdog. */
  others: { title: string; mark: ChannelMark }[];
}

/** How many rounds of one outermost repeat ran to their end. */
export interface RoundCount {
  line: number;
  done: number;
  total: number;
}

export interface RunResult {
  /** The script's file name. */
  name: string;
  /** The script, as it ran. */
  text: string;
  /** The text was not that of the file or example which `name` names. */
  isEdited?: boolean;
  /** The version of the app that ran the script. Early records lack it. */
  appVersion?: string;
  /** What was tested, such as a board's serial number. */
  item?: string;
  operator?: string;
  note?: string;
  unit: UnitInfo;
  startedAt: number;
  durationMs: number;
  verdict: Verdict;
  /** The run passed without making any check, so it says nothing about the unit. */
  isUnchecked?: boolean;
  /** How the run ended. Early records lack it, so read it through `accountOf`. */
  account?: Account;
  /** The verdict's word and the whole account, as one paragraph. */
  summary: string;
  stepsDone: number;
  stepsTotal: number;
  /** How far each outermost repeat got. Early records lack this. */
  rounds?: RoundCount[];
  /** Every line that holds a step or a paced repeat, whether it ran or not. */
  lines: LineResult[];
  /** The first and the last KEPT_FAILURES steps that failed or met trouble. */
  failures: StepRecord[];
  failureCount: number;
  /** How many steps a damaged or pruned record has lost from its failures, figures and plots. */
  stepsMissing?: number;
  /** The latest steps, up to MAX_RECORDS. */
  records: StepRecord[];
  /** The time of the watchdog that guarded the run, if its script had a `watchdog` line. */
  watchdogMs?: number;
  /** The warnings that the script had before it ran. */
  warnings?: ScriptError[];
  /** The table of channels, which only a unit's test has. */
  channels?: ChannelTable;
  /** What a pass does not vouch for, each as a sentence. */
  notTested?: string[];
  /** Sections for the end of a report. Their text keeps its line breaks and spacing. */
  appendix?: { title: string; text: string }[];
}
