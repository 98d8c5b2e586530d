// Parses one line from an instrument as a number with a unit, an overload, or neither.

import { DECIMAL, decimalOf, numberOf, type Decimal } from './number';
import { unitNamed } from './units';

export type Quality = 'good' | 'over-range' | 'no-number';

/** The value of one piece of a reply, and whether it can be trusted. */
export interface Quantity {
  quality: Quality;
  /**
   * The value is NaN unless the quality is good, except that an analog input that is over range has
   * the end of its range here.
   */
  value: number;
  /** The unit with its prefix, such as mV, or an empty string. */
  unit: string;
  /** The exact value that an instrument printed. It is also set when `mayBeHex` is. */
  decimal?: Decimal;
  /** The text, such as 1F, could be hex, so it is a number only if a limit names its unit. */
  mayBeHex?: boolean;
  /** This is a measurement that gave no number, not just text, so it fails every number check. */
  isFailed?: boolean;
  /** The line, if it looks like a reading but cannot be read as one, such as "99.0 V HI". */
  unclearLine?: string;
}

export const NO_NUMBER: Quantity = { quality: 'no-number', value: NaN, unit: '' };
const FAILED: Quantity = { ...NO_NUMBER, isFailed: true };
const OVER_RANGE: Quantity = { ...FAILED, quality: 'over-range' };

export const unclearQuantity = (line: string): Quantity => ({ ...FAILED, unclearLine: line });

/** Matches a word such as OVLD, or a display's OL, which may have a point in it or 0 for the O. */
const OVERLOAD =
  /^[+-]? *(?:[.0O]*[0O](?:\. ?)?L\.?|OVLD|OVL|OFL|OVF|(?:OVER|UNDER) ?(?:LOAD|FLOW|RANGE)?|INF(?:INITY)?)(?: *([^ ].*))?$/i;
/**
 * SCPI sends 9.9E37 for an overload, which single precision can round down, and 9.91E37 for NaN.
 */
const SCPI_OVERLOAD = 9.8999e37;
const SCPI_NAN = 9.91e37;
const NUMBER_AND_UNIT = new RegExp(`^(${DECIMAL})[ \\t]*(.*)$`);

export const mayBeHex = (text: string): boolean => /^\d+[a-f][\da-f]*$/i.test(text);

/** Reads one line from an instrument: a number, and after it nothing but a unit. */
export function quantityOf(line: string): Quantity {
  const text = line.trim();
  const overload = OVERLOAD.exec(text);
  if (overload && (overload[1] === undefined || unitNamed(overload[1]))) return OVER_RANGE;
  if (/^[+-]?nan$/i.test(text)) return FAILED;

  const [, digits, rest] = NUMBER_AND_UNIT.exec(text) ?? [];
  const unit = rest ? unitNamed(rest) : '';
  if (digits === undefined || unit === undefined) return NO_NUMBER;
  const decimal = decimalOf(digits);
  const value = numberOf(decimal);
  if (Math.abs(Math.abs(value) / SCPI_NAN - 1) < 1e-6) return FAILED;
  if (mayBeHex(text)) return { ...NO_NUMBER, unit, decimal, mayBeHex: true };
  if (Math.abs(value) >= SCPI_OVERLOAD) return OVER_RANGE;
  return { quality: 'good', value, unit, decimal };
}

/**
 * Whether text begins like a reading, and so is no prompt or heading. A reading begins with a
 * number (perhaps after signs), an overload, or a display's dashes and a unit: `99.0 V HI`, `>999`,
 * `OL HI` and `---- V` all do.
 */
export function looksLikeReading(text: string): boolean {
  const [firstWord = ''] = text.trim().split(/[\s,;!*]/);
  const afterDashes = /^\s*[-*?#.][-*?#. ]+(.+)$/.exec(text)?.[1];
  return (
    /^[^a-z\d[#]*\d/i.test(text) ||
    quantityOf(firstWord).isFailed === true ||
    unitNamed(afterDashes ?? '') !== undefined
  );
}
