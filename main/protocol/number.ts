/** A number in every digit that was written: `digits` × 10^`exponent`. */
export interface Decimal {
  /** With its sign. */
  digits: string;
  exponent: number;
}

/** A number as instruments write it: padded, signed, with an exponent. */
export const DECIMAL = String.raw`(?:[+-][ \t]*)?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;

/** For text that fits DECIMAL. */
export function decimalOf(text: string): Decimal {
  const [mantissa = '', exponent = '0'] = text.replace(/\s/g, '').split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  // Further out it is zero or endless all the same, and would be slow to compare.
  const bounded = Math.max(Math.min(Number(exponent), 99_999), -99_999);
  return { digits: whole + fraction, exponent: bounded - fraction.length };
}

/** Moving the point is exact, where 4950 × 0.001 is not 4.95. */
export const shiftPoint = ({ digits, exponent }: Decimal, power: number): Decimal => ({
  digits,
  exponent: exponent + power,
});

export const numberOf = ({ digits, exponent }: Decimal): number =>
  Number(`${digits}e${exponent}`) + 0;

/** The sign of a - b, even past the 15 digits that a number holds, as in a long serial number. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  const rough = Math.sign(numberOf(a) - numberOf(b));
  if (rough) return rough;
  const least = Math.min(a.exponent, b.exponent);
  const whole = ({ digits, exponent }: Decimal): bigint =>
    BigInt(digits) * 10n ** BigInt(exponent - least);
  return Math.sign(Number(whole(a) - whole(b)));
}
