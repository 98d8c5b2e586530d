import { BLOCK_BYTES, bytesOf, deleteGroup, listFileGroups, type FileGroup } from './disk-usage';

/** Pruning goes this far under the limit, so that it is rare. */
const AFTER_PRUNING = 0.9;
/** A log, or a run's steps, that takes more of the limit than this is a busy one. */
const FAIR_SHARE = 0.01;

interface SizeLimitHost {
  isRunning(runId: string): boolean;
  /** It has made room, at the cost of these. */
  pruned(groups: readonly FileGroup[]): void;
  failed(cause: unknown): void;
}

/** What busy series hold beyond their share, then old runs' steps, then logs, and last whole runs. */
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

/** Keeps the folder within its size. */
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

  /** A large folder takes long to measure, so those who ask meanwhile share the answer. */
  async measure(): Promise<number> {
    await this.#pruning;
    this.#measuring ??= listFileGroups(this.folder).finally(() => (this.#measuring = undefined));
    return bytesOf(await this.#measuring);
  }

  /** Drops everything but the runs that are going. Throws the system's errors. */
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
      // What could not be dropped is not tried again with every write.
      const isStuck = bytes > this.limit;
      this.#room += this.limit - (isStuck ? this.limit * AFTER_PRUNING : bytes);
    }
  }

  /** Gives the size that is left. */
  async #prune(): Promise<number> {
    const groups = await listFileGroups(this.folder);
    let bytes = bytesOf(groups);
    const target = this.limit * AFTER_PRUNING;
    if (bytes <= target) return bytes;
    const dropped: FileGroup[] = [];
    for (const group of leastValuedFirst(groups, this.limit * FAIR_SHARE)) {
      if (bytes <= target) break;
      if (group.kind === 'run' && this.#isRunning(group)) continue;
      // One file that another program holds must not save all the newer ones.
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
