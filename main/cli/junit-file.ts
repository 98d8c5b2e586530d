import { readFile, truncate } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { destinationOf } from '../files/destination';
import { saveText } from '../files/save';
import { unfinishedJunit } from '../script/reports';

/** A stream is left alone: it would get two documents. */
async function isFile(path: string): Promise<boolean> {
  return (await destinationOf(path).catch(() => undefined))?.kind === 'file';
}

/** Says "did not finish" until the run's own report replaces it. Throws `file`. */
export async function markUnfinished(path: string, scriptName: string): Promise<void> {
  if (await isFile(path)) await saveText(path, unfinishedJunit(scriptName));
}

/**
 * Comes first, so that an earlier run's pass cannot outlive a run that never starts. Only a JUnit
 * report is touched: the path has not been checked yet, and may name the script. Throws `file`.
 */
export async function retireEarlierReport(path: string, scriptName: string): Promise<void> {
  if (!(await isFile(path))) return;
  const earlier = await readFile(path, 'utf8').catch(() => '');
  if (!/^\s*(?:<\?xml[^>]*>\s*)?<testsuite/.test(earlier)) return;
  try {
    await markUnfinished(path, scriptName);
  } catch (error) {
    // A full disk has no room for another file, but lets this one be emptied.
    await truncate(path).catch(() => undefined);
    throw error;
  }
}

/** The same for a command line that was refused before its options were all read. */
export async function retireReportNamedIn(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { junit: { type: 'string' } }, strict: false });
  if (typeof values.junit === 'string') await retireEarlierReport(values.junit, 'aductl');
}
