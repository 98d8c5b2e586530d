// Reads standard input a line at a time, for the answers to a script's questions.
//
// Node's streams read ahead, so the first of three runs that share a file of three answers would
// take all three. Nothing can be put back into a pipe. So a file or a pipe is read one byte at a
// time, and only while a line is wanted.
import { read } from 'node:fs';
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { sleep } from '../clock/clock';
import type { Input } from './terminal';

const [LF, CR] = [0x0a, 0x0d];
/** Reading stops at a line of this length, which is far more than any answer needs. */
const MAX_LINE_BYTES = 4096;
/** A CR ends the line by itself if no LF follows it within this time. */
const LF_AFTER_CR_MS = 100;

/** Gives undefined at the end of the input. */
type ReadByte = () => Promise<number | undefined>;

/** The lines end with the input, or once `closed` is aborted. */
export function inputLines(input: Input, closed: AbortSignal): AsyncIterator<string, undefined> {
  const { fd, isTTY } = input;
  if (fd !== undefined && !isTTY) {
    return linesFrom(input instanceof Socket ? pipeReader(fd, closed) : fileReader(fd));
  }
  // A terminal that closes makes the read fail, so the error is ignored.
  const reader = createInterface({ input, crlfDelay: Infinity, signal: closed });
  return reader.on('error', () => undefined)[Symbol.asyncIterator]();
}

async function* linesFrom(readByte: ReadByte): AsyncGenerator<string, undefined> {
  let line: number[] = [];
  let afterCr: ReturnType<ReadByte> | undefined;
  while (line.length < MAX_LINE_BYTES) {
    const isAfterCr = afterCr !== undefined;
    const byte = await (afterCr ?? readByte());
    afterCr = byte === CR ? readByte() : undefined;
    if (byte === undefined) break;
    if (byte !== LF && byte !== CR) line.push(byte);
    else if (byte === CR || !isAfterCr) {
      // The LF of a CRLF is taken with its line, or the next run would find a blank one.
      if (afterCr) await Promise.race([afterCr, sleep(LF_AFTER_CR_MS)]);
      yield Buffer.from(line).toString();
      line = [];
    }
  }
  if (line.length > 0) yield Buffer.from(line).toString();
}

function fileReader(fd: number): ReadByte {
  const buffer = Buffer.alloc(1);
  return async () => {
    const got = await promisify(read)(fd, buffer, 0, 1, null).catch(() => undefined);
    return got?.bytesRead ? buffer[0] : undefined;
  };
}

/** Reads a pipe as a socket, because a blocked file read would keep the process from ending. */
function pipeReader(fd: number, closed: AbortSignal): ReadByte {
  const buffer = Buffer.alloc(1);
  let deliver: ((byte?: number) => void) | undefined;
  const callback = (): boolean => {
    deliver?.(buffer[0]);
    // This pauses the pipe until the next byte is wanted.
    return false;
  };
  const options = { fd, writable: false, signal: closed, onread: { buffer, callback } };
  const pipe = new Socket(options);
  pipe.on('error', () => undefined).on('close', () => deliver?.());
  return () =>
    new Promise((resolve) => {
      deliver = resolve;
      if (pipe.destroyed) resolve(undefined);
      else pipe.resume();
    });
}
