import { writeFile } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { BYTE_ORDER_MARK } from './csv';
import type { Destination } from './destination';
import { codeOf } from './file-error';
import { outputDrain } from './output-drain';
import { standardOutput } from './standard-output';

/** An output that takes text piece by piece. Its methods reject with the system's errors. */
export interface Sink {
  write(text: string | Buffer): Promise<void>;
  /** Resolves when what was written is on the disk, or at once for an output with no disk. */
  sync(): Promise<void>;
  close(): Promise<void>;
  /** Says whether the file was deleted, moved or overwritten. Writes to it would still succeed. */
  isGone?(): Promise<boolean>;
}

/** Opens a destination for writing. A file is emptied first, and a stream is appended to. */
export async function openSink(destination: Destination): Promise<Sink> {
  if (destination.kind === 'file') return watchedFile(destination.path);

  const { path, existing, ownDescriptor } = destination;
  if (!existing.isFile()) {
    return ownDescriptor === 1 || ownDescriptor === 2
      ? printingSink(ownDescriptor)
      : deviceSink(path);
  }
  // Opened a second time, a redirected file would have two positions, and overwrite itself.
  const sink =
    ownDescriptor === undefined
      ? sinkOf(await fs.open(path, 'a'))
      : unownedSink((text) => promisify(writeFile)(ownDescriptor, text));
  return existing.size > 0 ? withoutByteOrderMark(sink) : sink;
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

async function watchedFile(path: string): Promise<Sink> {
  const file = await fs.open(path, 'w');
  let written = 0n;
  return {
    ...sinkOf(file),
    async write(text) {
      await file.appendFile(text);
      written += BigInt(Buffer.byteLength(text));
    },
    async isGone() {
      const { ino, size } = await file.stat({ bigint: true });
      if (size !== written) return true;
      return fs.stat(path, { bigint: true }).then(
        (named) => named.ino !== ino,
        (error: unknown) => ['ENOENT', 'ENOTDIR'].includes(codeOf(error)),
      );
    },
  };
}

/** Makes a sink for a descriptor that the process already has, and so must not close. */
const unownedSink = (write: Sink['write']): Sink => ({
  write,
  sync: () => Promise.resolve(),
  close: () => Promise.resolve(),
});

/** Writes through the queue of standard output or error, to stay in order with what is printed. */
function printingSink(descriptor: 1 | 2): Sink {
  const output = standardOutput(descriptor);
  return unownedSink(async (text) => {
    void output.write(text);
    await output.flush();
    if (output.failure) throw output.failure;
  });
}

/** Opening, writing or closing a pipe or a device can block, so `outputDrain` bounds each wait. */
async function deviceSink(path: string): Promise<Sink> {
  const target = { holdsThread: true };
  const opening = fs.open(path, 'a').then(sinkOf);
  let latest: Promise<unknown> = opening;
  const inTurn = async (step: (sink: Sink) => Promise<void>): Promise<void> => {
    latest = Promise.allSettled([latest]).then(async () => step(await opening));
    await outputDrain.waitFor(latest, target);
  };
  await outputDrain.waitFor(opening, target);
  return {
    write: (text) => inTurn((sink) => sink.write(text)),
    sync: () => inTurn((sink) => sink.sync()),
    close: () => inTurn((sink) => sink.close()),
  };
}

/** Drops a leading byte-order mark, which in the middle of a file would spoil a cell. */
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
