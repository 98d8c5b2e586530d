import type { CsvRecorder } from '../files/csv-recorder';
import type { AduError } from '../problem';
import type { UnitAccess } from './unit-access';

export interface RecordingView {
  path: string;
  rowCount: number;
}

/** Holds at most one recorder, and tells the user if it fails. */
export class Recording<T extends { file: CsvRecorder }> {
  #recorder?: T;

  constructor(
    private readonly access: UnitAccess,
    private readonly create: (path: string, onFailure: (error: AduError) => void) => Promise<T>,
  ) {}

  get recorder(): T | undefined {
    return this.#recorder;
  }

  get view(): RecordingView | undefined {
    const file = this.#recorder?.file;
    return file && { path: file.path, rowCount: file.rowCount };
  }

  async start(path: string): Promise<void> {
    await this.stop();
    const recorder = await this.create(path, ({ message }) => {
      if (this.#recorder === recorder) this.#recorder = undefined;
      this.access.notify({ topic: 'recording', message });
    });
    this.#recorder = recorder;
    this.access.changed();
  }

  async stop(): Promise<void> {
    const recorder = this.#recorder;
    this.#recorder = undefined;
    this.access.changed();
    await recorder?.file.close();
  }
}
