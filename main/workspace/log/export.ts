import { BYTE_ORDER_MARK, csvLine } from '../../files/csv';
import { localTime } from '../../files/local-time';
import { readText } from '../../protocol/reading';
import { Ring } from '../../ring';
import { Slice, textInSlices } from '../../slices';
import { nameUnit, type UnitInfo } from '../../transport/transport';
import { INCOMPLETE, noteEntry, type LogEntry } from './entry';
import type { Log } from './log';
import { FilterMatches } from './filter-matches';
import { toRow } from './row';

type LogFormat = 'text' | 'csv';

const CSV_COLUMNS = [
  ...['time', 'unit', 'pipe', 'direction', 'text', 'meaning', 'round_trip_ms', 'reports'],
  ...['local_time', 'number'],
];

const FORMATS = {
  text: { heading: (unit: string) => `ADU Console log of ${unit}\n`, line: textLine },
  csv: { heading: () => BYTE_ORDER_MARK + csvLine(CSV_COLUMNS), line: csvRow },
};

/** Exports the entries that pass the filter, with notes on what is left out, a slice at a time. */
export async function* exportLog(
  log: Log,
  unit: UnitInfo,
  format: LogFormat,
  filter: string,
): AsyncGenerator<string> {
  const { heading, line } = FORMATS[format];
  const [name, entries] = [nameUnit(unit), log.entries()];
  const { droppedCount } = log.summary;
  const time = entries[0]?.time ?? Date.now();
  const note = (text: string): string => line({ ...noteEntry(text, false), time }, name);

  yield heading(name);
  if (droppedCount) yield note(`${droppedCount} older entries were dropped`);
  if (filter.trim()) yield note(`Only entries with: ${filter.trim()}`);
  yield* textInSlices(await filtered(entries, filter), (entry) => line(entry, name));
}

async function filtered(entries: LogEntry[], filter: string): Promise<LogEntry[]> {
  if (!filter.trim()) return entries;
  const [matches, slice] = [
    new FilterMatches(new Ring(entries.length, entries), filter),
    new Slice(),
  ];
  while (!matches.catchUp(slice)) await slice.next();
  return matches.ids.map((id) => matches.entries.at(id));
}

/**
 * An entry's number for the CSV. Older records stored one only for a known query, and even when it
 * was over range, so entries from disk are corrected here.
 */
function numberOf(entry: LogEntry): number | undefined {
  const { kind, pipe, text, time, meaning, number, isFault, isEarlier } = entry;
  if (!isEarlier) return number;
  if (pipe === 'device' && meaning.includes('over range (')) return;
  const complete = !isFault || (pipe === 'rs232' && !meaning.includes(INCOMPLETE));
  const isReceived = kind === 'reply' || kind === 'late' || kind === 'unasked';
  return number ?? (isReceived ? readText({ text, complete }, time).number : undefined);
}

function csvRow(entry: LogEntry, unit: string): string {
  const { time, pipe, direction, text, meaning, roundTripMs, reports } = toRow(entry);
  return csvLine([
    ...[new Date(time).toISOString(), unit, pipe, direction, text, meaning],
    ...[roundTripMs?.toFixed(1), reports, localTime(time), numberOf(entry)],
  ]);
}

function textLine(entry: LogEntry): string {
  const row = toRow(entry);
  const columns = [
    new Date(row.time).toISOString(),
    row.pipe.padEnd(6),
    row.direction.padEnd(8),
    row.text.padEnd(7),
    row.meaning,
    row.roundTripMs === undefined ? '' : `(${row.roundTripMs.toFixed(1)} ms)`,
    row.reports && `[${row.reports}]`,
  ];
  return `${columns.filter(Boolean).join('  ')}\n`;
}
