// Checks and prepares the files that aductl is asked to write.

import { fstatSync, writeSync } from 'node:fs';
import { mkdir, open, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { destinationOf, type Destination } from '../files/destination';
import { codeOf, fileError } from '../files/file-error';
import { draftPathFor } from '../files/replace';
import { AduError } from '../problem';
import type { Model } from '../protocol/model';
import { compiling } from '../script/compile';
import { readScript } from '../script/source';
import { runWhole } from '../slices';

/**
 * Makes the folder for a file that aductl is to write, and refuses a file that is a script. With
 * `aductl run --html *.adu`, the shell makes the first script the report's name. Throws `file` or
 * `invalid`.
 */
export async function prepareOutput(path: string, model?: Model): Promise<Destination> {
  try {
    await makeFolder(dirname(path));
    const destination = await destinationOf(path);
    if (!(await isScript(path, destination, model))) return destination;
  } catch (cause) {
    throw fileError('write', path, cause);
  }
  throw new AduError('invalid', `${path} names a script. Give the output a file of its own.`);
}

/** Makes a folder and its parents. Node's `recursive` hangs where none can be made, as in /proc. */
async function makeFolder(folder: string): Promise<void> {
  const isMissing = (await stat(folder).catch(codeOf)) === 'ENOENT';
  if (!isMissing || dirname(folder) === folder) return;
  await makeFolder(dirname(folder));
  await mkdir(folder).catch((error: unknown) => {
    // Another run of the same batch may have made it meanwhile.
    if (codeOf(error) !== 'EEXIST') throw error;
  });
}

/** A script is known by its extension, or else by being one that this model could run. */
async function isScript(name: string, destination: Destination, model?: Model): Promise<boolean> {
  if (destination.kind === 'stream') return false;
  if ([name, destination.path].some((path) => /\.adu$/i.test(path))) return true;
  // On a model whose commands are not all known, any short line would compile.
  if (!destination.existing || !model?.data.isComplete) return false;
  const text = await readScript(name).catch(() => '');
  return 'script' in runWhole(compiling(text, model));
}

/** Checks that each report can be saved, so that no long run is wasted. It changes no file. */
export async function checkOutputs(
  paths: readonly string[],
  scriptPath: string,
  model?: Model,
): Promise<void> {
  const taken = new Map<string | undefined, Destination['kind']>();
  taken.set(await identityOf(scriptPath).catch(() => undefined), 'file');
  // Only the file system knows if two names are one file, so missing files are created briefly.
  const placeholders: string[] = [];
  const create = async (path: string): Promise<void> => {
    await writeFile(path, '', { flag: 'wx' });
    placeholders.push(path);
  };

  async function check(path: string): Promise<void> {
    const destination = await prepareOutput(path, model);
    const { kind, existing } = destination;
    // Opening a pipe to try it would give its reader an end of file.
    if (existing && !existing.isFile()) return;
    if (!existing) await create(destination.path);

    const descriptor = kind === 'stream' ? destination.ownDescriptor : undefined;
    const identity = await identityOf(path, descriptor);
    // Two streams may share a file, because both append to it.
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
    await Promise.allSettled(placeholders.map((path) => rm(path, { maxRetries: 3 })));
  }
}

/** Gives a text that is the same for every name of one file. */
async function identityOf(path: string, descriptor?: number): Promise<string> {
  // On macOS, stat('/dev/fd/N') gives the device of /dev, so only the descriptor knows the file's.
  const { dev, ino } =
    descriptor === undefined
      ? await stat(path, { bigint: true })
      : fstatSync(descriptor, { bigint: true });
  // Some network disks give every file the inode number 0.
  return ino === 0n ? realpath(path) : `${dev}:${ino}`;
}
