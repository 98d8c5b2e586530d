// Replaces a file atomically, by writing a draft beside it and renaming the draft.

import { rmSync, type Stats } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, systemError } from './file-error';
import { sinkOf, type Sink } from './sink';

/** These pauses add up to a second, in which a virus scanner releases a file. Excel does not. */
const RENAME_PAUSES_MS = [10, 20, 40, 80, 150, 300, 400];
const HELD_ON_WINDOWS = ['EPERM', 'EBUSY', 'EACCES'];

const drafts = new Set<string>();

function removeDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

/** Gives a new path beside `target`. The name is short, as the target's may be at the limit. */
export function draftPathFor(target: string): string {
  const name = `.adu-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  return path.join(path.dirname(target), name);
}

/** Has `fill` write a draft, which then takes the target's place. Throws the system's errors. */
export async function replaceFile(
  { path: target, existing }: { path: string; existing?: Stats },
  fill: (sink: Sink) => Promise<void>,
): Promise<void> {
  // Check for a read-only target first. A rename would replace it regardless, or on Windows fail
  // with the same error as for a file in use.
  if (existing) await fs.access(target, fs.constants.W_OK);

  const draft = draftPathFor(target);
  const file = await fs.open(draft, 'wx', existing?.mode);
  if (drafts.add(draft).size === 1) process.on('exit', removeDrafts);
  try {
    const sink = sinkOf(file);
    try {
      if (existing) await copyOwnerAndMode(existing, file);
      await fill(sink);
      await sink.sync();
    } finally {
      await sink.close();
    }
    await renameWhenFree(draft, target);
  } catch (error) {
    await fs.rm(draft, { force: true, maxRetries: 3 }).catch(() => undefined);
    throw error;
  } finally {
    drafts.delete(draft);
    if (drafts.size === 0) process.off('exit', removeDrafts);
  }
}

/** Failures are ignored: only root may change an owner, and a FAT disk has no owners or modes. */
async function copyOwnerAndMode({ uid, gid, mode }: Stats, file: FileHandle): Promise<void> {
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => undefined);
  await file.chmod(mode).catch(() => undefined);
}

async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      await fs.rename(from, to);
      return;
    } catch (error) {
      if (process.platform !== 'win32' || !HELD_ON_WINDOWS.includes(codeOf(error))) throw error;
      const pause = RENAME_PAUSES_MS[attempt];
      if (pause === undefined) throw systemError('EBUSY', error);
      await sleep(pause);
    }
  }
}
