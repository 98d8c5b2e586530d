import * as v from 'valibot';
import { action, channel, text, unitId, whole } from './channel';

export interface LogSummary {
  /** Changes whenever the log does. */
  revision: number;
  size: number;
  capacity: number;
  droppedCount: number;
}

/** An entry as it is shown, filtered and exported. */
export interface LogRow {
  time: number;
  pipe: string;
  direction: 'Sent' | 'Received' | 'Note';
  text: string;
  meaning: string;
  isFault: boolean;
  roundTripMs?: number;
  /** The raw USB reports in hex, separated by bars. */
  reports: string;
  /** Whether the entry was loaded from an earlier log of this unit on disk. */
  isEarlier: boolean;
  /** Whether the row is the divider between one log and the next. */
  isBreak: boolean;
}

export interface LogPage {
  /** How many entries pass the filter. */
  total: number;
  /** How many matching entries the log has dropped. A scrolled view uses it to keep its place. */
  shifted: number;
  start: number;
  rows: LogRow[];
}

export const logChannels = {
  readLog: channel<LogPage>('query')({
    unitId,
    filter: text,
    count: whole(1, 1000),
    start: v.optional(whole(0)),
  }),
  copyLog: action({ unitId, filter: text }),
  clearLog: action({ unitId }),
  saveLog: channel<string | undefined>('action')({
    unitId,
    filter: text,
    format: v.picklist(['text', 'csv']),
  }),
  saveLogAsScript: channel<{ path: string; isInEditor: boolean } | undefined>('action')({ unitId }),
  saveLogAsPython: channel<string | undefined>('action')({ unitId }),
};
