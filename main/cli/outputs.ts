import { open, realpath, rm, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileError } from '../files/file-error';
import { AduError } from '../problem';

/** Finds out now, not after an hour's run, that a report cannot be saved. Changes no file. */
export async function checkOutputs(paths: readonly string[], scriptPath: string): Promise<void> {
  const taken = new Set([await resolveLinks(scriptPath)]);
  for (const path of paths) {
    const target = await resolveLinks(path);
    try {
      const existing = await stat(path).catch(() => undefined);
      // Opening a pipe to try it would give its reader an end of file.
      if (existing && !existing.isFile() && !existing.isDirectory()) continue;
      if (taken.has(target)) {
        throw new AduError('invalid', `${path} is named twice. Give each report its own file.`);
      }
      taken.add(target);
      if (existing) await (await open(path, 'r+')).close();
      // A report is written beside its place, then renamed.
      const probe = `${existing ? target : path}.${process.pid}.tmp`;
      await (await open(probe, 'wx')).close();
      await rm(probe);
    } catch (cause) {
      throw fileError('write', path, cause);
    }
  }
}

function resolveLinks(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}
