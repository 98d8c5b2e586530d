import { readdirSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { version } from '../../package.json';
import type { KeptRunRow } from '../../preload/contract';
import { fileError } from '../files/file-error';
import { AduError } from '../problem';
import { titleOf } from '../reports';
import type { StepRecord } from '../run/result';
import { nameUnit, type UnitInfo } from '../transport/transport';
import type { LatestRun, RunStart } from '../workspace/latest-run';
import { CUT_SHORT, readOutline, readRun, readSteps, type KeptRun } from './kept-run';
import { namesIn, RUN_ID, runIdOf, runNumberOf, runsAmong, SEEN_FILE } from './layout';
import { RunRecord } from './run-record';
import type { Writer } from './writer';

const OPENING_CHARACTERS = 120;
const WENT_WRONG = new Set<KeptRunRow['verdict']>(['failed', 'trouble', 'cut-short']);

/** The runs that are on disk, or on their way there. */
export class Runs {
  readonly #unfinished = new Set<string>();
  readonly #ids = new WeakMap<LatestRun, string>();
  /** The window asks for its lines a screenful at a time. */
  #opened?: { id: string; run: Promise<KeptRun> };
  #opening?: { fraction: number };
  #lastNumber?: number;

  constructor(
    private readonly folder: string,
    private readonly writer: Writer,
    private readonly changed: () => void,
  ) {}

  isRunning(id: string): boolean {
    return this.#unfinished.has(id);
  }

  /** How much has been read of the run that is being opened, from 0 to 1. */
  get openingFraction(): number | undefined {
    return this.#opening?.fraction;
  }

  /** Keeps each run that starts while `isOn`, to its end: half a record would pass for a crash. */
  follow(latest: LatestRun, unit: () => UnitInfo, isOn: () => boolean): void {
    this.#lastNumber ??= lastNumberIn(this.folder);
    let record: RunRecord | undefined;
    latest.on('start', (start) => {
      this.#ids.delete(latest);
      record = isOn() ? this.#begin(latest, unit(), start) : undefined;
    });
    latest.on('step', (step) => record?.add(step));
    latest.on('end', (result) => record?.end(result));
  }

  /** The newest first. Throws `file`. */
  async list(count: number): Promise<{ rows: KeptRunRow[]; hasMore: boolean }> {
    const ids = await this.#reading(() => namesIn(this.folder));
    const rows: KeptRunRow[] = [];
    for (const id of runsAmong(ids).reverse()) {
      if (rows.length === count) return { rows, hasMore: true };
      // Asked first, since the run may end while it is read.
      const isRunning = this.isRunning(id);
      const outline = await readOutline(path.join(this.folder, id)).catch(() => undefined);
      if (!outline) continue;
      const { opening, unit, startedAt, appVersion } = outline.header;
      const { verdict, summary } =
        outline.result ??
        (isRunning
          ? ({ verdict: 'running', summary: '' } as const)
          : ({ verdict: 'cut-short', summary: CUT_SHORT } as const));
      // Early records do not say who has looked.
      const isUnseen = WENT_WRONG.has(verdict) && !!appVersion && !(await this.#wasSeen(id));
      const ending = { verdict, summary, isUnchecked: outline.result?.isUnchecked, isUnseen };
      const name = titleOf(outline.header);
      rows.push({ id, name, opening, unit: nameUnit(unit), startedAt, ...ending });
    }
    return { rows, hasMore: false };
  }

  /** Throws `file` or `invalid`, and `cancelled` if another is opened meanwhile. */
  async open(id: string): Promise<KeptRun> {
    if (this.#opened?.id === id) return this.#opened.run;
    if (this.isRunning(id)) {
      const message = 'That run is still going. Open it when it has ended.';
      throw new AduError('invalid', message, { about: () => this.isRunning(id) });
    }
    const opened = (this.#opened = { id, run: this.#read(id) });
    opened.run.catch(() => {
      if (this.#opened === opened) this.forgetOpened();
    });
    return opened.run;
  }

  /** The steps of a kept run, or of a unit's latest, as far as the disk has them. */
  async *stepsOf(run: string | LatestRun): AsyncGenerator<StepRecord[]> {
    const folder = await this.#writtenFolderOf(run);
    if (folder) yield* readSteps(folder);
  }

  /** If the disk refuses, the run only stays marked. */
  async markSeen(run: string | LatestRun): Promise<void> {
    const folder = await this.#writtenFolderOf(run);
    if (!folder) return;
    await fs.writeFile(path.join(folder, SEEN_FILE), '').then(this.changed, () => undefined);
  }

  forgetOpened(): void {
    this.#opened = undefined;
  }

  async #writtenFolderOf(run: string | LatestRun): Promise<string | undefined> {
    const id = typeof run === 'string' ? run : this.#ids.get(run);
    if (!id || !RUN_ID.test(id)) return;
    await this.writer.writeNow();
    return path.join(this.folder, id);
  }

  async #wasSeen(id: string): Promise<boolean> {
    return (await namesIn(path.join(this.folder, id))).includes(SEEN_FILE);
  }

  #begin(latest: LatestRun, unit: UnitInfo, { text, ...start }: RunStart): RunRecord {
    const startedAt = Date.now();
    this.#lastNumber = (this.#lastNumber ?? 0) + 1;
    const id = runIdOf(unit, startedAt, this.#lastNumber);
    this.#unfinished.add(id);
    this.#ids.set(latest, id);
    return new RunRecord({
      folder: path.join(this.folder, id),
      header: { ...start, appVersion: version, unit, startedAt, opening: openingOf(text) },
      text,
      writer: this.writer,
      onWritten: (isWhole) => {
        if (isWhole) this.#unfinished.delete(id);
        this.changed();
      },
    });
  }

  async #read(id: string): Promise<KeptRun> {
    const opening = (this.#opening = { fraction: 0 });
    const onProgress = (fraction: number): void => {
      if (this.#opening !== opening) throw new AduError('cancelled', 'Another run was opened.');
      opening.fraction = fraction;
    };
    try {
      const folder = path.join(this.folder, id);
      const run = RUN_ID.test(id) && (await this.#reading(() => readRun(folder, onProgress)));
      if (!run) throw new AduError('invalid', 'That run is no longer kept. Choose another.');
      return run;
    } finally {
      if (this.#opening === opening) this.#opening = undefined;
    }
  }

  #reading<Value>(read: () => Promise<Value>): Promise<Value> {
    return read().catch((cause: unknown) => {
      throw fileError('read', this.folder, cause);
    });
  }
}

function openingOf(text: string): string {
  const lines = text.trimStart().slice(0, OPENING_CHARACTERS).trimEnd();
  return lines.replace(/\s*[\r\n]\s*/g, ' / ');
}

/** Read at once, and before any run has begun, so that no run waits for its number. */
function lastNumberIn(folder: string): number {
  try {
    return readdirSync(folder).reduce((last, name) => Math.max(last, runNumberOf(name)), 0);
  } catch {
    return 0;
  }
}
