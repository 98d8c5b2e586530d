import { AduError } from '../problem';

const ESCAPES: Readonly<Record<string, string>> = {
  '\\r': '\r',
  '\\n': '\n',
  '\\t': '\t',
  '\\\\': '\\',
  '\\"': '"',
  '\\*': '*',
  '\\?': '?',
  '\\#': '#',
};
const SPELLINGS = new Map(Object.entries(ESCAPES).map(([escape, meant]) => [meant, escape]));

/** Each character of text with escapes, an escape counting as one. */
export const piecesOf = (text: string): string[] => text.match(/\\x[\da-f]{2}|\\?./gisu) ?? [];

/** Throws `invalid` for a backslash that begins no escape. */
export function characterOf(piece: string): string {
  if (!piece.startsWith('\\')) return piece;
  if (piece.length === 4) return String.fromCharCode(parseInt(piece.slice(2), 16));
  const character = ESCAPES[piece.toLowerCase()];
  if (character) return character;
  throw new AduError(
    'invalid',
    `${piece} is not an escape. Use \\r, \\n, \\t, \\", \\xHH, or \\\\ for a backslash.`,
  );
}

export const unescape = (text: string): string => piecesOf(text).map(characterOf).join('');

/** Text from a unit or for one, one character a byte, as a script spells it. */
export function quote(text: string): string {
  const escape = (byte: string): string =>
    SPELLINGS.get(byte) ?? `\\x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `"${text.replace(/[^ -~]|["\\]/g, escape)}"`;
}
