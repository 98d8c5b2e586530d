// The list of kept runs, with its filter, its counts and its CSV.
//
// Each run has a folder, and reading 20,000 folders takes seconds. A finished run never changes but
// for its notes, so what the list shows of it is read once and added to run-list.jsonl. That file
// is only a copy: the folders say which runs there are, and a run that it lacks is read from its
// folder. After an upgrade it lacks them all, so each call of `find` reads one batch, the newest
// first, and says how many are left. The window shows what there is, and asks again.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { RunListView, RunRow } from '../../preload/contract';
import { BYTE_ORDER_MARK, csvLine } from '../files/csv';
import { fileError } from '../files/file-error';
import { localTime } from '../files/local-time';
import { counted, grouped, showControls } from '../protocol/text';
import { titleOf } from '../reports';
import type { StepRecord } from '../run/result';
import { labelOf, type VerdictLabel } from '../run/summary';
import { Slice, textInSlices } from '../slices';
import { nameUnit } from '../transport/transport';
import { headerLine, jsonLine, listedRun, type ListedRun } from './format';
import { CUT_SHORT, readFirstFailure, readOutline } from './kept-run';
import { LIST_FILE, namesIn, RUNS, runsIn, SEEN_FILE } from './layout';
import { readFile } from './read';

/** One call reads this many folders at most, which takes a fraction of a second. */
const BATCH = 500;

const CSV_HEADINGS = [
  ...['time', 'item', 'unit', 'script', 'verdict', 'duration_s', 'operator', 'note'],
  ...['failure_line', 'failure_step', 'failure_reading', 'local_time'],
];

/** A run that is going has no verdict. */
const verdictOf = ({ verdict, isUnchecked }: ListedRun): VerdictLabel | undefined =>
  verdict && labelOf({ verdict, isUnchecked });

const wordOf = (run: ListedRun): string => verdictOf(run)?.word.toLowerCase() ?? 'running';

function whatFailed({ failure, isCutShort }: ListedRun): string {
  if (failure) return `Line ${failure.line}, ${failure.step}: ${failure.detail}`;
  return isCutShort ? CUT_SHORT : '';
}

function rowOf(run: ListedRun): RunRow {
  const { id, name, item, unit, startedAt, isUnseen } = run;
  const ending = { verdict: verdictOf(run), failure: whatFailed(run), isUnseen };
  return { id, name, item, unit, startedAt, ...ending };
}

/** Everything that a filter can match. */
function searchTextOf(run: ListedRun): string {
  const { item, name, unit, operator, note, startedAt } = run;
  const date = localTime(startedAt).slice(0, 19);
  return [wordOf(run), date, item, name, unit, operator, note, whatFailed(run)]
    .join(' ')
    .toLowerCase();
}

function readingOf({ value, unit, isAnalog, volts, reply = '' }: Partial<StepRecord>): string {
  if (isAnalog && volts !== undefined) return `${Number(volts.toPrecision(6))} V`;
  return unit && value !== undefined ? `${value} ${unit}` : showControls(reply);
}

/** Counts the runs by verdict, as in "20 runs, 16 passed, 3 failed, 1 error". */
async function countsOf(runs: readonly ListedRun[]): Promise<string> {
  const counts = new Map(['passed', 'failed', 'error'].map((word) => [word, 0]));
  const slice = new Slice();
  for (const run of runs) {
    const word = wordOf(run);
    counts.set(word, (counts.get(word) ?? 0) + 1);
    if (slice.isOver) await slice.next();
  }
  const parts = [...counts]
    .filter(([, count]) => count > 0)
    .map(([word, count]) =>
      word === 'error' ? counted(count, word) : `${grouped(count)} ${word}`,
    );
  return [counted(runs.length, 'run'), ...parts].join(', ');
}

function csvRowOf(run: ListedRun): string {
  const { startedAt, item, unit, name, durationMs, operator, note, failure } = run;
  const seconds = durationMs === undefined ? undefined : Math.round(durationMs) / 1000;
  return csvLine([
    ...[new Date(startedAt).toISOString(), item, unit, name, wordOf(run), seconds, operator, note],
    ...[failure?.line, failure?.step, failure?.reading, localTime(startedAt)],
  ]);
}

export class RunList {
  readonly #runsFolder: string;
  readonly #file: string;
  /** The finished runs that have been read. A folder that holds no run has null. */
  #known?: Map<string, ListedRun | null>;
  readonly #searchTexts = new WeakMap<ListedRun, string>();
  /** Reads and writes are chained on this, so that no run is read or added twice. */
  #work: Promise<unknown> = Promise.resolve();

  constructor(
    folder: string,
    private readonly isRunning: (id: string) => boolean,
  ) {
    this.#runsFolder = path.join(folder, RUNS);
    this.#file = path.join(folder, LIST_FILE);
  }

  /** The first `count` runs that hold every word of the filter, the newest first. Throws `file`. */
  async find(filter: string, count: number): Promise<RunListView> {
    const { runs, unread } = await this.#inTurn(() => this.#match(filter, BATCH));
    const rows = runs.slice(0, count).map(rowOf);
    return { rows, total: runs.length, counts: await countsOf(runs), unread };
  }

