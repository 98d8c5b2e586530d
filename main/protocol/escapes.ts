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

/** Splits text into characters, keeping each escape such as \r or \x1B as one piece. */
export const piecesOf = (text: string): string[] => text.match(/\\x[\da-f]{2}|\\?./gisu) ?? [];

/** Gives the character that a piece stands for. Throws `invalid` for an unknown escape. */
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

/** Writes text, one character for each byte, as a script's quoted string with escapes. */
export function quote(text: string): string {
  const escape = (byte: string): string =>
    SPELLINGS.get(byte) ?? `\\x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `"${text.replace(/[^ -~]|["\\]/g, escape)}"`;
}
