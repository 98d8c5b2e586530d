// Until a run has ended, its report files say "did not finish". Otherwise an earlier run's pass
// could be taken for the result of a run that crashed or never started.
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

/** Lists the report paths that are regular files. A stream is skipped: it would get two reports. */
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

/** Writes "did not finish" to each report file, for the real report to replace. Throws `file`. */
export async function markUnfinished(flags: Flags, scriptName: string): Promise<void> {
  for (const { path, unfinished } of await filesNamedIn(flags)) {
    await saveText(path, unfinished(scriptName));
  }
}

/**
 * Marks existing reports as unfinished before anything else is done, in case the run never starts.
 * Any other file is left alone, because the paths are not checked yet and may name the script.
 * Throws `file`.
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

/** Retires the reports named on a command line that was refused before it was fully parsed. */
export async function retireReportsNamedIn(args: string[]): Promise<void> {
  const options = { junit: { type: 'string' }, html: { type: 'string' } } as const;
  await retireEarlierReports(parseArgs({ args, options, strict: false }).values, 'aductl');
}
