import { characterOf, piecesOf } from './escapes';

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
