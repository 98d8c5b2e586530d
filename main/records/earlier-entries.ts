import * as v from 'valibot';
import { noteEntry, type LogEntry } from '../workspace/log/entry';
import { logEntry, logHeader } from './format';
import { partsOf } from './layout';
import { readFile } from './read';

/** At most half of a log's capacity is restored, which leaves room for a day's new entries. */
const MOST_ENTRIES = 50_000;

const BREAK = 'New log. Earlier entries are above.';
const MORE = 'Older entries are in the records folder.';

async function readPart(path: string): Promise<{ id?: string; entries: LogEntry[] }> {
  const entries: LogEntry[] = [];
  let id: string | undefined;
  for await (const { header, items } of readFile(path, 'log', logEntry)) {
    if (v.is(logHeader, header)) id = header.id;
    for (const item of items) entries.push(Object.assign(item, { isEarlier: true }));
  }
  return { id, entries };
}

/**
 * The latest entries of a unit's earlier logs, with a break after each log. It reads from the
 * newest part back, so the time that it takes does not grow with the store.
 */
export async function readEarlierEntries(
  folder: string,
  present: { id: string; time: number },
): Promise<LogEntry[]> {
  let earlier: LogEntry[] = [];
  let laterId: string | undefined = present.id;
  const mark = (meaning: string, time: number): LogEntry => {
    return { ...noteEntry(meaning, false), time, isEarlier: true };
  };

  for (const part of (await partsOf(folder, 'log')).reverse()) {
    const { id, entries } = await readPart(part);
    if (id === present.id || entries.length === 0) continue;
    if (id !== laterId) {
      entries.push({ ...mark(BREAK, earlier[0]?.time ?? present.time), kind: 'break' });
    }
    [earlier, laterId] = [entries.concat(earlier), id];
    if (earlier.length <= MOST_ENTRIES) continue;
    earlier = earlier.slice(-MOST_ENTRIES);
    earlier[0] = mark(MORE, earlier[0]?.time ?? present.time);
    break;
  }
  return earlier;
}
