import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { codeOf, systemError } from './file-error';

const MAX_LINKS = 40;
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

/** What an output path refers to, once its links have been followed. */
export type Destination =
  /** A regular file, which may not exist yet. */
  | { kind: 'file'; path: string; existing?: Stats }
  /** A pipe, a device or a shell's redirection, which is appended to and never replaced. */
  | { kind: 'stream'; path: string; existing: Stats; ownDescriptor?: number };

/**
 * Resolves an output path. Throws the system's errors, and EISDIR for a folder, because Windows
 * would let a folder be opened.
 */
export async function destinationOf(name: string): Promise<Destination> {
  const existing = await fs.stat(name).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
    return undefined;
  });
  if (existing?.isDirectory() || name.endsWith('/') || name.endsWith(path.sep))
    throw systemError('EISDIR');

  // Follow one link at a time: realpath would pass through /dev/fd, and fails on a missing file.
  for (let next = name, links = 0; links < MAX_LINKS; links++) {
    const parent = path.dirname(next);
    const folder = await fs.realpath(parent).catch(() => path.resolve(parent));
    const place = path.join(folder, path.basename(next));

    const descriptors = DESCRIPTOR_FOLDER.exec(folder);
    if (descriptors && existing) {
      const isOwn = Number(descriptors[1] ?? process.pid) === process.pid;
      const ownDescriptor = isOwn ? Number(path.basename(place)) : undefined;
      return { kind: 'stream', path: name, existing, ownDescriptor };
    }
    const link = await fs.readlink(place).catch(() => undefined);
    if (link === undefined) {
      if (existing && !existing.isFile()) return { kind: 'stream', path: name, existing };
      return { kind: 'file', path: place, existing };
    }
    next = path.isAbsolute(link) ? link : folder + path.sep + link;
  }
  throw systemError('ELOOP');
}
