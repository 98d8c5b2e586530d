import type { Cell } from '../files/csv';
import { CsvRecorder } from '../files/csv-recorder';
import { AduError } from '../problem';
import { CSV_HEADINGS, stepRow, verdictRow } from '../reports';
import type { RunResult, StepRecord } from '../run/result';

/** A pipe or a terminal can hold up even the headings, for as long as the run lasts. */
const MAX_EARLY_ROWS = 500_000;

/** A run's CSV, written as it goes. The run waits for none of it. */
export class RunCsv {
  hasFailed = false;
  #opening?: Promise<void>;
  #file?: CsvRecorder;
  /** The rows that came while it was being made. */
  readonly #early: Cell[][] = [];

  constructor(
    private readonly path: string,
    private readonly unitName: string,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Call it once the run has started: one that never does leaves an older file as it was. */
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
