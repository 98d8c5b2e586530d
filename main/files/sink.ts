import { writeFile } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { BYTE_ORDER_MARK } from './csv';
import type { Destination } from './destination';
import { codeOf } from './file-error';

/** Somewhere that text is written to, piece by piece. Its errors are the system's. */
export interface Sink {
  write(text: string | Buffer): Promise<void>;
  /** Resolves when what was written is on the disk, where there is one. */
  sync(): Promise<void>;
  close(): Promise<void>;
  /** A file that is open still takes text when it has been deleted, moved or replaced. */
  isGone?(): Promise<boolean>;
}

/** Empties a file, and adds to a stream. */
export async function openSink(destination: Destination): Promise<Sink> {
  if (destination.kind === 'file') {
    const file = await fs.open(destination.path, 'w');
    return { ...sinkOf(file), isGone: () => isGone(file, destination.path) };
  }

  const { path, existing, ownDescriptor } = destination;
  const sink = borrow(ownDescriptor, existing.isFile()) ?? sinkOf(await fs.open(path, 'a'));
  return existing.isFile() && existing.size > 0 ? withoutByteOrderMark(sink) : sink;
}

export function sinkOf(file: FileHandle): Sink {
  return {
    write: (text) => file.appendFile(text),
    sync: () =>
      file.datasync().catch((error: unknown) => {
        // A pipe, a terminal and some network disks cannot be synced.
        if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error))) throw error;
      }),
    close: () => file.close(),
  };
}

async function isGone(file: FileHandle, path: string): Promise<boolean> {
  const { ino } = await file.stat({ bigint: true });
  return fs.stat(path, { bigint: true }).then(
    (named) => named.ino !== ino,
    (error: unknown) => ['ENOENT', 'ENOTDIR'].includes(codeOf(error)),
  );
}

/** Opened a second time, a redirected file would have two positions, and overwrite itself. */
function borrow(descriptor: number | undefined, isFile: boolean): Sink | undefined {
  const rest = { sync: () => Promise.resolve(), close: () => Promise.resolve() };
  if (descriptor === undefined) return;
  if (isFile) return { ...rest, write: (text) => promisify(writeFile)(descriptor, text) };
  if (descriptor !== 1 && descriptor !== 2) return;

  // Through Node's own stream, the text keeps its place among what else is printed.
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  const write = (text: string | Buffer): Promise<void> =>
    new Promise((resolve, reject) => {
      stream.write(text, (error) => (error ? reject(error) : resolve()));
    });
  return { ...rest, write };
}

/** The mark belongs at the start of a file. Further on it would spoil a cell. */
function withoutByteOrderMark(sink: Sink): Sink {
  let isFirst = true;
  return {
    ...sink,
    write(text) {
      const hasMark = isFirst && typeof text === 'string' && text.startsWith(BYTE_ORDER_MARK);
      isFirst = false;
      return sink.write(hasMark ? text.slice(1) : text);
    },
  };
}
