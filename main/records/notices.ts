import { codeOf, reasonInOwnFolder } from '../files/file-error';
import type { ListedRun } from './format';

export const outageNotice = (folder: string, cause: unknown): string =>
  `Logs and runs are not being saved in ${folder}: ${reasonInOwnFolder(cause)}. Commands go on, and saving resumes by itself.`;

export const OVERFLOW_NOTICE =
  'Some log entries or steps were not saved: the disk is full or cannot keep up. The log and the CSV report say how many.';

export function prunedNotice(runCount: number): string {
  const cost =
    runCount === 0
      ? 'old steps and log entries were deleted, the busiest first. Every run still has its script, verdict and failures'
      : `steps, logs and the ${runCount === 1 ? 'oldest run' : `${runCount} oldest runs`} were deleted`;
  return `The records folder is near its size limit, so ${cost}. Copy out what must be kept.`;
}

export const undeletedNotice = (folder: string, cause: unknown): string =>
  `Some records could not be deleted (${codeOf(cause)}). Close any program that has them open, or delete them from ${folder} by hand.`;

export function unseenNotice([latest, ...others]: readonly ListedRun[]): string | undefined {
  if (!latest) return;
  const more = others.length > 0 ? `, nor did ${others.length} more` : '';
  return `${latest.name} on ${latest.unit} did not pass${more}. Nobody has looked yet: see File > Earlier Runs.`;
}
