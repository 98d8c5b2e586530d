import type { LogPage, LogSummary } from '../../../preload/contract';
import { Ring } from '../../ring';
import { Slice } from '../../slices';
import type { LogEntry } from './entry';
import { FilterMatches } from './filter-matches';
import { toRow } from './row';

const LOG_CAPACITY = 100_000;

/** One unit's log. The window reads a page at a time, so its size costs the window nothing. */
export class Log {
  /** Called with each new entry while a command may be waiting, so it must be cheap. */
  onAdd?: (entry: LogEntry) => void;
  #entries: Ring<LogEntry>;
  #revision = 0;
  #matches?: FilterMatches;
  #latestFilter = '';
  #searching?: Promise<void>;

  constructor(capacity = LOG_CAPACITY) {
    this.#entries = new Ring(capacity);
  }

  get summary(): LogSummary {
    const { capacity, droppedCount, firstId, nextId } = this.#entries;
    return { revision: this.#revision, size: nextId - firstId, capacity, droppedCount };
  }

  add(entry: LogEntry): void {
    this.#entries.push(entry);
    this.#revision++;
    this.onAdd?.(entry);
  }

  /** Puts earlier entries above the present ones, unless the log was cleared or has filled up. */
  restore(earlier: readonly LogEntry[]): void {
    if (this.#entries.firstId > 0) return;
    const { capacity } = this.#entries;
    this.#entries = new Ring(capacity, earlier.concat(this.entries()).slice(-capacity));
    this.#revision++;
  }

  clear(): void {
    this.#entries.clear();
    this.#revision++;
  }

  entries(): LogEntry[] {
    return this.#entries.slice();
  }

  /**
   * Like `page`, but it searches in slices. If the filter changes meanwhile, the new one is used.
   */
  async read(filter: string, count: number, start?: number): Promise<LogPage> {
    this.#latestFilter = filter;
    if (filter.trim()) {
      await (this.#searching ??= this.#search().finally(() => (this.#searching = undefined)));
    }
    return this.page(this.#latestFilter, count, start);
  }

  /** `count` rows from `start`, or the last ones if there is no `start`. */
  page(filter: string, count: number, start = Infinity): LogPage {
    const entries = this.#entries;
    const matches = this.#matchesOf(filter);
    matches?.catchUp();
    const total = matches?.ids.length ?? this.summary.size;
    const from = Math.max(Math.min(start, total - count), 0);
    const shown = matches
      ? matches.ids.slice(from, from + count).map((id) => entries.at(id))
      : entries.slice(entries.firstId + from, entries.firstId + from + count);
    const shifted = matches?.shifted ?? entries.droppedCount;
    return { total, shifted, start: from, rows: shown.map(toRow) };
  }

  async #search(): Promise<void> {
    const slice = new Slice();
    while (this.#matchesOf(this.#latestFilter)?.catchUp(slice) === false) await slice.next();
  }

  #matchesOf(filter: string): FilterMatches | undefined {
    if (!filter.trim()) return;
    if (this.#matches?.filter !== filter || this.#matches.entries !== this.#entries) {
      this.#matches = new FilterMatches(this.#entries, filter);
    }
    return this.#matches;
  }
}
