/** An exact decimal number, with every digit that was written: `digits` × 10^`exponent`. */
export interface Decimal {
  /** The digits, with any sign before them. */
  digits: string;
  exponent: number;
}

/** Matches a number as instruments write it, with any padding, sign or exponent. */
export const DECIMAL = String.raw`(?:[+-][ \t]*)?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;

/** Parses text that matches DECIMAL. */
export function decimalOf(text: string): Decimal {
  const [mantissa = '', exponent = '0'] = text.replace(/\s/g, '').split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  // A larger exponent gives zero or infinity anyway, and would be slow to compare.
  const bounded = Math.max(Math.min(Number(exponent), 99_999), -99_999);
  return { digits: whole + fraction, exponent: bounded - fraction.length };
}

/** Multiplies by a power of ten exactly, which floating-point arithmetic does not always do. */
export const shiftPoint = ({ digits, exponent }: Decimal, power: number): Decimal => ({
  digits,
  exponent: exponent + power,
});

export const numberOf = ({ digits, exponent }: Decimal): number =>
  Number(`${digits}e${exponent}`) + 0;

/** Gives the sign of a - b, exact even past 15 digits, as a long serial number needs. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  const rough = Math.sign(numberOf(a) - numberOf(b));
  if (rough) return rough;
  const least = Math.min(a.exponent, b.exponent);
  const whole = ({ digits, exponent }: Decimal): bigint =>
    BigInt(digits) * 10n ** BigInt(exponent - least);
  return Math.sign(Number(whole(a) - whole(b)));
}
