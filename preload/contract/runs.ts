// A run as the window sees it. A unit's latest run and one that is kept on disk have the same view.
import * as v from 'valibot';
import { action, channel, text, unitId, whole } from './channel';
import type { ChannelTable } from './self-test';

/** A unit's id for its latest run, or the id of a kept one. */
const run = v.union([unitId, text]);
const format = v.picklist(['html', 'text', 'csv', 'junit']);
/** Lines are numbered from 1. */
const lineRange = v.strictObject({ firstLine: whole(0), lastLine: whole(0) });
const remark = v.optional(v.pipe(text, v.maxLength(1000)));

export type RunRef = v.InferOutput<typeof run>;
export type LineRange = v.InferOutput<typeof lineRange>;

export interface VerdictLabel {
  /** `done` is a pass that checked nothing, and `trouble` is an error of the bench. */
  kind: 'passed' | 'done' | 'failed' | 'stopped' | 'trouble';
  mark: string;
  word: string;
}

/** The brief account of a unit's latest run that goes out with every `AppState`. */
export interface RunSummary {
  /** Counts the unit's runs. It is 0 until the first. */
  number: number;
  /** Changes whenever the run's `RunView` does. */
  revision: number;
  isRunning: boolean;
  /** The script's question to the operator. With `isItem` the answer is text, not Yes or No. */
  question?: { id: number; text: string; isItem?: boolean };
  failureCount: number;
  verdict?: VerdictLabel;
}

export interface LineOutcome {
  line: number;
  status: 'passed' | 'failed' | 'done' | 'skipped';
  detail: string;
  runs: number;
  passes?: number;
  failures?: number;
  /** How many rounds of a paced repeat could not start on time. `runs` then counts its rounds. */
  overruns?: number;
}

export interface FailureRow {
  /** The step's number, which is unique within the run. */
  number: number;
  line: number;
  round?: number;
  time: number;
  reply: string;
  detail: string;
}

export interface RunProgress {
  state: 'running' | 'paused' | 'finishing' | 'finished';
  line: number | undefined;
  /** How much of the run is done, from 0 to 1. */
  fraction: number;
  leftMs: number;
  text: string;
  keepsGoing?: boolean;
}

export interface RunEnding {
  verdict: VerdictLabel;
  /** Where the run was when its verdict was decided: "in round 6 of 20". */
  extent?: string;
  cause: string;
  line?: number;
  /** What else went wrong. */
  warnings: string[];
  /** Tallies such as "3 of 4 checks passed", and how many steps ran if some did not. */
  counts: string[];
  /** Lateness, query times and the like, which are folded away. */
  details: string[];
  /** The results for each channel. Only a unit's test has them. */
  channels?: ChannelTable;
  notTested: string[];
}

/** The large parts of a `RunView`, which it holds only when they are asked for. */
const parts = {
  lines: v.optional(lineRange),
  /** How many failures to give, from the first. */
  failures: v.optional(whole(1)),
  withText: v.optional(v.boolean()),
};
export type RunParts = v.InferOutput<v.ObjectSchema<typeof parts, undefined>>;

export interface RunView {
  /** The same number as in `RunSummary`. A run that was read from disk has none. */
  number?: number;
  /** The script's name. */
  name: string;
  item?: string;
  unit: string;
  startedAt: number;
  elapsedMs: number;
  operator?: string;
  note?: string;
  /** A run has `progress` until it has an `ending`. A run that broke down has neither. */
  progress?: RunProgress;
  ending?: RunEnding;
  failureCount: number;
  /** The editor holds the text that ran, so the run's marks belong on its lines. */
  isInEditor?: boolean;
  /** The prompt for the next run's item, if the script starts with `ask item`. */
  nextItem?: string;
  lines: LineOutcome[];
  /** A string in this list stands in for failures that were not kept. */
  failures: (FailureRow | string)[];
  text?: string;
}

export const runChannels = {
  /** Answers with undefined if the unit has run nothing. */
  readRun: channel<RunView | undefined>('query')({ run, ...parts }),
  /** Marks the run as seen, or stores the operator's name or note with it if they are given. */
  noteRun: action({ run, operator: remark, note: remark }),
  saveReport: action({ run, format }),
  /** Runs the unit's last script again, as it was then. `item` answers `ask item` in advance. */
  runAgain: action({ unitId, item: v.optional(text) }),
};
