// What a report's file holds until its run has ended, so that an earlier pass cannot stand for it.
import { readFile, truncate } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { destinationOf } from '../files/destination';
import { saveText } from '../files/save';
import { HTML_GENERATOR, unfinishedHtml, unfinishedJunit } from '../reports';

const FORMATS = [
  {
    flag: 'junit',
    isReport: (text: string) => /^\s*(?:<\?xml[^>]*>\s*)?<testsuite/.test(text),
    unfinished: unfinishedJunit,
  },
  {
    flag: 'html',
    isReport: (text: string) => text.startsWith('<!doctype') && text.includes(HTML_GENERATOR),
    unfinished: unfinishedHtml,
  },
] as const;

type Format = (typeof FORMATS)[number];
type Flags = Partial<Record<Format['flag'], unknown>>;

/** A stream is left out: it would get two documents. */
async function filesNamedIn(flags: Flags): Promise<(Format & { path: string })[]> {
  const files = [];
  for (const format of FORMATS) {
    const path = flags[format.flag];
    if (typeof path !== 'string') continue;
    const destination = await destinationOf(path).catch(() => undefined);
    if (destination?.kind === 'file') files.push({ ...format, path });
  }
  return files;
}

/** Each says "did not finish" until the run's own report replaces it. Throws `file`. */
export async function markUnfinished(flags: Flags, scriptName: string): Promise<void> {
  for (const { path, unfinished } of await filesNamedIn(flags)) {
    await saveText(path, unfinished(scriptName));
  }
}

/**
 * Comes first, for a run that never starts. Only a report is touched: the paths have not been
 * checked yet, and may name the script. Throws `file`.
 */
export async function retireEarlierReports(flags: Flags, scriptName: string): Promise<void> {
  const errors: unknown[] = [];
  for (const { path, isReport, unfinished } of await filesNamedIn(flags)) {
    if (!isReport(await readFile(path, 'utf8').catch(() => ''))) continue;
    await saveText(path, unfinished(scriptName)).catch(async (error: unknown) => {
      errors.push(error);
      // A full disk has no room for another file, but lets this one be emptied.
      await truncate(path).catch(() => undefined);
    });
  }
  if (errors.length > 0) throw errors[0];
}

/** The same for a command line that was refused before its options were all read. */
export async function retireReportsNamedIn(args: string[]): Promise<void> {
  const options = { junit: { type: 'string' }, html: { type: 'string' } } as const;
  await retireEarlierReports(parseArgs({ args, options, strict: false }).values, 'aductl');
}
