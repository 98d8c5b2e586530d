// The machine-wide lock that keeps two processes from opening one unit.

import { constants, readFile, unlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { codeOf } from '../../files/file-error';
import { claim, type Release } from './claim';

const MAX_KEY_LENGTH = 80;

type LockResult =
  /** `release` never rejects, and may be called again. */
  | { release: Release }
  /** `heldBy` is undefined when the holder has left no name. */
  | { heldBy: string | undefined };

// A lock's holder writes its name in a note file, because a suspended or busy process could not
// answer if asked. The note is only for messages: the lock works without it.

/** The note is in a folder that all users share. Only on Linux is `tmpdir()` such a folder. */
function notePath(lockName: string): string {
  const folder = process.platform === 'win32' ? (process.env.ProgramData ?? tmpdir()) : '/tmp';
  return path.join(folder, `${lockName}.holder`);
}

async function writeNote(lockName: string, program: string): Promise<void> {
  // Create the file afresh, so that nothing is written through a link that someone has put there.
  await removeNote(lockName);
  await writeFile(notePath(lockName), `${process.pid} ${program}`, { flag: 'wx' }).catch(
    () => undefined,
  );
}

function removeNote(lockName: string): Promise<void> {
  return unlink(notePath(lockName)).catch(() => undefined);
}

/** Names the holder, as in "aductl (process 1234)". A dead process's note is ignored. */
async function readNote(lockName: string): Promise<string | undefined> {
  const flag = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  const note = await readFile(notePath(lockName), { encoding: 'utf8', flag }).catch(() => '');
  const [, pid, program] = /^([1-9]\d*) (\P{C}{1,100})$/u.exec(note) ?? [];
  return pid && program && isRunning(Number(pid)) ? `${program} (process ${pid})` : undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Takes the lock of one attached unit for `program`, or says who has it. It never waits. */
export async function takeLock(key: string, program: string): Promise<LockResult> {
  // Every version of the app must derive this same name, or two versions could open one unit.
  const name = `adu-console-${key.replace(/[^\w.]/g, '-').slice(-MAX_KEY_LENGTH)}`;
  const free = await claim(name);
  if (free === 'taken') return { heldBy: await readNote(name) };

  await writeNote(name, program);
  let releasing: Promise<void> | undefined;
  return { release: () => (releasing ??= removeNote(name).then(free)) };
}
