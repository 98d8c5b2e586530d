import { stat, writeFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import { fileError } from './file-error';

/** Replaces the file whole or not at all. Throws `file`. */
export async function saveText(path: string, text: string): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // An atomic write is a rename, which would put a plain file in place of /dev/stdout or a pipe.
    if (existing && !existing.isFile()) await writeFile(path, text);
    else await writeFileAtomic(path, text);
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}
