// Where things are in the records folder: see docs/records.md.
import fs from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from '../files/file-error';
import { Slice } from '../slices';
import type { UnitInfo } from '../transport/transport';

export const [LOGS, RUNS] = ['logs', 'runs'];
export const RUN_FILE = 'run.jsonl';
export const LIST_FILE = 'run-list.jsonl';
export const SCRIPT_FILE = 'script.adu';
/** An empty file, which says that someone has looked at a run that went wrong. */
export const SEEN_FILE = 'seen';

/** A series is stored as numbered files, its parts, so that the oldest can be deleted. */
export type Series = 'log' | 'steps' | 'failures' | 'lines';

const PART = /^(log|steps|failures|lines)-(\d+)\.jsonl$/;
export const RUN_ID = /^\d{8}T\d{9}Z-\d+-ADU[\w%-]+$/;

const numberOf = (name: string): number => Number(PART.exec(name)?.[2] ?? 0);
const padded = (number: number): string => String(number).padStart(6, '0');

/** Names a unit's folder. The serial number is escaped, since a device can report any text. */
export function folderNameOf({ productId, serial, simulated }: UnitInfo): string {
  const safe = serial.slice(0, 40).replace(/[^A-Za-z\d]/g, (mark) => {
    return `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`;
  });
  return `ADU${productId}-${safe || 'no-serial'}${simulated ? '-simulated' : ''}`;
}

export function runIdOf(unit: UnitInfo, startedAt: number, runNumber: number): string {
  const stamp = new Date(startedAt).toISOString().replace(/[-:.]/g, '');
  return `${stamp}-${padded(runNumber)}-${folderNameOf(unit)}`;
}

/**
 * Gives a run's number. An early id has a shorter one, which restarted each time the app did, so it
 * says nothing of order and counts as 0.
 */
export const runNumberOf = (id: string): number => Number(/^\w+-(\d{6,15})-/.exec(id)?.[1] ?? 0);

/** Lists a folder's runs, oldest first. They are sorted by number, as a clock can be set back. */
export async function runsIn(folder: string): Promise<string[]> {
  const runs: { id: string; number: number }[] = [];
  const slice = new Slice();
  for (const id of await namesIn(folder)) {
    if (RUN_ID.test(id)) runs.push({ id, number: runNumberOf(id) });
    if (slice.isOver) await slice.next();
  }
  return runs.sort((a, b) => a.number - b.number || (a.id < b.id ? -1 : 1)).map(({ id }) => id);
}

/** Lists a folder. One that does not exist counts as empty. */
export function namesIn(folder: string): Promise<string[]> {
  return fs.readdir(folder).catch((error: unknown) => {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return [];
    throw error;
  });
}

/** Picks a series' parts out of the file names, oldest first. */
export const partsAmong = (names: readonly string[], series: Series): string[] =>
  names.filter((name) => PART.exec(name)?.[1] === series).sort((a, b) => numberOf(a) - numberOf(b));

export async function partsOf(folder: string, series: Series): Promise<string[]> {
  return partsAmong(await namesIn(folder), series).map((name) => path.join(folder, name));
}

export async function newPartOf(folder: string, series: Series): Promise<string> {
  const last = path.basename((await partsOf(folder, series)).at(-1) ?? '');
  return path.join(folder, `${series}-${padded(numberOf(last) + 1)}.jsonl`);
}
