import { formatNumber, type Argument } from '../row';

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export const span = (count: number): string => (count === 1 ? '0' : `0-${count - 1}`);

/** One digit, from 0 to `count` - 1. */
export function digit(count: number, range: string, limit: string): Argument {
  const spellings = new Map(upTo(count).map((n) => [String(n), n]));
  return { spellings, example: String(count - 1), range, limit };
}

/** A port's value in decimal, with or without leading zeros. */
export function decimal(bitCount: number, limit: string): Argument {
  const count = 2 ** bitCount;
  const largest = String(count - 1);
  const spellingsOf = (n: number): [string, number][] =>
    upTo(largest.length).map((width) => [String(n).padStart(width + 1, '0'), n]);
  const range = `${'d'.repeat(largest.length)} = ${span(count)}`;
  let spellings: Map<string, number> | undefined;
  return {
    // There are hundreds, and most launches need none of this model's.
    get spellings() {
      return (spellings ??= new Map(upTo(count).flatMap(spellingsOf)));
    },
    example: largest,
    range,
    limit,
  };
}

/** A port's value as four bits, the highest line first. */
export function nibble(range: string, limit: string): Argument {
  const spellings = new Map(upTo(16).map((n) => [formatNumber(n, { digits: 4, radix: 2 }), n]));
  return { spellings, example: '1100', range, limit };
}

/** The item that a checked argument names. */
export function pick<T>(items: readonly T[], index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`No item ${index} among ${items.length}`);
  return item;
}
