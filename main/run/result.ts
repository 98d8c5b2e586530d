// What a run comes to: each step's record, each line's figures, and the result that every report shows.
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
  /** `skipped` is for a step of `finally`: a question after a stop, or what would close a relay after All Off. */
  status: 'passed' | 'done' | 'failed' | 'trouble' | 'skipped';
  /** As received. */
  reply?: string;
  /** The reply as a number, if it is one and is in range. */
  value?: number;
  /** Of a scaled name's `value`, or an instrument's: the limit's, or else the reply's own. */
  unit?: string;
  /** The answer to `ask item`. */
  item?: string;
  isAnalog?: boolean;
  /** For an analog reading that is in range. */
  volts?: number;
  /** What the step timed, where that is not simply how long it took. */
  durationMs?: number;
  /** By how much it missed the time that the script gave it. */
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
  /** Of the outermost repeat around it, from 1. */
  round?: number;
  /** For a failure: the rounds of the repeats inside that one, in words. */
  innerRounds?: string;
}

/** The readings of one stretch of time.  */
export interface Column {
  /** In columns since the first reading. */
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
  /** It holds how long a `wait until` took each time, in ms, in place of what was read. */
  isTime?: boolean;
  limits?: readonly { sign: Comparison; value: number }[];
}

export interface Spread {
  count: number;
  least: number;
  mean: number;
  greatest: number;
}

/** All the runs of one line. The status and detail are of its first failure, or else its last run. */
export interface LineResult {
  line: number;
  source: string;
  /** Also `skipped` if it was not reached. */
  status: StepOutcome['status'];
  detail: string;
  runs: number;
  durationMs: number;
  passes?: number;
  failures?: number;
  /** Of its replies, in volts for an analog input. */
  numbers?: Spread;
  /** Of `numbers` from an instrument or a scaled name. */
  unit?: string;
  /** In ms, as is `late`. */
  times?: Spread;
  late?: Spread;
  /** For a paced repeat, whose runs are its rounds. */
  overruns?: number;
  /** If it read a number more than once. */
  trace?: Trace;
}

/** How a run ended, in the parts that `summary.ts` makes and joins. */
export interface Account {
  /** Where the run was when its verdict was decided: "in round 6 of 20". */
  extent?: string;
  /** What decided the verdict. */
  cause: string;
  /** The line of that cause. */
  line?: number;
  /** What else went wrong, which the operator must read too. Each is a sentence. */
  warnings: string[];
  /** Counts and missed times, which a view may fold away. */
  details: string[];
}

/** What a unit's test found of one part of the unit. */
export interface ChannelMark {
  status: 'passed' | 'failed' | 'trouble' | 'untested';
  /** Such as "PA1 stays low". It is empty for a pass that the row and the column explain. */
  text: string;
}

/** The result of a unit's test, with a row for each relay and the input of its number. */
export interface ChannelTable {
  headings: string[];
  /** `relay` is empty for an input that has none. A cell has a mark for each part in it. */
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
  /** Of what ran it. Early records do not say. */
  appVersion?: string;
  /** What was tested, such as a board's serial number. */
  item?: string;
  operator?: string;
  note?: string;
  unit: UnitInfo;
  startedAt: number;
  durationMs: number;
  verdict: Verdict;
  /** It passed with no check, so it says nothing of the unit. */
  isUnchecked?: boolean;
  /** Early records have none: see `accountOf`. */
  account?: Account;
  /** The verdict's word and the whole account, as one paragraph. */
  summary: string;
  stepsDone: number;
  stepsTotal: number;
  /** Early records do not say. */
  rounds?: RoundCount[];
  /** Every line that holds a step or a paced repeat, whether it ran or not. */
  lines: LineResult[];
  /** The first and the last KEPT_FAILURES steps that failed or met trouble. */
  failures: StepRecord[];
  failureCount: number;
  /** How many steps its failures, figures or plots had to be made without, from a damaged or pruned record. */
  stepsMissing?: number;
  /** The latest steps, up to MAX_RECORDS. */
  records: StepRecord[];
  /** The time of the watchdog that guarded the run, if its script had a `watchdog` line. */
  watchdogMs?: number;
  /** What the script was warned of before it ran. */
  warnings?: ScriptError[];
  /** Only a unit's test has one. */
  channels?: ChannelTable;
  /** What a pass does not vouch for, each as a sentence. */
  notTested?: string[];
  /** Closes a report. Its text keeps its lines and columns. */
  appendix?: { title: string; text: string }[];
}
