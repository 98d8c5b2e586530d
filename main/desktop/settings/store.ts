import { copyFile, readFile, stat } from 'node:fs/promises';
import { decodeText } from '../../files/decode';
import { codeOf, reasonInOwnFolder } from '../../files/file-error';
import { saveUnlisted } from '../../files/save';
import { unitKey, type UnitInfo } from '../../transport/transport';
import {
  defaultSettings,
  defaultUnitSettings,
  parseSettings,
  type Settings,
  type UnitSettings,
} from './schema';

const SAVE_DELAY_MS = 300;
const RETRY_DELAY_MS = 5000;
const MAX_FAULTS_NAMED = 10;
const NEW_UNIT = defaultUnitSettings();

/** The settings file. If it is damaged or was edited meanwhile, it is copied before it is saved. */
export class SettingsStore {
  #settings = defaultSettings();
  #mayWrite = true;
  #isChanged = false;
  #failure?: string;
  /** The file's size and time when last read or written, to notice another program's change. */
  #stamp?: string;
  /** This is set while the file must be copied before the next write, and says why. */
  #original?: { label: string; notice: string };
  #retryTimer?: NodeJS.Timeout;
  #saveTimer?: NodeJS.Timeout;
  #saving = Promise.resolve();

  constructor(
    private readonly path: string,
    /** Sets the notice for a topic, or removes it if there is no message. */
    private readonly notify: (topic: string, message?: string) => void,
  ) {}

  get current(): Readonly<Settings> {
    return this.#settings;
  }

  /** Whether the last attempt to write failed. */
  get isBehind(): boolean {
    return this.#failure !== undefined;
  }

  /** This is false if the file is unreadable or from a newer version, and must be left as it is. */
  get mayWrite(): boolean {
    return this.#mayWrite;
  }

  async load(): Promise<void> {
    let stored;
    try {
      stored = parseSettings(decodeText(await readFile(this.path)));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.#leaveAlone('cannot be read');
      return;
    }
    if (stored === 'newer') {
      this.#leaveAlone('is from a newer ADU Console');
      return;
    }
    this.#settings = stored.settings;
    this.#stamp = await this.#readStamp();
    if (stored.faults.length > 0) await this.#mend(stored.faults);
  }

  update(changes: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...changes };
    this.#isChanged = true;
    this.#saveTimer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MS);
  }

  forUnit(unit: UnitInfo): Readonly<UnitSettings> {
    return this.#settings.units[unitKey(unit)] ?? NEW_UNIT;
  }

  updateUnit(unit: UnitInfo, changes: Partial<UnitSettings>): void {
    const updated = { ...this.forUnit(unit), ...changes };
    this.update({ units: { ...this.#settings.units, [unitKey(unit)]: updated } });
  }

  /** Writes any changes now, including those whose write failed before. It never rejects. */
  flush(): Promise<void> {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    return (this.#saving = this.#saving.then(() => this.#write()));
  }

  async #write(): Promise<void> {
    if (!this.#isChanged || !this.#mayWrite) return;
    clearTimeout(this.#retryTimer);
    this.#isChanged = false;
    let failure: string | undefined;
    try {
      await this.#keepOriginal();
      await saveUnlisted(this.path, `${JSON.stringify(this.#settings, null, 2)}\n`);
      this.#stamp = await this.#readStamp();
    } catch (cause) {
      failure = `The settings and the script’s text are not saved yet in ${this.path}: ${reasonInOwnFolder(cause)}.`;
      this.#isChanged = true;
      this.#retryTimer = setTimeout(() => void this.flush(), RETRY_DELAY_MS).unref();
    }
    if (failure !== this.#failure) this.notify('settings-unsaved', failure);
    this.#failure = failure;
  }

  async #keepOriginal(): Promise<void> {
    const stamp = await this.#readStamp();
    if (stamp && this.#stamp && stamp !== this.#stamp) {
      const notice =
        'The settings file was edited while ADU Console was running, and those edits do not apply. Quit before editing it.';
      this.#original = { label: 'edited', notice };
    }
    if (stamp && this.#original) {
      const { label, notice } = this.#original;
      const copy = `${this.path}.${label}-${new Date().toISOString().replaceAll(':', '')}`;
      await copyFile(this.path, copy);
      this.notify('settings', `${notice} The original is kept as ${copy}.`);
    }
    [this.#original, this.#stamp] = [undefined, stamp];
  }

  #readStamp(): Promise<string | undefined> {
    return stat(this.path).then(
      ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
      () => undefined,
    );
  }

  /** Saves at once, so that the next start neither warns nor makes another copy. */
  async #mend(faults: readonly string[]): Promise<void> {
    const more = faults.length > MAX_FAULTS_NAMED ? ' and more' : '';
    const places = faults.slice(0, MAX_FAULTS_NAMED).join(', ') + more;
    const notice = `The settings file was damaged at ${places}. What could be read still applies.`;
    this.#original = { label: 'damaged', notice };
    this.#isChanged = true;
    this.notify('settings', notice);
    await this.flush();
  }

  #leaveAlone(reason: string): void {
    this.#mayWrite = false;
    this.notify(
      'settings',
      `${this.path} ${reason}. It is left as it is, and changes will not be kept.`,
    );
  }
}
