const CONTROL_NAMES: Record<string, string> = {
  '\0': 'NUL',
  '\t': 'TAB',
  '\n': 'LF',
  '\r': 'CR',
  '\x1b': 'ESC',
};

const hexCode = (character: string, width: number): string =>
  (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(width, '0');

/**
 * Spells out every byte that is not printable ASCII, as ‹CR› or ‹F0›. The brackets are not
 * Latin-1, so no byte from a unit can pass for one.
 */
export function showControls(text: string): string {
  return text.replace(/[^ -~]/g, (byte) => `‹${CONTROL_NAMES[byte] ?? hexCode(byte, 2)}›`);
}

/** Names a character so that an invisible one can be found too. */
export function nameCharacter(character: string): string {
  const code = `U+${hexCode(character, 4)}`;
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `“${character}” (${code})` : code;
}

/** Joins items as "a", "a and b" or "a, b and c". */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const withFullStop = (text: string): string => text.replace(/\.?$/, '.');

/** Gives a count with its noun: "1 check", "2,500 checks". */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export const grouped = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ',');

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${ms} ms`;
  return ms < 60_000 || ms % 60_000 ? `${ms / 1000} s` : `${ms / 60_000} min`;
}

/** Formats a duration roughly: "45 s", "12 min", "3 h 20 min". */
export function formatSpan(ms: number): string {
  const minutes = Math.round(ms / 60_000);
  if (ms < 90_000) return `${Math.ceil(ms / 1000)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Pads the cells of each row so that the columns line up. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(width(i)))
      .join('  ')
      .trimEnd(),
  );
}
