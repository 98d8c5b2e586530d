import type { LogRow } from '../../../preload/contract';
import { showControls } from '../../protocol/text';
import { hexOf, type LogEntry } from './entry';

const PIPE_NAMES = { device: 'Device', rs232: 'RS232', stream: 'Stream' };

const pipeOf = ({ pipe }: LogEntry): string => (pipe ? PIPE_NAMES[pipe] : '');

function directionOf({ kind }: LogEntry): LogRow['direction'] {
  if (kind === 'note' || kind === 'break' || kind === 'unanswered') return 'Note';
  return kind === 'sent' || kind === 'unsent' ? 'Sent' : 'Received';
}

export function toRow(entry: LogEntry): LogRow {
  return {
    time: entry.time,
    pipe: pipeOf(entry),
    direction: directionOf(entry),
    text: showControls(entry.text),
    meaning: entry.meaning,
    isFault: entry.isFault,
    roundTripMs: entry.roundTripMs,
    reports: hexOf(entry),
    isEarlier: entry.isEarlier ?? false,
    isBreak: entry.kind === 'break',
  };
}

/** The text of a row that the filter searches. The time is matched separately. */
export const wordsOf = (entry: LogEntry): string =>
  `${pipeOf(entry)} ${directionOf(entry)} ${showControls(entry.text)} ${entry.meaning}`;
