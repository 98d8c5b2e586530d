import fs from 'node:fs/promises';
import path from 'node:path';
import { settlesWithin } from '../clock/clock';
import { codeOf, fileError, reasonInOwnFolder } from '../files/file-error';
import { AduError } from '../problem';
import { noteEntry } from '../workspace/log/entry';
import type { Workspace } from '../workspace/workspace';
import { DiskWriter } from './disk-writer';
import { readEarlierEntries } from './earlier-entries';
import type { ListedRun } from './format';
import { folderNameOf, LOGS, RUNS } from './layout';
import { LogRecord } from './log-record';
import { RunList } from './run-list';
import { Runs } from './runs';
import { SizeLimit } from './size-limit';

const LIMIT_BYTES = 2_000_000_000;
/** A disk that has hung must not keep the app from quitting. */
const FLUSH_LIMIT_MS = 5000;

/** At start-up, this many of the latest runs are checked for failures that nobody has seen. */
const RECENT_RUNS = 50;

interface RecordsHost {
  isOn(): boolean;
  changed(): void;
  /** Shows a notice on a topic, or with no message removes it. */
  notify(topic: string, message?: string, cause?: unknown): void;
}

const outageNotice = (folder: string, cause: unknown): string =>
  `Logs and runs are not being saved in ${folder}: ${reasonInOwnFolder(cause)}. Commands go on, and saving resumes by itself.`;

const OVERFLOW_NOTICE =
  'Some log entries or steps were not saved: the disk is full or cannot keep up. The log and the CSV report say how many.';

function prunedNotice(runCount: number): string {
  const cost =
    runCount === 0
      ? 'old steps and log entries were deleted, the busiest first. Every run still has its script, verdict and failures'
      : `steps, logs and the ${runCount === 1 ? 'oldest run' : `${runCount} oldest runs`} were deleted`;
  return `The records folder is near its size limit, so ${cost}. Copy out what must be kept.`;
}

const undeletedNotice = (folder: string, cause: unknown): string =>
  `Some records could not be deleted (${codeOf(cause)}). Close any program that has them open, or delete them from ${folder} by hand.`;

function unseenNotice([latest, ...others]: readonly ListedRun[]): string | undefined {
  if (!latest) return;
  const more = others.length > 0 ? `, nor did ${others.length} more` : '';
  return `${latest.name} on ${latest.unit} did not pass${more}. Nobody has looked yet: see File > Earlier Runs.`;
}

/** Saves logs and runs to disk automatically. No command ever waits for the disk. */
export class Records {
  readonly runs: Runs;
  readonly list: RunList;
  readonly sizeLimit: SizeLimit;
  /** Changes whenever the list of runs does. */
  revision = 0;
  readonly #writer: DiskWriter;
  #prunedRuns = 0;
  #couldNotPrune = false;
  /** Runs from before the app started that did not pass, and that nobody has looked at. */
  #unseen: ListedRun[] = [];

  constructor(
    readonly folder: string,
    private readonly host: RecordsHost,
    limitBytes = LIMIT_BYTES,
  ) {
    this.#writer = new DiskWriter({
      grew: (_, bytes, isNew) => this.sizeLimit.grew(bytes, isNew),
      outage: (failure) =>
        host.notify('records', failure && outageNotice(folder, failure.cause), failure?.cause),
      overflowed: () => host.notify('records-missed', OVERFLOW_NOTICE),
    });
    this.runs = new Runs(path.join(folder, RUNS), this.#writer, {
      changed: () => this.#changed(),
      noted: (id) => this.list.refresh(id).then(() => this.#changed()),
    });
    this.list = new RunList(folder, (id) => this.runs.isRunning(id));
    this.sizeLimit = new SizeLimit(folder, limitBytes, {
      isRunning: (id) => this.runs.isRunning(id),
      pruned: (groups) => {
        const runCount = groups.filter(({ kind }) => kind === 'run').length;
        this.#prunedRuns += runCount;
        if (runCount > 0) void this.list.forget();
        host.notify('records-pruned', prunedNotice(this.#prunedRuns));
        this.#dropped();
      },
      failed: (cause) => {
        if (this.#couldNotPrune) return;
        this.#couldNotPrune = true;
        host.notify('records-undeleted', undeletedNotice(folder, cause), cause);
      },
    });
  }

  /** Whether some records are only in memory, because the disk refused them. */
  get isBehind(): boolean {
    return this.#writer.isBehind;
  }

  /** Starts saving a unit's log and runs. Resolves when its earlier log entries are restored. */
  async attach({ unit, log, latestRun }: Workspace): Promise<void> {
    const folder = path.join(this.folder, LOGS, folderNameOf(unit.info));
    const isOn = (): boolean => this.host.isOn();
    const record = new LogRecord(folder, unit.info, this.#writer);
    log.onAdd = (entry) => {
      if (isOn()) record.add(entry);
    };
    this.runs.follow(latestRun, () => unit.info, isOn);

    // Units with no serial number all look alike, so the earlier entries could be another's.
    if (!unit.info.serial) return;
    const present = { id: record.id, time: Date.now() };
    try {
      await this.#writer.writeNow();
      const earlier = await readEarlierEntries(folder, present);
      if (earlier.length === 0) return;
      log.restore(earlier);
    } catch (cause) {
      const reason = `the system reported a fault (${codeOf(cause)})`;
      log.add(noteEntry(`The earlier entries in ${folder} could not be read: ${reason}.`, true));
    }
    this.host.changed();
  }

  /** Shows a notice about recent runs that did not pass and have not been seen. Never rejects. */
  async tellOfUnseenRuns(): Promise<void> {
    const rows = await this.list.readLatest(RECENT_RUNS).catch(() => []);
    this.#setUnseen(rows.filter(({ isUnseen }) => isUnseen));
  }

  async markSeen(run: string): Promise<void> {
    this.#setUnseen(this.#unseen.filter(({ id }) => id !== run));
    await this.runs.markSeen(run);
  }

  /** Writes and syncs what is waiting, giving up after a few seconds. Never rejects. */
  async flush(): Promise<void> {
    await settlesWithin(FLUSH_LIMIT_MS, this.#writer.flush());
  }

  /** Deletes all records but those of the runs that are going. Throws `file`. */
  async empty(): Promise<void> {
    await this.#writer.writeNow();
    try {
      await this.sizeLimit.empty();
      this.#setUnseen([]);
    } catch (cause) {
      throw new AduError('file', undeletedNotice(this.folder, cause), { cause });
    } finally {
      await this.list.forget();
      this.#dropped();
    }
  }

  /** Creates the folder, so that it can be shown before anything is in it. Throws `file`. */
  async makeFolder(): Promise<void> {
    await fs.mkdir(this.folder, { recursive: true }).catch((cause: unknown) => {
      throw fileError('write', this.folder, cause);
    });
  }

  #setUnseen(rows: ListedRun[]): void {
    if (rows.length !== this.#unseen.length) this.host.notify('records-unseen', unseenNotice(rows));
    this.#unseen = rows;
  }

  #dropped(): void {
    this.runs.forgetOpened();
    this.#changed();
  }

  #changed(): void {
    this.revision++;
    this.host.changed();
  }
}
