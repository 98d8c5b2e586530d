import { constants, readFile, unlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { codeOf } from '../../files/file-error';
import { claim, type Release } from './claim';

const MAX_KEY_LENGTH = 80;

type LockResult =
  /** `release` never rejects, and may be called again. */
  | { release: Release }
  /** Undefined when the holder has left no name. */
  | { heldBy: string | undefined };

// Who holds a lock is in a file, not asked of the holder, which may be stopped or busy. The note
// decides nothing: without it, the holder only goes unnamed.

/** In a folder that all users share, which the temporary folder is only on Linux. */
function notePath(lockName: string): string {
  const folder = process.platform === 'win32' ? (process.env.ProgramData ?? tmpdir()) : '/tmp';
  return path.join(folder, `${lockName}.holder`);
}

/** Never rejects. */
async function writeNote(lockName: string, program: string): Promise<void> {
  // Made anew, so that nothing is written through a link that someone has put there.
  await removeNote(lockName);
  await writeFile(notePath(lockName), `${process.pid} ${program}`, { flag: 'wx' }).catch(
    () => undefined,
  );
}

/** Never rejects. */
function removeNote(lockName: string): Promise<void> {
  return unlink(notePath(lockName)).catch(() => undefined);
}

/** Such as "aductl (process 1234)". A note that a dead process has left counts as none. */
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
  // Every release must arrive at the same name, or two of them would share a unit.
  const name = `adu-console-${key.replace(/[^\w.]/g, '-').slice(-MAX_KEY_LENGTH)}`;
  const free = await claim(name);
  if (free === 'taken') return { heldBy: await readNote(name) };

  await writeNote(name, program);
  let releasing: Promise<void> | undefined;
  return { release: () => (releasing ??= removeNote(name).then(free)) };
}
