import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { fileError } from '../files/file-error';
import { AduError } from '../problem';
import { MAX_SCRIPT_BYTES, TOO_LARGE } from './limits';

export { MAX_SCRIPT_BYTES };

/** Bytes 80-9F of Windows-1252. Some releases of Node decode that code page as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The file's text, with \n for its line ends. Throws `file` or `invalid`. */
export async function readScript(path: string): Promise<string> {
  let bytes: Buffer;
  try {
    // A pipe or a device has no size to ask for, so read one byte past the limit.
    bytes = await buffer(createReadStream(path, { end: MAX_SCRIPT_BYTES }));
  } catch (cause) {
    throw fileError('read', path, cause);
  }
  if (bytes.length > MAX_SCRIPT_BYTES) throw new AduError('invalid', `${path} ${TOO_LARGE}`);

  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z.
  const text = decode(bytes).replace(/^\uFEFF+|\x1a$/g, '');
  if (text.includes('\0') || text.startsWith('{\\rtf')) {
    throw new AduError('invalid', `${path} is not plain text. Save the script as UTF-8 text.`);
  }
  return text.replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, '\n');
}

function decode(bytes: Buffer): string {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder === 'little') return bytes.toString('utf16le');
  if (byteOrder === 'big') return bytes.swap16().toString('utf16le');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** With no byte-order mark, UTF-16 shows by the zero half of each ASCII character. */
function utf16ByteOrder(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes.length === 0 || bytes.length % 2 === 1) return;
  const mark = bytes.readUInt16BE();
  if (mark === 0xfffe) return 'little';
  if (mark === 0xfeff) return 'big';
  let [evenZeros, oddZeros] = [0, 0];
  for (let i = 0; i < bytes.length; i += 2) {
    if (bytes[i] === 0) evenZeros++;
    if (bytes[i + 1] === 0) oddZeros++;
  }
  // A stray NUL or two is damage, not an encoding.
  if (Math.abs(oddZeros - evenZeros) < bytes.length / 20) return;
  return oddZeros > evenZeros ? 'little' : 'big';
}
