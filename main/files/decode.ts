// Reads text files in the encodings that editors save, and writes them back in the same one.

import { isUtf8 } from 'node:buffer';

/** The characters for bytes 80-9F of Windows-1252, which some releases of Node read as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes UTF-8, UTF-16 or Windows-1252, and drops a byte-order mark or a closing Ctrl-Z. */
export function decodeText(bytes: Buffer): string {
  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z.
  return decode(bytes).replace(/^\uFEFF+|\x1a$/g, '');
}

/** Encodes `text` with the encoding and the commonest line end of the `original` file. */
export function encodeLike(text: string, original: Buffer): Buffer {
  const old = decode(original);
  const count = (end: RegExp): number => old.match(end)?.length ?? 0;
  const [lf, crlf, cr] = [count(/(?<!\r)\n/g), count(/\r\n/g), count(/\r(?!\r?\n)/g)];
  const lineEnd = lf >= Math.max(crlf, cr) ? '\n' : crlf >= cr ? '\r\n' : '\r';
  const plain = text.replace(/\r?\n/g, lineEnd);
  const bytes = encode(old.startsWith('\uFEFF') ? `\uFEFF${plain}` : plain, original);
  // Fall back to UTF-8 if the text would not read back: a code page lacks most characters, and
  // UTF-16 with no byte-order mark cannot always be recognised.
  return decodeText(bytes) === plain ? bytes : Buffer.from(plain);
}

function encode(text: string, original: Buffer): Buffer {
  const byteOrder = utf16ByteOrder(original);
  if (byteOrder === 'little') return Buffer.from(text, 'utf16le');
  if (byteOrder === 'big') return Buffer.from(text, 'utf16le').swap16();
  if (isUtf8(original)) return Buffer.from(text);
  const toByte = (mark: string): string => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(mark));
  return Buffer.from(text.replace(/[\u0100-\uffff]/g, toByte), 'latin1');
}

function decode(bytes: Buffer): string {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder === 'little') return bytes.toString('utf16le');
  if (byteOrder === 'big') return Buffer.from(bytes).swap16().toString('utf16le');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** Detects UTF-16 by its byte-order mark, or else by the zero byte in each ASCII character. */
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
