import * as v from 'valibot';
import { action, channel, text, unitId, whole } from './channel';
import { lineRange, reportRequest, type LineOutcome, type Verdict } from './script';

/** A run that is on disk. */
export interface KeptRunRow {
  id: string;
  /** The script's. */
  name: string;
  /** Its first lines, as one. */
  opening?: string;
  unit: string;
  startedAt: number;
  verdict: Verdict | 'running' | 'cut-short';
  isUnchecked?: boolean;
  /** It went wrong, and nobody has looked at it. */
  isUnseen?: boolean;
  summary: string;
}

export interface KeptRunView extends KeptRunRow {
  /** The script, as it was when it ran. */
  text: string;
  durationMs: number;
}

export interface FailureRow {
  /** The step's, which no other in the run has. */
  number: number;
  line: number;
  round?: number;
  time: number;
  reply: string;
  detail: string;
}

/** What a run's lines do not show. */
export interface RunFindings {
  failureCount: number;
  /** In order. Text stands in the place of those that were not kept. */
  failures: (FailureRow | string)[];
  notTested: string[];
}

/** A unit's id for its latest run, or the id of a kept one. */
const run = v.union([unitId, text]);

export interface RecordsView {
  isOn: boolean;
  bytes: number;
  limitBytes: number;
}

export const recordsChannels = {
  describeRecords: channel<RecordsView>('query')({}),
  keepRecords: action({ isOn: v.boolean() }),
  emptyRecords: action({}),
  showRecords: action({}),
  /** The newest first. */
  listKeptRuns: channel<{ rows: KeptRunRow[]; hasMore: boolean }>('query')({ count: whole(1) }),
  openKeptRun: channel<KeptRunView>('query')({ runId: text }),
  /** How far `openKeptRun` has got, from 0 to 1. */
  readOpeningProgress: channel<number | undefined>('query')({}),
  readKeptLines: channel<LineOutcome[]>('query')({ runId: text, ...lineRange }),
  readRunFindings: channel<RunFindings>('query')({ run }),
  markRunSeen: action({ run }),
  saveKeptReport: action({ runId: text, ...reportRequest }),
};
