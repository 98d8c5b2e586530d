import { AduError } from '../problem';
import { BYTE_ORDER_MARK, csvLine, type Cell } from './csv';
import { destinationOf } from './destination';
import { fileError } from './file-error';
import { openSink, type Sink } from './sink';

/** Rows reach the disk this often, so a crash loses well under a second. */
const FLUSH_MS = 250;
/** While no rows come, the recorder checks this often that its file still exists. */
const IDLE_CHECK_MS = 1000;
const MAX_BACKLOG_CHARACTERS = 64_000_000;

/** Appends rows to a CSV file as they come. */
export class CsvRecorder {
  #rowCount = 0;
  #backlog = '';
  #flushTimer?: NodeJS.Timeout;
  #writing = Promise.resolve();
  #failure?: AduError;
  #closing?: Promise<void>;

  /**
   * Creates the file with its header, or throws a `file` error. A later failure stops the recording
   * and goes to `onFailure`, once.
   */
  static async create(
    path: string,
    header: readonly string[],
    onFailure: (error: AduError) => void,
  ): Promise<CsvRecorder> {
    let file: Sink | undefined;
    try {
      file = await openSink(await destinationOf(path));
      await file.write(BYTE_ORDER_MARK + csvLine(header));
      return new CsvRecorder(path, file, onFailure);
    } catch (cause) {
      await file?.close();
      throw fileError('write', path, cause);
    }
  }

  private constructor(
    readonly path: string,
    private readonly file: Sink,
    private readonly onFailure: (error: AduError) => void,
  ) {
    this.#flushLater(IDLE_CHECK_MS);
  }

  get rowCount(): number {
    return this.#rowCount;
  }

  add(cells: readonly Cell[]): void {
    if (this.#closing) return;
    this.#rowCount++;
    if (this.#backlog === '') this.#flushLater(FLUSH_MS);
    this.#backlog += csvLine(cells);
    if (this.#backlog.length > MAX_BACKLOG_CHARACTERS) {
      this.#fail(
        new AduError('file', `The disk with ${this.path} cannot keep up. Choose another.`),
      );
    }
  }

  /** Resolves when every row is on disk, or `onFailure` has been told why not. */
  close(): Promise<void> {
    if (!this.#closing) {
      this.#flush();
      this.#closing = this.#writing
        .then(() => this.file.close())
        .catch((cause: unknown) => this.#fail(cause));
    }
    return this.#closing;
  }

  #flushLater(ms: number): void {
    clearTimeout(this.#flushTimer);
    this.#flushTimer = setTimeout(() => this.#flush(), ms).unref();
  }

  #flush(): void {
    clearTimeout(this.#flushTimer);
    this.#writing = this.#writing
      .then(async () => {
        const text = this.#backlog;
        this.#backlog = '';
        if (this.#failure) return;
        // Check before writing, so as not to spoil another recording that has taken over the file.
        if (await this.file.isGone?.()) {
          throw new AduError(
            'file',
            `${this.path} was deleted, moved or overwritten while it was being written.`,
          );
        }
        if (text !== '') await this.file.write(text).then(() => this.file.sync());
        if (!this.#closing && this.#backlog === '') this.#flushLater(IDLE_CHECK_MS);
      })
      .catch((cause: unknown) => this.#fail(cause));
  }

  #fail(cause: unknown): void {
    if (this.#failure) return;
    this.#failure = fileError('write', this.path, cause);
    void this.close();
    this.onFailure(this.#failure);
  }
}
