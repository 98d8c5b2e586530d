import fs, { type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf } from '../files/file-error';

export type OnGrowth = (path: string, bytes: number, isNew: boolean) => void;

/**
 * A new file that is only ever appended to. It is not held open, so it can be deleted at any time,
 * and then starts again. After a failed append, pass the same text again: it overwrites whatever
 * part of it reached the disk.
 */
export class GrowingFile {
  size = 0;

  constructor(
    private readonly path: string,
    private readonly header: string,
    private readonly onGrowth: OnGrowth,
  ) {}

  /** Throws the system's errors. */
  async append(text: string): Promise<void> {
    const file = await this.#open();
    const isNew = this.size === 0;
    const bytes = Buffer.from(isNew ? this.header + text : text);
    try {
      for (let done = 0; done < bytes.length;) {
        done += (await file.write(bytes, done, bytes.length - done, this.size + done)).bytesWritten;
      }
    } finally {
      await file.close();
    }
    this.size += bytes.length;
    this.onGrowth(this.path, bytes.length, isNew);
  }

  async #open(): Promise<FileHandle> {
    try {
      if (this.size > 0) return await fs.open(this.path, 'r+');
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
      this.size = 0;
    }
    await fs.mkdir(dirname(this.path), { recursive: true });
    return fs.open(this.path, 'w');
  }
}
