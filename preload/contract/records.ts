import * as v from 'valibot';
import { action, channel, text, whole } from './channel';
import type { VerdictLabel } from './runs';

/** A run in the list of those on disk. */
export interface RunRow {
  id: string;
  /** The script's name. */
  name: string;
  item?: string;
  unit: string;
  startedAt: number;
  /** The run's verdict. A run that is still going has none. */
  verdict?: VerdictLabel;
  /** The run's first failure, or an empty string. */
  failure: string;
  /** Whether the run went wrong and nobody has looked at it yet. */
  isUnseen?: boolean;
}

export interface RunListView {
  /** The newest `count` runs that pass the filter, the newest first. */
  rows: RunRow[];
  total: number;
  /** A tally of every run that passes the filter: "20 runs, 16 passed, 3 failed, 1 error". */
  counts: string;
  /** How many older runs have not been read from disk yet. Each request reads some more. */
  unread: number;
}

export const recordsChannels = {
  /** This visits every file, so it can take half a minute. */
  measureRecords: channel<{ bytes: number; limitBytes: number }>('query')({}),
  keepRecords: action({ isOn: v.boolean() }),
  emptyRecords: action({}),
  showRecords: action({}),
  listRuns: channel<RunListView>('query')({ filter: text, count: whole(1) }),
  saveRunList: action({ filter: text }),
  /** How far `readRun` has got with a kept run, from 0 to 1. */
  readOpeningProgress: channel<number | undefined>('query')({}),
};
