import { Worker } from 'node:worker_threads';
import { systemError } from './file-error';

export type WriteCallback = (error?: Error | null) => void;

// The worker's code is a string, so that aductl stays one file. It writes to a terminal through a
// tty stream, because nothing else shows Unicode on a Windows console.
const PROGRAM = `
const { writeFileSync } = require('node:fs');
const { isatty, WriteStream } = require('node:tty');
const { parentPort } = require('node:worker_threads');

const terminals = {};
const write = (descriptor, text, encoding) => new Promise((resolve) => {
  if (isatty(descriptor)) terminals[descriptor] ??= new WriteStream(descriptor).on('error', resolve);
  if (terminals[descriptor]) terminals[descriptor].write(text, encoding, resolve);
  else resolve(writeFileSync(descriptor, text, encoding));
}).catch((error) => error);

let last = Promise.resolve();
parentPort.on('message', (job) => {
  last = last.then(() => write(...job)).then((error) => parentPort.postMessage(error && String(error.code)));
});`;

/**
 * Makes writes that may block, in order, on a worker thread. They then stall neither the event loop
 * nor the thread pool that USB uses.
 */
export class WritingThread {
  // Setting `stdout` and `stderr` keeps Node from piping the worker's streams into this process's.
  readonly #worker = new Worker(PROGRAM, {
    eval: true,
    execArgv: [],
    env: {},
    stdout: true,
    stderr: true,
  });
  readonly #pending = new Map<number, WriteCallback>();
  #asked = 0;
  #answered = 0;
  #failure?: Error;

  constructor() {
    this.#worker.on('message', (code?: string) => this.#answer(code ? systemError(code) : null));
    this.#worker.on('error', (error) => {
      this.#failure = error;
      while (this.#pending.size > 0) this.#answer(error);
    });
    this.#worker.unref();
  }

  write(
    descriptor: number,
    text: string | Buffer,
    encoding: BufferEncoding,
    done: WriteCallback,
  ): void {
    if (this.#failure) {
      process.nextTick(done, this.#failure);
      return;
    }
    this.#pending.set(this.#asked++, done);
    this.#worker.ref();
    this.#worker.postMessage([descriptor, text, encoding]);
  }

  #answer(error: Error | null): void {
    const done = this.#pending.get(this.#answered);
    this.#pending.delete(this.#answered++);
    if (this.#pending.size === 0) this.#worker.unref();
    done?.(error);
  }
}
