import { fstatSync, writeSync } from 'node:fs';
import { open, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { destinationOf, type Destination } from '../files/destination';
import { fileError } from '../files/file-error';
import { draftPathFor } from '../files/replace';
import { AduError } from '../problem';

/** Finds out now, not after an hour's run, that a report cannot be saved. Changes no file. */
export async function checkOutputs(paths: readonly string[], scriptPath: string): Promise<void> {
  const taken = new Map<string | undefined, Destination['kind']>();
  taken.set(await identityOf(scriptPath).catch(() => undefined), 'file');
  // Only the file system knows which names it takes as one, so missing files exist for a moment.
  const standIns: string[] = [];
  const create = async (path: string): Promise<void> => {
    await writeFile(path, '', { flag: 'wx' });
    standIns.push(path);
  };

  async function check(path: string): Promise<void> {
    const destination = await destinationOf(path);
    const { kind, existing } = destination;
    // Opening a pipe to try it would give its reader an end of file.
    if (existing && !existing.isFile()) return;
    if (!existing) await create(destination.path);

    const descriptor = kind === 'stream' ? destination.ownDescriptor : undefined;
    const identity = await identityOf(path, descriptor);
    // Two streams add to one file, and neither is lost.
    if (taken.has(identity) && [taken.get(identity), kind].includes('file')) {
      throw new AduError('invalid', `${path} is named twice. Give each report its own file.`);
    }
    taken.set(identity, kind);

    if (kind === 'stream') {
      if (descriptor !== undefined) writeSync(descriptor, '');
    } else if (existing) {
      await (await open(path, 'r+')).close();
      await create(draftPathFor(destination.path));
    }
  }

  try {
    for (const path of paths) {
      await check(path).catch((cause: unknown) => {
        throw fileError('write', path, cause);
      });
    }
  } finally {
    await Promise.allSettled(standIns.map((path) => rm(path, { maxRetries: 3 })));
  }
}

/** Gives a text that is the same for every name of one file. */
async function identityOf(path: string, descriptor?: number): Promise<string> {
  // On macOS, stat('/dev/fd/N') gives the device of /dev, so only the descriptor knows the file's.
  const { dev, ino } =
    descriptor === undefined
      ? await stat(path, { bigint: true })
      : fstatSync(descriptor, { bigint: true });
  // Some network disks number no files.
  return ino === 0n ? realpath(path) : `${dev}:${ino}`;
}
