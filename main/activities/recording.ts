import { basename } from 'node:path';
import { whenAborted } from '../clock/clock';
import type { Cell } from '../files/csv';
import { CsvRecorder } from '../files/csv-recorder';
import { localTime } from '../files/local-time';
import type { AduError } from '../problem';
import { counted } from '../protocol/text';
import type { Activity, Conclusion, Progress, Work } from '../unit/activity';
import type { Unit } from '../unit/unit';

/** What a recording holds, after the time and unit that begin each row. */
export interface RowSource {
  /** The word for one row, such as "sample". */
  noun: string;
  headings: readonly string[];
  /** Columns to put after `local_time`, which must stay where readers of these files expect it. */
  lastHeadings?: readonly string[];
  /** Returns the function that unsubscribes. */
  subscribe(addRow: (cells: readonly Cell[], lastCells?: readonly Cell[]) => void): () => void;
}

/** Writes each row of a source to a CSV file, until it is stopped or the disk fails. */
export class Recording implements Work {
  readonly role = 'listens';
  readonly isRecording = true;
  readonly name: string;

  /** Makes the file, and starts the activity. Throws `file` or `not-open`. */
  static async start(unit: Unit, path: string, source: RowSource): Promise<Activity<Recording>> {
    unit.requireOpen();
    const failure = new AbortController();
    const headings = [
      'time',
      'unit',
      ...source.headings,
      'local_time',
      ...(source.lastHeadings ?? []),
    ];
    const file = await CsvRecorder.create(path, headings, (error) => failure.abort(error));
    try {
      return unit.start(new Recording(file, source, failure.signal));
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  private constructor(
    readonly file: CsvRecorder,
    private readonly source: RowSource,
    private readonly failed: AbortSignal,
  ) {
    this.name = `Recording to ${basename(file.path)}`;
  }

  get failure(): AduError | undefined {
    return this.failed.reason as AduError | undefined;
  }

  get progress(): Progress {
    return { text: counted(this.file.rowCount, this.source.noun) };
  }

  async run({ unit, stopped }: Activity): Promise<Conclusion | undefined> {
    const unsubscribe = this.source.subscribe((cells, lastCells = []) => {
      const time = Date.now();
      this.file.add([
        new Date(time).toISOString(),
        unit.name,
        ...cells,
        localTime(time),
        ...lastCells,
      ]);
    });
    await Promise.race([whenAborted(stopped), whenAborted(this.failed)]);
    unsubscribe();
    await this.file.close();
    return this.failure && { message: this.failure.message, isFault: true, topic: 'recording' };
  }
}
