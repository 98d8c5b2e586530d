import { DECIMAL, decimalOf, numberOf, type Decimal } from './number';
import { unitNamed } from './units';

export type Quality = 'good' | 'over-range' | 'no-number';

/** What a piece of a reply is worth. */
export interface Quantity {
  quality: Quality;
  /** NaN unless it is good, but for an analog input over range, where it is the end of the range. */
  value: number;
  /** With its prefix, or empty. */
  unit: string;
  /** The value as an instrument printed it. What `mayBeHex` has it too. */
  decimal?: Decimal;
  /** It is no number, unless a limit names its unit: 1F. */
  mayBeHex?: boolean;
  /** It stands for a measurement that gave no number, and is no mere text. It fails every number check. */
  isFailed?: boolean;
  /** The line, if it looks like a reading and cannot be read as one: 99.0 V HI. */
  unclearLine?: string;
}

export const NO_NUMBER: Quantity = { quality: 'no-number', value: NaN, unit: '' };
const FAILED: Quantity = { ...NO_NUMBER, isFailed: true };
const OVER_RANGE: Quantity = { ...FAILED, quality: 'over-range' };

export const unclearQuantity = (line: string): Quantity => ({ ...FAILED, unclearLine: line });

/** A display's OL, with the point wherever the range puts it and often a zero for the O, or a word. */
const OVERLOAD =
  /^[+-]? *(?:[.0O]*[0O](?:\. ?)?L\.?|OVLD|OVL|OFL|OVF|(?:OVER|UNDER) ?(?:LOAD|FLOW|RANGE)?|INF(?:INITY)?)(?: *([^ ].*))?$/i;
/** SCPI's overload is 9.9E37, which single precision can round down, and its not-a-number 9.91E37. */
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
 * Whether text begins as a reading does, which no prompt or heading does: with a number, perhaps after signs and
 * marks, with an overload, or with a display's dashes and a unit. `99.0 V HI`, `>999`, `OL HI` and `---- V` all do.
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
