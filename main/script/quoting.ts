import { mistake } from './scanner';

const ESCAPES: Readonly<Record<string, string>> = {
  '\\r': '\r',
  '\\n': '\n',
  '\\t': '\t',
  '\\\\': '\\',
  '\\"': '"',
  '\\*': '*',
  '\\?': '?',
};
const SPELLINGS = new Map(Object.entries(ESCAPES).map(([escape, meant]) => [meant, escape]));

/** Each character of quoted text, an escape counting as one. */
const piecesOf = (quoted: string): string[] => quoted.match(/\\x[\da-f]{2}|\\?./gisu) ?? [];

function characterOf(piece: string): string {
  if (!piece.startsWith('\\')) return piece;
  if (piece.length === 4) return String.fromCharCode(parseInt(piece.slice(2), 16));
  const character = ESCAPES[piece.toLowerCase()];
  if (character) return character;
  throw mistake(
    `${piece} is not an escape. Use \\r, \\n, \\t, \\", \\xHH, or \\\\ for a backslash.`,
  );
}

export const withoutLineEnd = (text: string): string => text.replace(/[\r\n]+$/, '');

export function unescape(quoted: string): string {
  return piecesOf(quoted).map(characterOf).join('');
}

/** Text from a unit or for one, one character a byte, as a script spells it. */
export function quote(text: string): string {
  const escape = (byte: string): string =>
    SPELLINGS.get(byte) ?? `\\x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `"${text.replace(/[^ -~]|["\\]/g, escape)}"`;
}

/** In a pattern, * stands for any text and ? for any one character. */
export function compilePattern(quoted: string): (text: string) => boolean {
  const parts = piecesOf(quoted).map((piece) => ({ piece, character: characterOf(piece) }));
  // Follows every reading at once: a regular expression can take years over many stars.
  return (text) => {
    let ends = [0];
    for (const { piece, character } of parts) {
      const [first] = ends;
      if (first === undefined) return false;
      ends =
        piece === '*'
          ? Array.from({ length: text.length - first + 1 }, (_, i) => first + i)
          : ends
              .filter((end) => end < text.length && (piece === '?' || text[end] === character))
              .map((end) => end + 1);
    }
    return ends.includes(text.length);
  };
}
