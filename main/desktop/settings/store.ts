import { readFile, rename } from 'node:fs/promises';
import { saveText } from '../../files/save';
import { toProblem } from '../../problem';
import { nameUnit, type UnitInfo } from '../../transport/transport';
import {
  defaultSettings,
  defaultUnitSettings,
  parseSettings,
  type Settings,
  type UnitSettings,
} from './schema';

const SAVE_DELAY_MS = 300;

/** The settings file. One that cannot be understood is never overwritten. */
export class SettingsStore {
  #settings = defaultSettings();
  #mayWrite = true;
  #lastFailure?: string;
  #saveTimer?: NodeJS.Timeout;
  #saving = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  get current(): Readonly<Settings> {
    return this.#settings;
  }

  async load(): Promise<void> {
    const stored = await readFile(this.path, 'utf8').then(parseSettings, (error: unknown) =>
      (error as NodeJS.ErrnoException).code === 'ENOENT' ? defaultSettings() : 'unreadable',
    );
    if (typeof stored === 'object') this.#settings = stored;
    else if (stored === 'damaged') await this.#setAside();
    else this.#leaveAlone(stored === 'newer' ? 'is from a newer ADU Console' : 'cannot be read');
  }

  update(changes: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...changes };
    this.#saveTimer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MS);
  }

  forUnit(unit: UnitInfo): UnitSettings {
    return this.#settings.units[nameUnit(unit)] ?? defaultUnitSettings();
  }

  updateUnit(unit: UnitInfo, changes: Partial<UnitSettings>): void {
    const updated = { ...this.forUnit(unit), ...changes };
    this.update({ units: { ...this.#settings.units, [nameUnit(unit)]: updated } });
  }

  /** Writes any changes now. Never rejects. */
  flush(): Promise<void> {
    if (this.#saveTimer && this.#mayWrite) this.#saving = this.#saving.then(() => this.#write());
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    return this.#saving;
  }

  async #write(): Promise<void> {
    const failure = await saveText(this.path, `${JSON.stringify(this.#settings, null, 2)}\n`).then(
      () => undefined,
      (error: unknown) => `Settings were not saved. ${toProblem(error).message}`,
    );
    if (failure && failure !== this.#lastFailure) this.warn(failure);
    this.#lastFailure = failure;
  }

  async #setAside(): Promise<void> {
    const aside = `${this.path}.damaged-${new Date().toISOString().replaceAll(':', '')}`;
    await rename(this.path, aside).then(
      () =>
        this.warn(`The settings file was damaged, so the defaults apply. It is kept as ${aside}.`),
      () => this.#leaveAlone('is damaged'),
    );
  }

  #leaveAlone(reason: string): void {
    this.#mayWrite = false;
    this.warn(`${this.path} ${reason}. It is left as it is, and changes will not be kept.`);
  }
}
