import { destinationOf } from './destination';
import { fileError } from './file-error';
import { replaceFile } from './replace';
import { openSink, type Sink } from './sink';

/** What is to be saved. An iterable is read in batches, and the event loop turns between them. */
export type Text = string | Buffer | Iterable<string> | AsyncIterable<string>;

const BATCH_CHARACTERS = 65_536;

const underWay: string[] = [];

/** The paths that `saveText` has not finished with. Ending the process would lose them. */
export const savesUnderWay = (): readonly string[] => underWay;

/** Replaces a file whole or not at all, and adds to a stream such as /dev/stdout. Throws `file`. */
export async function saveText(path: string, text: Text): Promise<void> {
  underWay.push(path);
  await saveUnlisted(path, text).finally(() => underWay.splice(underWay.indexOf(path), 1));
}

/**
 * Saves like `saveText`, but is left out of `savesUnderWay`: the user did not ask for this file.
 */
export async function saveUnlisted(path: string, text: Text): Promise<void> {
  try {
    const destination = await destinationOf(path);
    if (destination.kind === 'file') {
      await replaceFile(destination, (sink) => writeInBatches(text, sink));
      return;
    }
    const sink = await openSink(destination);
    await writeInBatches(text, sink).finally(() => sink.close());
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}

async function writeInBatches(text: Text, sink: Sink): Promise<void> {
  if (typeof text === 'string' || Buffer.isBuffer(text)) return sink.write(text);
  let batch = '';
  for await (const piece of text) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    await sink.write(batch);
    batch = '';
  }
  if (batch) await sink.write(batch);
}
