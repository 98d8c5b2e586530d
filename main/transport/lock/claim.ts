// Claims a name for one process at a time, by whatever means the operating system has.

import { constants, open } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../files/file-error';

/** Names fill Linux's whole address field, as releases of Node pad a shorter name differently. */
const SOCKET_NAME_LENGTH = 108;
/** This flag opens a file and locks it in one step. Node passes it on, but has no name for it. */
const O_EXLOCK = { darwin: 0x20, win32: 0x1000_0000 };

/** Gives up a claim. It never rejects. */
export type Release = () => Promise<void>;
type Claim = Promise<Release | 'taken'>;

/** Where a sandbox allows no lock, the claim succeeds without one, so the unit can be used. */
const UNGUARDED: Release = () => Promise.resolve();

/** Claims a name among all users' processes. The system frees it however this one ends. */
export function claim(name: string): Claim {
  if (process.platform === 'win32') return claimOnWindows(name);
  if (process.platform === 'darwin') {
    const { O_NOFOLLOW, O_NONBLOCK } = constants;
    return lockFile(`/tmp/${name}.lock`, O_EXLOCK.darwin | O_NONBLOCK | O_NOFOLLOW);
  }
  return listenOn(`\0${name}`.padEnd(SOCKET_NAME_LENGTH, '-'));
}

/**
 * Claims both a pipe and a file. The pipe excludes other users' processes, and the file is needed
 * under Wine, which lets a pipe be made twice.
 */
async function claimOnWindows(name: string): Claim {
  const pipe = await listenOn(`\\\\.\\pipe\\${name}`);
  if (pipe === 'taken') return pipe;
  const file = await lockFile(join(tmpdir(), `${name}.lock`), O_EXLOCK.win32);
  if (file !== 'taken') return () => file().then(pipe);
  await pipe();
  return file;
}

/** A named pipe or an abstract socket has one listener at most, and leaves no stale file. */
function listenOn(path: string): Claim {
  return new Promise((resolve) => {
    const server = createServer((caller) => caller.destroy()).unref();
    const release: Release = () => new Promise((closed) => server.close(() => closed()));
    server.on('error', (error) => resolve(codeOf(error) === 'EADDRINUSE' ? 'taken' : UNGUARDED));
    // Without `exclusive`, the workers of a cluster would share the listener.
    server.listen({ path, exclusive: true }, () => resolve(release));
  });
}

/** The file is never deleted, or two processes could lock different files of the same name. */
async function lockFile(path: string, flags: number): Claim {
  try {
    const file = await open(path, constants.O_RDONLY | constants.O_CREAT | flags);
    return () => file.close().catch(() => undefined);
  } catch (error) {
    return ['EAGAIN', 'EBUSY'].includes(codeOf(error)) ? 'taken' : UNGUARDED;
  }
}
