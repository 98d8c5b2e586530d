import { readdirSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { version } from '../../package.json';
import { codeOf, fileError } from '../files/file-error';
import { AduError } from '../problem';
import type { RunResult, StepRecord } from '../run/result';
import type { UnitInfo } from '../transport/transport';
import type { LatestRun, RunStart } from '../workspace/latest-run';
import { jsonLine, type RunNotes } from './format';
import { readRun, readSteps } from './kept-run';
import { RUN_FILE, RUN_ID, runIdOf, runNumberOf, SEEN_FILE } from './layout';
import { RunRecord } from './run-record';
import type { WriteSource, DiskWriter } from './disk-writer';

/** A kept run's id, or a unit's latest run. */
type RunHandle = string | LatestRun;

interface RunsHost {
  changed(): void;
  /** A run's notes have changed on disk, or it has been seen. Never rejects. */
  noted(id: string): Promise<void>;
}

/** The runs that are on disk, or on their way there. */
export class Runs implements WriteSource {
  readonly #unfinished = new Set<string>();
  readonly #ids = new WeakMap<LatestRun, string>();
  readonly #unwrittenNotes = new Map<string, RunNotes>();
  /** The run that is open is cached, since the window asks for its lines a screenful at a time. */
  #opened?: { id: string; run: Promise<RunResult> };
  #opening?: { fraction: number };
  #lastNumber?: number;

  constructor(
    private readonly folder: string,
    private readonly writer: DiskWriter,
    private readonly host: RunsHost,
  ) {}

  isRunning(id: string): boolean {
    return this.#unfinished.has(id);
  }

  /** How much has been read of the run that is being opened, from 0 to 1. */
  get openingFraction(): number | undefined {
    return this.#opening?.fraction;
  }

  /**
   * Records each run that starts while `isOn`, and always to its end, since half a record would
   * look like a crash.
   */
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

  idOf(run: RunHandle): string | undefined {
    const id = typeof run === 'string' ? run : this.#ids.get(run);
    return id !== undefined && RUN_ID.test(id) ? id : undefined;
  }

  /**
   * Reads a kept run. Throws `file` or `invalid`, or `cancelled` if another is opened meanwhile.
   */
  async open(id: string): Promise<RunResult> {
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

  /** The steps of a run, as far as the disk has them. */
  async *stepsOf(run: RunHandle): AsyncGenerator<StepRecord[]> {
    const id = this.idOf(run);
    await this.writer.writeNow();
    if (id) yield* readSteps(path.join(this.folder, id));
  }

  /** Marks a run as seen. If the disk refuses, the only effect is that it still shows as unseen. */
  async markSeen(id: string): Promise<void> {
    await this.writer.writeNow();
    await fs.writeFile(path.join(this.folder, id, SEEN_FILE), '').catch(() => undefined);
    await this.host.noted(id);
  }

  /**
   * Queues notes. They come with each keystroke, and the writer's delay merges them into one line.
   */
  addNotes(id: string, notes: RunNotes): void {
    this.#unwrittenNotes.set(id, { ...this.#unwrittenNotes.get(id), ...notes });
    this.writer.schedule(this);
    if (this.#opened?.id !== id) return;
    this.#opened.run.then(
      (result) => Object.assign(result, notes),
      () => undefined,
    );
  }

  /**
   * Writes the queued notes. Those for a run that is still being written wait until it is whole.
   */
  async write(): Promise<void> {
    for (const [id, notes] of this.#unwrittenNotes) {
      if (this.isRunning(id)) continue;
      await this.#appendNotes(path.join(this.folder, id, RUN_FILE), notes);
      if (this.#unwrittenNotes.get(id) === notes) this.#unwrittenNotes.delete(id);
      void this.host.noted(id);
    }
  }

  forgetOpened(): void {
    this.#opened = undefined;
  }

  /** Appends notes to run.jsonl. If the run has been deleted, they are discarded. */
  async #appendNotes(file: string, notes: RunNotes): Promise<void> {
    try {
      const isTorn = !(await fs.readFile(file, 'utf8')).endsWith('\n');
      const line = (isTorn ? '\n' : '') + jsonLine(notes);
      await fs.appendFile(file, line);
      this.writer.onGrowth(file, Buffer.byteLength(line), false);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
  }

  #begin(latest: LatestRun, unit: UnitInfo, { text, ...start }: RunStart): RunRecord {
    const startedAt = Date.now();
    this.#lastNumber = (this.#lastNumber ?? 0) + 1;
    const id = runIdOf(unit, startedAt, this.#lastNumber);
    this.#unfinished.add(id);
    this.#ids.set(latest, id);
    return new RunRecord({
      folder: path.join(this.folder, id),
      header: { ...start, appVersion: version, unit, startedAt },
      text,
      writer: this.writer,
      onWritten: (isWhole) => {
        if (isWhole) this.#unfinished.delete(id);
        if (this.#unwrittenNotes.has(id)) this.writer.schedule(this);
        this.host.changed();
      },
    });
  }

  async #read(id: string): Promise<RunResult> {
    const opening = (this.#opening = { fraction: 0 });
    const onProgress = (fraction: number): void => {
      if (this.#opening !== opening) throw new AduError('cancelled', 'Another run was opened.');
      opening.fraction = fraction;
    };
    try {
      const folder = path.join(this.folder, id);
      const read = (): Promise<RunResult | undefined> =>
        readRun(folder, onProgress).catch((cause: unknown) => {
          throw fileError('read', this.folder, cause);
        });
      const run = RUN_ID.test(id) && (await read());
      if (!run) throw new AduError('invalid', 'That run is no longer kept. Choose another.');
      return { ...run, ...this.#unwrittenNotes.get(id) };
    } finally {
      if (this.#opening === opening) this.#opening = undefined;
    }
  }
}

/**
 * Finds the highest run number. It is read synchronously, so that no run ever waits for its own.
 */
function lastNumberIn(folder: string): number {
  try {
    return readdirSync(folder).reduce((last, name) => Math.max(last, runNumberOf(name)), 0);
  } catch {
    return 0;
  }
}