  async *csvOf(filter: string): AsyncGenerator<string> {
    const { runs } = await this.#inTurn(() => this.#match(filter, Infinity));
    yield BYTE_ORDER_MARK + csvLine(CSV_HEADINGS);
    yield* textInSlices(runs, csvRowOf);
  }

  /** Reads the latest runs from their folders, so that start-up never loads the whole list. */
  async readLatest(count: number): Promise<ListedRun[]> {
    const runs: ListedRun[] = [];
    for (const id of (await this.#ids()).slice(0, count)) {
      const run = await this.#read(id).catch(() => undefined);
      if (run) runs.push(run);
    }
    return runs;
  }

  /** Reads a run again after its notes have changed. Never rejects. */
  async refresh(id: string): Promise<void> {
    await this.#inTurn(async () => {
      const run = await this.#read(id);
      if (!run?.verdict) return;
      this.#known?.set(id, run);
      await this.#append([run]);
    }).catch(() => undefined);
  }

  /**
   * Deletes run-list.jsonl, which must not keep a copy of runs that were deleted. Never rejects.
   */
  async forget(): Promise<void> {
    await this.#inTurn(async () => {
      this.#known = undefined;
      await fs.rm(this.#file, { force: true });
    }).catch(() => undefined);
  }

  async #match(filter: string, batch: number): Promise<{ runs: ListedRun[]; unread: number }> {
    const known = (this.#known ??= await this.#load());
    const words = filter.toLowerCase().split(/\s+/);
    const [runs, added]: [ListedRun[], ListedRun[]] = [[], []];
    const slice = new Slice();
    let missing = 0;
    for (const id of await this.#ids()) {
      let run = known.get(id);
      if (run === undefined && ++missing <= batch) {
        // A run that cannot be read just now is left out, and tried again the next time.
        run = await this.#read(id).catch(() => undefined);
        if (run?.verdict) added.push(run);
        if (run?.verdict || run === null) known.set(id, run);
      }
      if (run && words.every((word) => this.#searchTextOf(run).includes(word))) runs.push(run);
      if (slice.isOver) await slice.next();
    }
    await this.#append(added);
    // With nothing added, asking again would only meet the same unreadable folders.
    return { runs, unread: added.length > 0 ? Math.max(missing - batch, 0) : 0 };
  }

  #searchTextOf(run: ListedRun): string {
    const text = this.#searchTexts.get(run) ?? searchTextOf(run);
    this.#searchTexts.set(run, text);
    return text;
  }

  async #ids(): Promise<string[]> {
    const ids = await runsIn(this.#runsFolder).catch((cause: unknown) => {
      throw fileError('read', this.#runsFolder, cause);
    });
    return ids.reverse();
  }

  /** Reads one run's entry. Gives null if the folder never will hold a run, undefined if it may. */
  async #read(id: string): Promise<ListedRun | null | undefined> {
    const folder = path.join(this.#runsFolder, id);
    // This is asked first, since the run may end while it is read.
    const isRunning = this.isRunning(id);
    const outline = await readOutline(folder);
    if (!outline) return isRunning ? undefined : null;
    const { header, result, notes } = outline;
    const { item, operator, note } = { ...header, ...result, ...notes };
    const about = { id, name: titleOf(header), unit: nameUnit(header.unit), item, operator, note };
    const run = { ...about, startedAt: result?.startedAt ?? header.startedAt };
    if (isRunning && !result) return run;

    const { verdict = 'trouble', isUnchecked, durationMs } = { ...result };
    const ended = {
      ...run,
      verdict,
      isUnchecked,
      durationMs,
      isCutShort: result ? undefined : true,
    };
    if (verdict === 'passed' || verdict === 'stopped') return ended;
    const first = await readFirstFailure(folder);
    return {
      ...ended,
      failure: first && {
        line: first.line,
        step: first.source,
        reading: readingOf(first),
        detail: first.detail,
      },
      // Early records do not say whether anyone has looked, so they count as seen.
      isUnseen: !!header.appVersion && !(await namesIn(folder)).includes(SEEN_FILE),
    };
  }

  /** Loads run-list.jsonl, where a run's last line wins. An unusable file is started again. */
  async #load(): Promise<Map<string, ListedRun | null>> {
    const known = new Map<string, ListedRun | null>();
    try {
      for await (const { items } of readFile(this.#file, 'run-list', listedRun)) {
        for (const run of items) known.set(run.id, run);
      }
      if (known.size === 0) await fs.rm(this.#file, { force: true });
    } catch {
      // The file is only a copy, so the runs are read from their folders instead.
    }
    return known;
  }

  /** Adds runs to the file. If that fails, the next start reads them from their folders again. */
  async #append(runs: readonly ListedRun[]): Promise<void> {
    if (runs.length === 0) return;
    // Each addition opens with a header, which starts a new file or ends a half-written line.
    const text = headerLine('run-list') + runs.map(jsonLine).join('');
    await fs.appendFile(this.#file, text).catch(() => undefined);
  }

  #inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.#work.then(work);
    this.#work = done.catch(() => undefined);
    return done;
  }
}
