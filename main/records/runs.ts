import path from 'node:path';
import type { KeptRunRow } from '../../preload/contract';
import { fileError } from '../files/file-error';
import { AduError } from '../problem';
import type { StepRecord } from '../script/types';
import { nameUnit, type UnitInfo } from '../transport/transport';
import type { LatestRun, RunStart } from '../workspace/latest-run';
import { CUT_SHORT, readOutline, readRun, readSteps, type KeptRun } from './kept-run';
import { namesIn, RUN_ID, runIdOf } from './layout';
import { RunRecord } from './run-record';
import type { Writer } from './writer';

const OPENING_CHARACTERS = 120;

/** The runs that are on disk, or on their way there. */
export class Runs {
  readonly #unfinished = new Set<string>();
  readonly #ids = new WeakMap<LatestRun, string>();
  /** The window asks for its lines a screenful at a time. */
  #opened?: { id: string; run: KeptRun };
  #count = 0;

  constructor(
    private readonly folder: string,
    private readonly writer: Writer,
    private readonly changed: () => void,
  ) {}

  isRunning(id: string): boolean {
    return this.#unfinished.has(id);
  }

  /** Keeps each run that starts while `isOn`, to its end: half a record would pass for a crash. */
  follow(latest: LatestRun, unit: () => UnitInfo, isOn: () => boolean): void {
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
    for (const id of ids.filter((id) => RUN_ID.test(id)).sort(newestFirst)) {
      if (rows.length === count) return { rows, hasMore: true };
      // Asked first, since the run may end while it is read.
      const isRunning = this.isRunning(id);
      const outline = await readOutline(path.join(this.folder, id)).catch(() => undefined);
      if (!outline) continue;
      const { name, opening, unit, startedAt } = outline.header;
      const { verdict, summary } =
        outline.result ??
        (isRunning
          ? ({ verdict: 'running', summary: '' } as const)
          : ({ verdict: 'cut-short', summary: CUT_SHORT } as const));
      rows.push({ id, name, opening, unit: nameUnit(unit), startedAt, verdict, summary });
    }
    return { rows, hasMore: false };
  }

  /** Throws `file` or `invalid`. */
  async open(id: string): Promise<KeptRun> {
    if (this.#opened?.id === id) return this.#opened.run;
    if (this.isRunning(id)) {
      throw new AduError('invalid', 'That run is still going. Open it when it has ended.');
    }
    const run = RUN_ID.test(id) && (await this.#reading(() => readRun(path.join(this.folder, id))));
    if (!run) throw new AduError('invalid', 'That run is no longer kept. Choose another.');
    this.#opened = { id, run };
    return run;
  }

  /** The steps of a kept run, or of a unit's latest, as far as the disk has them. */
  async *stepsOf(run: string | LatestRun): AsyncGenerator<StepRecord[]> {
    const id = typeof run === 'string' ? run : this.#ids.get(run);
    if (!id || !RUN_ID.test(id)) return;
    await this.writer.writeNow();
    yield* readSteps(path.join(this.folder, id));
  }

  forgetOpened(): void {
    this.#opened = undefined;
  }

  #begin(latest: LatestRun, unit: UnitInfo, { name, text, stepsTotal }: RunStart): RunRecord {
    const startedAt = Date.now();
    const id = runIdOf(unit, startedAt, ++this.#count);
    this.#unfinished.add(id);
    this.#ids.set(latest, id);
    return new RunRecord({
      folder: path.join(this.folder, id),
      header: { name, unit, startedAt, stepsTotal, opening: openingOf(text) },
      text,
      writer: this.writer,
      onWritten: (isWhole) => {
        if (isWhole) this.#unfinished.delete(id);
        this.changed();
      },
    });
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

const newestFirst = (a: string, b: string): number => (a < b ? 1 : -1);
