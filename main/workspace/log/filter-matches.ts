import { localTime } from '../../files/local-time';
import type { Ring } from '../../ring';
import type { Slice } from '../../slices';
import type { LogEntry } from './entry';
import { wordsOf } from './row';

/** Only a word of this shape is matched against the time. A bare 05 would match far too much. */
const TIME_OR_DATE = /^\d*:[\d:.]+$|^\d+:$|^\d{4}-[\d-]*$/;
const ANSWERS: readonly LogEntry['kind'][] = ['reply', 'late', 'misfit', 'unanswered'];

/**
 * The entries that pass one filter: those that show every word of it. A query and its reply pass
 * together if either does, so `RPK` finds the 1000 that it read, unless the filter has the word
 * "sent" or "received". Each entry is tested once, however often the matches are asked for.
 */
export class FilterMatches {
  /** The ids of the entries that pass, in the order of the log. */
  readonly ids: number[] = [];
  /** How many entries that passed have since been dropped from the log. */
  shifted = 0;
  readonly #words: string[];
  readonly #needsTime: boolean;
  readonly #keepsPairs: boolean;
  /** The last entry that was sent, under two keys: its pipe, and its pipe and text. */
  readonly #lastSent = new Map<string, { id: number; hasPassed: boolean }>();
  /** An entry of an earlier log has passed, so the break after that log does too. */
  #isBreakDue = false;
  #nextId = 0;

  constructor(
    readonly entries: Ring<LogEntry>,
    readonly filter: string,
  ) {
    this.#words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    this.#needsTime = this.#words.some((word) => TIME_OR_DATE.test(word));
    this.#keepsPairs = !this.#words.some((word) => word === 'sent' || word === 'received');
  }

  /**
   * Tests new entries until the log or the slice ends. Returns whether it reached the log's end.
   */
  catchUp(slice?: Slice): boolean {
    const { entries, ids } = this;
    const firstHeld = ids.findIndex((id) => id >= entries.firstId);
    this.shifted += ids.splice(0, firstHeld < 0 ? Infinity : firstHeld).length;

    this.#nextId = Math.max(this.#nextId, entries.firstId);
    while (this.#nextId < entries.nextId) {
      this.#test(this.#nextId++);
      if (slice?.isOver) break;
    }
    return this.#nextId === entries.nextId;
  }

  #test(id: number): void {
    const entry = this.entries.at(id);
    const { kind, pipe = '', text, query: queryText } = entry;
    // An entry that was read back from disk does not name its query, which is then the last sent.
    const key = queryText === undefined ? pipe : `${pipe} ${queryText}`;
    const query = this.#keepsPairs && ANSWERS.includes(kind) ? this.#lastSent.get(key) : undefined;
    const hasPassed = kind === 'break' ? this.#isBreakDue : query?.hasPassed || this.#shows(entry);
    if (kind === 'sent') {
      const sent = { id, hasPassed };
      this.#lastSent.set(pipe, sent).set(`${pipe} ${text}`, sent);
    }
    if (!hasPassed) return;
    this.#isBreakDue = kind !== 'break';
    if (query && !query.hasPassed && query.id >= this.entries.firstId) {
      query.hasPassed = true;
      this.ids.splice(this.ids.findLastIndex((other) => other < query.id) + 1, 0, query.id);
    }
    this.ids.push(id);
  }

  #shows(entry: LogEntry): boolean {
    const line = `${this.#needsTime ? localTime(entry.time) : ''} ${wordsOf(entry)}`.toLowerCase();
    return this.#words.every((word) => line.includes(word));
  }
}
