import { destinationOf } from './destination';
import { fileError } from './file-error';
import { replaceFile } from './replace';
import { openSink, type Sink } from './sink';

/** Pieces are asked for one batch at a time, and the event loop turns between batches. */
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

/** The same, for a file that the user did not ask for. */
export async function saveUnlisted(path: string, text: Text): Promise<void> {
  try {
    const destination = await destinationOf(path);
    if (destination.kind === 'file') {
      await replaceFile(destination, (sink) => pour(text, sink));
      return;
    }
    const sink = await openSink(destination);
    await pour(text, sink).finally(() => sink.close());
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}

async function pour(text: Text, sink: Sink): Promise<void> {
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
