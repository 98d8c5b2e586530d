import fs from 'node:fs/promises';
import { codeOf } from '../files/file-error';
import { sinkOf } from '../files/sink';
import type { OnGrowth } from './growing-file';

/** So a kill loses well under a second. */
const WRITE_DELAY_MS = 250;
const RETRY_DELAY_MS = 5000;

/** Something with text for the disk. If `write` fails it is called again later. */
export interface WriteSource {
  write(): Promise<void>;
}

interface WriteFailure {
  cause: unknown;
}

interface DiskWriterHost {
  grew: OnGrowth;
  /** An outage has begun, with this cause, or has ended. */
  outage(failure: WriteFailure | undefined): void;
  /** Once, until the disk has caught up. */
  overflowed(): void;
}

/**
 * Does all the store's writing, one file at a time, and its syncing likewise. node-hid needs the
 * same few pool threads to send a command, so a slow disk must not get more than these two.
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

  /** Something is still in memory alone, since writing it failed. */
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

  /** For a source that has had to leave something out. */
  overflowed(): void {
    if (!this.#hasOverflowed) this.host.overflowed();
    this.#hasOverflowed = true;
  }

  /** Resolves when all that is due can be read back, or has failed. */
  writeNow(): Promise<void> {
    return (this.#writing = this.#writing.then(() => this.#writeDue()));
  }

  /** The same, and it would outlast a power cut. */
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
