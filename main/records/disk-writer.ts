import fs from 'node:fs/promises';
import { codeOf } from '../files/file-error';
import { sinkOf } from '../files/sink';
import type { OnGrowth } from './growing-file';

/** Writes are gathered for only this long, so that a kill loses well under a second. */
const WRITE_DELAY_MS = 250;
const RETRY_DELAY_MS = 5000;

/** Something that has text to write to disk. If `write` fails it is called again later. */
export interface WriteSource {
  write(): Promise<void>;
}

interface WriteFailure {
  cause: unknown;
}

interface DiskWriterHost {
  grew: OnGrowth;
  /** Called with the cause when writing starts to fail, and with undefined when it works again. */
  outage(failure: WriteFailure | undefined): void;
  /** Called when something had to be left out, and not again until the disk has caught up. */
  overflowed(): void;
}

/**
 * Writes all records, one file at a time, and syncs them one at a time too. node-hid needs the same
 * small thread pool to send a command, so a slow disk must not tie up more than two threads.
 */
export class DiskWriter {
  readonly #due = new Set<WriteSource>();
  readonly #unsynced = new Set<string>();
  #timer?: NodeJS.Timeout;
  #writing = Promise.resolve();
  #syncing?: Promise<void>;
  readonly #failures: { write?: WriteFailure; sync?: WriteFailure } = {};
  #hasOverflowed = false;

  constructor(private readonly host: DiskWriterHost) {}

  /** Whether something is only in memory, because writing it failed. */
  get isBehind(): boolean {
    return this.#failures.write !== undefined;
  }

  schedule(source: WriteSource): void {
    this.#due.add(source);
    this.#timer ??= setTimeout(() => void this.writeNow(), WRITE_DELAY_MS);
  }

  readonly onGrowth: OnGrowth = (path, bytes, isNew) => {
    this.#unsynced.add(path);
    this.host.grew(path, bytes, isNew);
  };

  /** Reports that a source has had to leave something out. */
  overflowed(): void {
    if (!this.#hasOverflowed) this.host.overflowed();
    this.#hasOverflowed = true;
  }

  /** Resolves when all that is due can be read back, or has failed. */
  writeNow(): Promise<void> {
    return (this.#writing = this.#writing.then(() => this.#writeDue()));
  }

  /** Writes all that is due and syncs it, so that it would survive a power cut. */
  async flush(): Promise<void> {
    await this.writeNow();
    await this.#syncing;
  }

  async #writeDue(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    let failure: WriteFailure | undefined;
    for (const source of [...this.#due]) {
      this.#due.delete(source);
      await source.write().catch((cause: unknown) => {
        this.#due.add(source);
        this.#timer ??= setTimeout(() => void this.writeNow(), RETRY_DELAY_MS).unref();
        failure = { cause };
      });
    }
    this.#note('write', failure);
    if (this.#due.size === 0) this.#hasOverflowed = false;
    this.#syncing ??= this.#syncAll().finally(() => (this.#syncing = undefined));
  }

  async #syncAll(): Promise<void> {
    for (const path of this.#unsynced) {
      this.#unsynced.delete(path);
      try {
        const sink = sinkOf(await fs.open(path, 'r+'));
        await sink.sync().finally(() => sink.close());
        this.#note('sync', undefined);
      } catch (cause) {
        if (codeOf(cause) !== 'ENOENT') this.#note('sync', { cause });
      }
    }
  }

  #note(stage: 'write' | 'sync', failure: WriteFailure | undefined): void {
    const current = (): WriteFailure | undefined => this.#failures.write ?? this.#failures.sync;
    const wasOut = current() !== undefined;
    this.#failures[stage] = failure;
    if (wasOut !== (current() !== undefined)) this.host.outage(current());
  }
}
