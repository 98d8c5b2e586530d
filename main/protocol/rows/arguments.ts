import { formatNumber, type Argument } from '../row';

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export const span = (count: number): string => (count === 1 ? '0' : `0-${count - 1}`);

/** Makes an argument of one digit, from 0 to `count` - 1. */
export function digit(count: number, range: string, limit: string): Argument {
  const spellings = new Map(upTo(count).map((n) => [String(n), n]));
  return { spellings, example: String(count - 1), range, limit };
}

/** Makes an argument that is a port's value in decimal, with or without leading zeros. */
export function decimal(bitCount: number, limit: string): Argument {
  const count = 2 ** bitCount;
  const largest = String(count - 1);
  const spellingsOf = (n: number): [string, number][] =>
    upTo(largest.length).map((width) => [String(n).padStart(width + 1, '0'), n]);
  const range = `${'d'.repeat(largest.length)} = ${span(count)}`;
  let spellings: Map<string, number> | undefined;
  return {
    // The spellings are built on first use: there are hundreds, and most models go unused.
    get spellings() {
      return (spellings ??= new Map(upTo(count).flatMap(spellingsOf)));
    },
    example: largest,
    range,
    limit,
  };
}

/** Makes an argument that is a port's value as four bits, the highest line first. */
export function nibble(range: string, limit: string): Argument {
  const spellings = new Map(upTo(16).map((n) => [formatNumber(n, { digits: 4, radix: 2 }), n]));
  return { spellings, example: '1100', range, limit };
}

/** Gives the item at an index that has already been checked, and throws if there is none. */
export function pick<T>(items: readonly T[], index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`No item ${index} among ${items.length}`);
  return item;
}
