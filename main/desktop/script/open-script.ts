import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { FileConflict } from '../../../preload/contract';
import { encodeLike } from '../../files/decode';
import { codeOf } from '../../files/file-error';
import { saveText } from '../../files/save';
import { toProblem } from '../../problem';
import { MAX_SCRIPT_BYTES, readScript } from '../../script/source';
import type { Settings } from '../settings/schema';
import type { SettingsStore } from '../settings/store';

/** Hashes off the event loop, since a script can be megabytes long. */
async function hashOf(text: string): Promise<string> {
  return Buffer.from(await crypto.subtle.digest('SHA-256', Buffer.from(text))).toString('hex');
}

/** Reads only a regular file, because a named pipe could not be read a second time. */
async function bytesOf(path: string): Promise<Buffer | undefined> {
  try {
    const stats = await stat(path);
    return stats.isFile() && stats.size <= MAX_SCRIPT_BYTES ? await readFile(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The one script that the editor holds, and its file. The settings keep it between starts. */
export class OpenScript {
  /** Counts the times that the text was replaced, rather than edited. */
  loads = 0;
  #exampleName?: string;
  /** Keep going, for each unit that has run this script or had it set. Others use the settings. */
  readonly #keepsGoing = new Map<number | undefined, boolean>();
  /** File reads and writes take turns, so that our own save is never taken for another editor's. */
  #fileWork: Promise<unknown> = Promise.resolve();

  constructor(private readonly settings: SettingsStore) {}

  get current(): Settings['script'] {
    return this.settings.current.script;
  }

  get name(): string | undefined {
    const { path } = this.current;
    return path ? basename(path) : this.#exampleName;
  }

  keepsGoingOn(unitId: number | undefined): boolean {
    return this.#keepsGoing.get(unitId) ?? this.settings.current.keepsGoing ?? false;
  }

  setKeepGoing(isOn: boolean, unitId?: number): void {
    this.settings.update({ keepsGoing: isOn });
    if (unitId === undefined) this.#keepsGoing.clear();
    else this.#keepsGoing.set(unitId, isOn);
  }

  /** Returns Keep going for a starting run, and pins it so that other units cannot change it. */
  settleKeepGoing(unitId: number): boolean {
    const isOn = this.keepsGoingOn(unitId);
    this.#keepsGoing.set(unitId, isOn);
    return isOn;
  }

  /** Replaces the script with text that has no file. */
  startWith(text: string, exampleName?: string): void {
    this.#exampleName = exampleName;
    this.#replace({ text, isSaved: true });
  }

  /** Applies an edit. An edit to text that has since been replaced is dropped as outdated. */
  edit(inserted: string, span?: { from: number; to: number; loads: number }): void {
    if (span && span.loads !== this.loads) return;
    const { path } = this.current;
    // The editor counts any line end as one character.
    const old = this.current.text.replace(/\r\n?/g, '\n');
    const text = span ? old.slice(0, span.from) + inserted + old.slice(span.to) : inserted;
    this.#update({ text, isSaved: text === '' && !path });
    if (!span) this.loads++;
  }

  /** Throws `file` or `invalid`. */
  open(path: string): Promise<void> {
    return this.#inTurn(async () => {
      const text = await readScript(path);
      this.#replace({ text, path, isSaved: true, hash: await hashOf(text) });
    });
  }

  /** Saves with the encoding and line ends of the script's original file. Throws `file`. */
  saveAs(path: string): Promise<void> {
    return this.#inTurn(async () => {
      const [{ text, path: source }, { loads }] = [this.current, this];
      const model = source && (await bytesOf(source));
      const content = model ? encodeLike(text, model) : text;
      const [hash] = await Promise.all([hashOf(text), saveText(path, content)]);
      if (loads === this.loads) this.#update({ path, hash, isSaved: text === this.current.text });
    });
  }

  /** Loads any change that another editor made to the file, or returns a conflict to ask about. */
  followFile(): Promise<FileConflict | undefined> {
    return this.#inTurn(async () => {
      const [{ path }, { loads }] = [this.current, this];
      if (!path) return;
      let text: string;
      try {
        text = await readScript(path);
      } catch (error) {
        if (codeOf((error as Error).cause) !== 'ENOENT')
          return { message: toProblem(error).message };
        // With the file gone, the editor has the only copy.
        if (loads === this.loads) this.#update({ isSaved: false });
        return;
      }
      const hash = await hashOf(text);
      if (loads !== this.loads || hash === this.current.hash) return;
      if (text === this.current.text) this.#update({ hash, isSaved: true });
      else if (this.current.isSaved) this.#replace({ text, path, hash, isSaved: true });
      else {
        return {
          message: `${basename(path)} was changed by another program, and the text here has changes that are not saved.`,
        };
      }
    });
  }

  #replace(script: Settings['script']): void {
    // Keep going belongs to the script that it was set for.
    const isSameFile = script.path !== undefined && script.path === this.current.path;
    this.settings.update(isSameFile ? { script } : { script, keepsGoing: undefined });
    if (!isSameFile) this.#keepsGoing.clear();
    this.loads++;
  }

  #update(changes: Partial<Settings['script']>): void {
    this.settings.update({ script: { ...this.current, ...changes } });
  }

  #inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.#fileWork.then(work);
    this.#fileWork = done.catch(() => undefined);
    return done;
  }
}
