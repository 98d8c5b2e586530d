import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { outputDrain, type DrainTarget } from './output-drain';
import { WritingThread, type WriteCallback } from './writing-thread';

/** A queued write costs about this much memory, beyond its text. */
const BYTES_PER_WRITE = 100;

let thread: WritingThread | undefined;
const outputs: Partial<Record<1 | 2, StandardOutput>> = {};

export const standardOutput = (descriptor: 1 | 2): StandardOutput =>
  (outputs[descriptor] ??= new StandardOutput(descriptor));

/** Standard output or error. No write waits for the reader, and none throws. */
class StandardOutput implements DrainTarget {
  /** Roughly how many bytes are held for the reader. */
  backlog = 0;
  /** The error of the first write that failed. */
  failure?: Error;
  readonly isTTY: boolean;
  readonly #stream: NodeJS.WriteStream;
  readonly #thread?: WritingThread;
  #latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly descriptor: 1 | 2) {
    this.#stream = descriptor === 1 || isOnePipe() ? process.stdout : process.stderr;
    this.#stream.on('error', () => undefined);
    this.isTTY = isatty(descriptor);
    // Node's own writes to a terminal block, and on Windows so do those to a pipe.
    if (this.isTTY || process.platform === 'win32') this.#thread = thread ??= new WritingThread();
  }

  get holdsThread(): boolean {
    return this.#thread !== undefined;
  }

  get columns(): number {
    return this.#stream.columns;
  }

  /** Resolves once the text has been written, or with the error that prevented it. */
  write(
    text: string | Buffer,
    encoding: BufferEncoding = 'utf8',
  ): Promise<Error | null | undefined> {
    const size = text.length + BYTES_PER_WRITE;
    this.backlog += size;
    return (this.#latest = new Promise<Error | null | undefined>((resolve) => {
      const done: WriteCallback = (error) => {
        this.backlog -= size;
        this.failure ??= error ?? undefined;
        resolve(error);
      };
      if (this.#thread) this.#thread.write(this.descriptor, text, encoding, done);
      else this.#stream.write(text, encoding, done);
    }));
  }

  /** Waits, as long as `outputDrain` allows, for the reader to take all output. Says if it did. */
  flush(): Promise<boolean> {
    return outputDrain.waitFor(this.#latest, this);
  }
}

/** Detects `2>&1` into a pipe. Both outputs then share a queue, as two would mix up the order. */
function isOnePipe(): boolean {
  if (process.platform === 'win32') return false;
  const [out, error] = [fstatSync(1, { bigint: true }), fstatSync(2, { bigint: true })];
  const isSame = out.ino !== 0n && out.ino === error.ino && out.dev === error.dev;
  return isSame && (out.isFIFO() || out.isSocket());
}
