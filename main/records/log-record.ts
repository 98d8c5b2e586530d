import { counted } from '../protocol/text';
import type { UnitInfo } from '../transport/transport';
import { hexOf, noteEntry, type LogEntry } from '../workspace/log/entry';
import { Journal } from './journal';
import type { WriteSource, DiskWriter } from './disk-writer';

/** Writes one unit's log to disk, for as long as the window keeps that unit. */
export class LogRecord implements WriteSource {
  readonly id = crypto.randomUUID();
  readonly #journal: Journal<LogEntry>;
  #missing = 0;

  constructor(
    folder: string,
    unit: UnitInfo,
    private readonly writer: DiskWriter,
  ) {
    this.#journal = new Journal({
      folder,
      series: 'log',
      about: { id: this.id, unit },
      toStored: (entry) => ({ ...entry, reports: hexOf(entry) }),
      onGrowth: writer.onGrowth,
    });
  }

  add(entry: LogEntry): void {
    // Once an entry is lost, so are all until the note about it, so that there is only one gap.
    if (this.#missing > 0 || !this.#journal.add(entry)) this.#missing++;
    this.writer.schedule(this);
  }

  async write(): Promise<void> {
    await this.#journal.write();
    if (this.#missing === 0) return;
    this.writer.overflowed();
    const note = `The disk was full or too slow, and missed ${counted(this.#missing, 'line')} here.`;
    this.#missing = 0;
    this.add(noteEntry(note, true));
  }
}
