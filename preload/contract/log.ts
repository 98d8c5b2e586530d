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
  /** The reports in hex, with a bar between two. */
  reports: string;
  /** It is from an earlier log of the unit, kept on disk. */
  isEarlier: boolean;
  /** It marks where one log ends and the next starts. */
  isBreak: boolean;
}

export interface LogPage {
  /** How many entries pass the filter. */
  total: number;
  /** How many that passed have been dropped, so that a scrolled view can stay on its rows. */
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
