import { writeFile } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { BYTE_ORDER_MARK } from './csv';
import type { Destination } from './destination';
import { codeOf } from './file-error';
import { outputDrain } from './output-drain';
import { standardOutput } from './standard-output';

/** Somewhere that text is written to, piece by piece. Its errors are the system's. */
export interface Sink {
  write(text: string | Buffer): Promise<void>;
  /** Resolves when what was written is on the disk, where there is one. */
  sync(): Promise<void>;
  close(): Promise<void>;
  /** A file that is open still takes text when it has been deleted, moved or overwritten. */
  isGone?(): Promise<boolean>;
}

/** Empties a file, and adds to a stream. */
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
      : borrowed((text) => promisify(writeFile)(ownDescriptor, text));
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

const borrowed = (write: Sink['write']): Sink => ({
  write,
  sync: () => Promise.resolve(),
  close: () => Promise.resolve(),
});

/** Among what else is printed, the text keeps its place. */
function printingSink(descriptor: 1 | 2): Sink {
  const output = standardOutput(descriptor);
  return borrowed(async (text) => {
    void output.write(text);
    await output.flush();
    if (output.failure) throw output.failure;
  });
}

/** A pipe or a device can hold up every step, even the opening. */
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
