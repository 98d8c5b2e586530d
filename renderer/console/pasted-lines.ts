/**
 * Splits pasted text into lines, which a one-line field would join, and leaves out blank ones.
 * Returns undefined if the text is only one line.
 */
export function severalLines(text: string): string[] | undefined {
  const lines = text.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/);
  return lines.length > 1 ? lines.filter((line) => line.trim() !== '') : undefined;
}
