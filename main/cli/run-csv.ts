import type { Cell } from '../files/csv';
import { CsvRecorder } from '../files/csv-recorder';
import { AduError } from '../problem';
import { CSV_HEADINGS, stepRow, verdictRow } from '../reports';
import type { RunResult, StepRecord } from '../run/result';

/** At most this many rows wait for the file to open. A pipe with no reader may never open. */
const MAX_EARLY_ROWS = 500_000;

/** Writes a run's CSV while the run goes on, without ever making the run wait. */
export class RunCsv {
  hasFailed = false;
  #opening?: Promise<void>;
  #file?: CsvRecorder;
  /** The rows that came before the file was open. */
  readonly #early: Cell[][] = [];

  constructor(
    private readonly path: string,
    private readonly unitName: string,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Creates the file. Call it once the run has started, so a failed start keeps an older file. */
  open(): void {
    const fail = (error: unknown): void => this.#fail(error);
    this.#opening = CsvRecorder.create(this.path, CSV_HEADINGS, fail).then((file) => {
      this.#file = file;
      for (const row of this.#early.splice(0)) file.add(row);
    }, fail);
  }

  add(record: StepRecord): void {
    if (this.hasFailed) return;
    const row = stepRow(this.unitName, record);
    if (this.#file) this.#file.add(row);
    else if (this.#early.push(row) >= MAX_EARLY_ROWS) {
      this.#fail(new AduError('file', `Could not write ${this.path}: nothing is reading it.`));
    }
  }

  async finish(result: RunResult): Promise<void> {
    await this.#opening;
    this.#file?.add(verdictRow(result));
    await this.#file?.close();
  }

  #fail(error: unknown): void {
    this.hasFailed = true;
    this.onFailure(error);
  }
}
