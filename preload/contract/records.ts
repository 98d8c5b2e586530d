import * as v from 'valibot';
import { action, channel, text, whole } from './channel';
import { lineRange, reportFormat, type LineOutcome, type Verdict } from './script';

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
  summary: string;
}

export interface KeptRunView extends KeptRunRow {
  /** The script, as it was when it ran. */
  text: string;
  durationMs: number;
}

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
  saveKeptReport: action({ runId: text, format: reportFormat }),
};
