// Measures the records folder, in the groups of files that pruning deletes together.

import fs from 'node:fs/promises';
import path from 'node:path';
import {
  LOGS,
  namesIn,
  partsAmong,
  RUN_FILE,
  RUNS,
  runsIn,
  SCRIPT_FILE,
  SEEN_FILE,
} from './layout';

/** Even the smallest file takes this much of a disk. */
export const BLOCK_BYTES = 4096;

/** Files that are deleted together. */
export interface FileGroup {
  /** A part of a log, a part of a run's steps, or all the rest of a run. */
  kind: 'log' | 'steps' | 'run';
  folder: string;
  names: string[];
  bytes: number;
  /** The size of this part and all later parts of its series. It is 0 for the `run` kind. */
  seriesBytes: number;
  runId?: string;
}

async function sizeOf(file: string): Promise<number> {
  const stats = await fs.lstat(file).catch(() => undefined);
  return stats?.isFile() ? Math.max(stats.size, BLOCK_BYTES) : 0;
}

export const bytesOf = (groups: readonly FileGroup[]): number =>
  groups.reduce((sum, { bytes }) => sum + bytes, 0);

async function partsIn(
  folder: string,
  names: string[],
  kind: 'log' | 'steps',
): Promise<FileGroup[]> {
  const groups: FileGroup[] = [];
  let seriesBytes = 0;
  for (const name of partsAmong(names, kind).reverse()) {
    const bytes = await sizeOf(path.join(folder, name));
    seriesBytes += bytes;
    if (bytes > 0) groups.push({ kind, folder, names: [name], bytes, seriesBytes });
  }
  return groups.reverse();
}

async function groupsOfRun(folder: string, runId: string): Promise<FileGroup[]> {
  const all = await namesIn(folder);
  const rest: FileGroup = { kind: 'run', folder, names: [], bytes: 0, seriesBytes: 0 };
  // run.jsonl is deleted first: a run without it is not listed, so a half-deleted one never shows.
  const names = [
    RUN_FILE,
    SCRIPT_FILE,
    SEEN_FILE,
    ...partsAmong(all, 'failures'),
    ...partsAmong(all, 'lines'),
  ];
  for (const name of names) {
    const bytes = await sizeOf(path.join(folder, name));
    if (bytes > 0) rest.names.push(name);
    rest.bytes += bytes;
  }
  return [...(await partsIn(folder, all, 'steps')), rest].map((group) => ({ ...group, runId }));
}

/** Lists the app's own files, and no others: the logs, and then the runs from oldest to newest. */
export async function listFileGroups(root: string): Promise<FileGroup[]> {
  const groups: FileGroup[] = [];
  for (const unit of await namesIn(path.join(root, LOGS))) {
    const folder = path.join(root, LOGS, unit);
    groups.push(...(await partsIn(folder, await namesIn(folder), 'log')));
  }
  for (const id of await runsIn(path.join(root, RUNS))) {
    groups.push(...(await groupsOfRun(path.join(root, RUNS, id), id)));
  }
  return groups;
}

export async function deleteGroup({ kind, folder, names }: FileGroup): Promise<void> {
  for (const name of names) await fs.rm(path.join(folder, name), { force: true });
  // The folder stays if the user has put something of their own in it.
  if (kind === 'run') await fs.rmdir(folder).catch(() => undefined);
}
