// Parses the check at the end of a script's line, such as `= 1000` or `in 1..2 V`.

import { DECIMAL } from '../protocol/number';
import { compilePattern } from '../protocol/pattern';
import { compilePick } from '../protocol/pick';
import { mayBeHex, quantityOf } from '../protocol/quantity';
import { unitNamed } from '../protocol/units';
import { NUMBER } from './grammar';
import { mistake, type Scanner } from './scanner';

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** One comparison with a number, as written. `unit` is empty if it has none. */
export interface Limit {
  sign: Comparison;
  digits: string;
  unit: string;
}

/** A check as it was written. What it means depends on the command that it follows. */
export type Expectation =
  | { kind: 'text'; text: string; isNegated: boolean }
  | { kind: 'matches'; pattern: string }
  /** A range is two limits. With a `reads` pattern, which finds the number, there may be none. */
  | { kind: 'number'; limits: readonly Limit[]; reads?: string };

const BOUND = String.raw`(${NUMBER})\s*((?:[^\s\d.,"+-][^."]*?)?)`;
const RANGE = new RegExp(String.raw`^${BOUND}\s*\.\.\s*${BOUND}$`, 'i');
const LIMIT = new RegExp(`^${BOUND}$`, 'i');
const EQUAL = new RegExp(String.raw`^(${DECIMAL})\s*(.*)$`);

/** Patterns for unquoted words that were meant as numbers: 1,5 and 1..5 and 1O and 1.5e and >5. */
const MISTYPED = [
  /^[+-]?(?:\d+(?:\.\d{3})*)?(?:[,_']\d{3})*[,_']\d+(?:\.\d+)?(?:e[+-]?\d+)?[^\d,]*$/i,
  /^[+-]?[\d.]*\d[a-z]*\.\.|^[+-]?\d+\.\d+\.$|^(?:[+-]{2,}|[<>~±])\.?\d/i,
  /^[+-]?(?:\d[\d.]*O|O\.\d)[\dO.]*$|^[+-]?\d*\.\d+e[+-]?$/i,
];
/** Words like 1.5.0 and 4k7 are refused after != only, where a typo would pass every reply. */
const DOUBTFUL = /^[+-]?(?:\d*\.\d|\d+[kMmunp]\d*$)/;

/** Reads the rest of the line, which is a check or nothing. Throws `invalid`. */
export function parseExpectation(scanner: Scanner): Expectation | undefined {
  const reads = scanner.take(/^reads\b/i) && patternOf(scanner, 'reads', '"S S # g"');
  if (reads !== undefined) compilePick(reads);
  const sign = scanner.take(/^(?:[<>]=?|!?=|matches\b|in\b)/i)?.[0].toLowerCase();
  const expectation = sign === undefined ? undefined : parseOperand(scanner, sign);
  scanner.expectEnd('Write one step a line; a check starts with =, !=, <, >, in or matches.');
  if (reads === undefined) return expectation;
  if (!expectation) return { kind: 'number', limits: [], reads };
  if (expectation.kind === 'number') return { ...expectation, reads };
  throw mistake('reads gives a number. Compare it with one, as in reads "S S # g" in 12..13.');
}

export function patternOf(scanner: Scanner, word: string, example: string): string {
  const pattern = scanner.quoted();
  if (pattern === undefined) throw mistake(`${word} takes a pattern in double quotes: ${example}.`);
  compilePattern(pattern);
  return pattern;
}

function parseOperand(scanner: Scanner, sign: string): Expectation {
  if (sign === 'in') return parseRange(scanner);
  if (sign === 'matches') return { kind: sign, pattern: patternOf(scanner, sign, '"37*"') };
  if (sign === '=' || sign === '!=') return parseEquality(scanner, sign);
  const [, digits, unit = ''] = scanner.take(LIMIT) ?? [];
  if (digits === undefined) {
    throw mistake(
      `${sign} takes a number, as in ${sign} 10 or ${sign} 0.5 V: no quotes, and no commas.`,
    );
  }
  return { kind: 'number', limits: [{ sign: sign as Comparison, digits, unit }] };
}

function parseRange(scanner: Scanner): Expectation {
  const [, from, fromUnit = '', to, toUnit = ''] = scanner.take(RANGE) ?? [];
  if (from === undefined || to === undefined) {
    throw mistake('in takes a range, as in 10..20 or 0.5..2.5 V: two dots, and no commas.');
  }
  const limits: Limit[] = [
    { sign: '>=', digits: from, unit: fromUnit || toUnit },
    { sign: '<=', digits: to, unit: toUnit || fromUnit },
  ];
  if (limits[0]?.unit === limits[1]?.unit && Number(from) > Number(to)) throw backwardsRangeError();
  return { kind: 'number', limits };
}

export const backwardsRangeError = (): Error =>
  mistake('The range runs backwards. Put the lower end first.');

function parseEquality(scanner: Scanner, sign: '=' | '!='): Expectation {
  const rest = scanner.peek(/^.*/) ?? '';
  const [, digits, unit = ''] = EQUAL.exec(rest) ?? [];
  // Words like 1F, 0L and 12E345 are replies that instruments give, and are not meant as numbers.
  const isWord = unit
    ? mayBeHex(rest) || quantityOf(rest).isFailed
    : sign === '=' && mayBeHex(rest) && !Number.isFinite(Number(rest));
  if (digits !== undefined && !isWord && (!unit || unitNamed(unit)) && scanner.take(EQUAL)) {
    return { kind: 'number', limits: [{ sign, digits, unit }] };
  }
  if (/^['`´‚‹]|^[^"]*['`´›]$/.test(rest) && rest.length > 1) {
    throw mistake(`Text goes in double quotes, as in ${sign} "OK". No other kind is read as one.`);
  }

  const { text, isQuoted } = scanner.text() ?? {};
  if (text === undefined) {
    throw mistake(`One ${sign} is followed by the reply, as in RPK ${sign} 1000.`);
  }
  const isNegated = sign === '!=';
  const forms = isNegated && !isWord ? [...MISTYPED, DOUBTFUL] : MISTYPED;
  if (!isQuoted && forms.some((form) => form.test(text))) {
    throw mistake(
      `${text} looks like a mistyped number. Write one as in 1500 or 1.5 V, with no commas, or put text in double quotes.`,
    );
  }
  return { kind: 'text', text, isNegated };
}
