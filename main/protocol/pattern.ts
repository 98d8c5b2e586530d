import { characterOf, piecesOf } from './escapes';

/** Makes a test for a pattern, in which * stands for any text and ? for any one character. */
export function compilePattern(quoted: string): (text: string) => boolean {
  const fittingLengths = compilePrefix(quoted);
  return (text) => fittingLengths(text).includes(text.length);
}

/** Makes a function that lists the lengths of a text's prefixes that match, shortest first. */
export function compilePrefix(quoted: string): (text: string) => number[] {
  const parts = piecesOf(quoted).map((piece) => ({ piece, character: characterOf(piece) }));
  // All partial matches advance together: a regular expression can take years over many stars.
  return (text) => {
    let ends = [0];
    for (const { piece, character } of parts) {
      const [first] = ends;
      if (first === undefined) break;
      ends =
        piece === '*'
          ? Array.from({ length: text.length - first + 1 }, (_, i) => first + i)
          : ends
              .filter((end) => end < text.length && (piece === '?' || text[end] === character))
              .map((end) => end + 1);
    }
    return ends;
  };
}
