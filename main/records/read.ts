// Reads the JSON Lines files of the records a little at a time, skipping damaged lines.

import fs from 'node:fs/promises';
import { StringDecoder } from 'node:string_decoder';
import * as v from 'valibot';
import { codeOf } from '../files/file-error';
import { isHeaderOf, type FileKind } from './format';
import { partsOf, type Series } from './layout';

/** Each read takes about a millisecond to parse, and the event loop runs between reads. */
const READ_BYTES = 32_768;

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Parses a file's lines. A damaged line gives undefined, and a deleted file gives no lines. */
async function* parseLines(path: string): AsyncGenerator<unknown[]> {
  const file = await fs.open(path).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  if (!file) return;
  try {
    const [buffer, decoder] = [Buffer.allocUnsafe(READ_BYTES), new StringDecoder()];
    let rest = '';
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, READ_BYTES);
      if (bytesRead === 0) break;
      const [first = '', ...others] = decoder.write(buffer.subarray(0, bytesRead)).split('\n');
      const lines = [rest + first, ...others];
      rest = lines.pop() ?? '';
      if (lines.length > 0) yield lines.map(parseLine);
    }
    yield [parseLine(rest)];
  } finally {
    await file.close();
  }
}

/** Yields the lines that fit the schema, in batches. A file of another kind or version has none. */
export async function* readFile<Item>(
  path: string,
  kind: FileKind,
  schema: v.GenericSchema<unknown, Item>,
): AsyncGenerator<{ header: unknown; items: Item[] }> {
  let header: unknown;
  for await (const values of parseLines(path)) {
    if (header === undefined && !isHeaderOf(kind, (header = values.shift()))) return;
    const results = values.map((value) => v.safeParse(schema, value));
    yield { header, items: results.flatMap((result) => (result.success ? [result.output] : [])) };
  }
}

/** Called with how much has been read, from 0 to 1. It may throw, which ends the reading. */
export type OnProgress = (fraction: number) => void;

export async function* readSeries<Item>(
  folder: string,
  series: Series,
  schema: v.GenericSchema<unknown, Item>,
  onProgress?: OnProgress,
): AsyncGenerator<Item[]> {
  const parts = await partsOf(folder, series);
  for (const [index, part] of parts.entries()) {
    onProgress?.(index / parts.length);
    for await (const { items } of readFile(part, series, schema)) yield items;
  }
}
