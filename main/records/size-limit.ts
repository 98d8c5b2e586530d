import { BLOCK_BYTES, bytesOf, deleteGroup, listFileGroups, type FileGroup } from './disk-usage';

/** Pruning brings the folder down to this share of the limit, so that it is rarely needed. */
const AFTER_PRUNING = 0.9;
/** A log, or one run's steps, counts as busy if it takes more than this share of the limit. */
const FAIR_SHARE = 0.01;

interface SizeLimitHost {
  isRunning(runId: string): boolean;
  /** Called with the groups that were deleted to make room. */
  pruned(groups: readonly FileGroup[]): void;
  failed(cause: unknown): void;
}

/**
 * Orders the groups for deletion. A series is the files of one unit's log, or of one run's steps.
 * What a series holds beyond its share goes first, then the steps of the oldest runs, then logs,
 * and last the oldest runs themselves.
 */
export function leastValuedFirst(groups: readonly FileGroup[], share: number): FileGroup[] {
  const busiestFirst = (a: FileGroup, b: FileGroup): number => b.seriesBytes - a.seriesBytes;
  const fair = (kind: FileGroup['kind']): FileGroup[] =>
    groups.filter((group) => group.kind === kind && group.seriesBytes <= share);
  return [
    ...groups.filter(({ seriesBytes }) => seriesBytes > share).sort(busiestFirst),
    ...fair('steps'),
    ...fair('log').sort(busiestFirst),
    ...fair('run'),
  ];
}

/**
 * Keeps the records folder within its size limit. It counts the bytes written, and measures the
 * folder only when they could have filled it. It then deletes in the order of `leastValuedFirst`,
 * until the folder is down to 90% of the limit.
 *
 * Say that the limit is 2 GB, and that a soak test's steps have grown to 1.5 GB beside 500 MB of
 * short runs. The oldest 200 MB of the soak test's steps are deleted, and nothing else. Its script,
 * failures and verdict are in other files, so it still has a report.
 */
export class SizeLimit {
  /** How much may be written before the folder has to be measured again. */
  #room = 0;
  #pruning?: Promise<void>;
  #measuring?: Promise<FileGroup[]>;

  constructor(
    private readonly folder: string,
    readonly limit: number,
    private readonly host: SizeLimitHost,
  ) {}

  grew(bytes: number, isNewFile: boolean): void {
    this.#room -= isNewFile ? Math.max(bytes, BLOCK_BYTES) : bytes;
    if (this.#room >= 0) return;
    this.#pruning ??= this.#pruneUntilRoom().finally(() => (this.#pruning = undefined));
  }

  /** Gives the folder's size in bytes. Calls that overlap share one measurement, as it is slow. */
  async measure(): Promise<number> {
    await this.#pruning;
    this.#measuring ??= listFileGroups(this.folder).finally(() => (this.#measuring = undefined));
    return bytesOf(await this.#measuring);
  }

  /** Deletes everything but the runs that are going. Throws the system's errors. */
  async empty(): Promise<void> {
    for (const group of await listFileGroups(this.folder))
      if (!this.#isRunning(group)) await deleteGroup(group);
    this.#measuring = undefined;
  }

  async #pruneUntilRoom(): Promise<void> {
    while (this.#room < 0) {
      this.#room = 0;
      const bytes = await this.#prune().catch((cause: unknown) => {
        this.host.failed(cause);
        return Infinity;
      });
      // If files could not be deleted, allow more growth, so that not every write tries again.
      const isStuck = bytes > this.limit;
      this.#room += this.limit - (isStuck ? this.limit * AFTER_PRUNING : bytes);
    }
  }

  /** Deletes groups until the folder is small enough, and returns the size that is left. */
  async #prune(): Promise<number> {
    const groups = await listFileGroups(this.folder);
    let bytes = bytesOf(groups);
    const target = this.limit * AFTER_PRUNING;
    if (bytes <= target) return bytes;
    const dropped: FileGroup[] = [];
    for (const group of leastValuedFirst(groups, this.limit * FAIR_SHARE)) {
      if (bytes <= target) break;
      if (group.kind === 'run' && this.#isRunning(group)) continue;
      // A file that another program holds open must not stop the others from being deleted.
      await deleteGroup(group).then(
        () => {
          bytes -= group.bytes;
          if (group.bytes > 0) dropped.push(group);
        },
        (cause: unknown) => this.host.failed(cause),
      );
    }
    if (dropped.length > 0) this.host.pruned(dropped);
    return bytes;
  }

  #isRunning({ runId }: FileGroup): boolean {
    return runId !== undefined && this.host.isRunning(runId);
  }
}
