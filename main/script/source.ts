import { createReadStream } from 'node:fs';
import { decodeText } from '../files/decode';
import { fileError } from '../files/file-error';
import { AduError } from '../problem';
import { MAX_SCRIPT_BYTES, TOO_LARGE } from './limits';

export { MAX_SCRIPT_BYTES };

/**
 * Reads a script from a file, or from `input`, which messages then call `path`. Line ends become
 * \n. Throws `file` or `invalid`.
 */
export async function readScript(path: string, input?: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // The size is counted while reading, because a pipe or a device has none to ask for.
    for await (const chunk of input ?? (createReadStream(path) as AsyncIterable<Buffer>)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_SCRIPT_BYTES) throw new AduError('invalid', `${path} ${TOO_LARGE}`);
    }
  } catch (cause) {
    throw fileError('read', path, cause);
  }

  const text = decodeText(Buffer.concat(chunks));
  if (text.includes('\0') || text.startsWith('{\\rtf')) {
    throw new AduError('invalid', `${path} is not plain text. Save the script as UTF-8 text.`);
  }
  return text.replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, '\n');
}
