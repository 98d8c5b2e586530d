// Parses numbers and ranges in a scale's unit, which the user chooses and can be any text.
import { powerBetween, unitNamed } from '../../protocol/units';
import type { Comparison, Expectation, Limit } from '../expectation';
import { NUMBER } from '../grammar';
import { mistake, type Scanner } from '../scanner';
import { keyOf, unquoteText } from './spelling';

export type Amount = Omit<Limit, 'sign'>;

const AMOUNT = new RegExp(`^(${NUMBER})(.*)$`, 'i');
/** Matches a "unit" that is really more of the number, as in 1,5 or 1 000. 1/min is a unit. */
const REST_OF_NUMBER = /^(?:[.,'_+-]|\d(?!\/))/;

function amountOf(text: string): Amount | undefined {
  const [, digits, rest = ''] = AMOUNT.exec(text.trim()) ?? [];
  if (digits === undefined || !Number.isFinite(Number(digits)) || REST_OF_NUMBER.test(rest.trim()))
    return;
  return { digits, unit: unquoteText(rest.trim()) };
}

/** Parses a range such as "0.5..4.5 V". A unit at one end counts for both. */
export function spanOf(text: string): [Amount, Amount] | undefined {
  const dots = text.indexOf('..');
  if (dots < 0) return;
  const [low, high] = [amountOf(text.slice(0, dots)), amountOf(text.slice(dots + 2))];
  if (!low || !high) return;
  return [
    { ...low, unit: low.unit || high.unit },
    { ...high, unit: high.unit || low.unit },
  ];
}

/** Compares units, ignoring case where that is safe: L is l, but a leading m is never M. */
export function isSameUnit(a: string, b: string): boolean {
  const [known, other] = [unitNamed(a), unitNamed(b)];
  if (known && other) return powerBetween(known, other) === 0;
  return keyOf(a) === keyOf(b) && (!/^m/i.test(a) || a.startsWith(b.charAt(0)));
}

/** Reads the rest of the line, which is a check on a scaled name or nothing. Throws `invalid`. */
export function parseScaledCheck(scanner: Scanner, name: string): Expectation | undefined {
  if (scanner.isAtEnd) return;
  const sign = scanner.take(/^(?:[<>]=?|!?=|in\b)/i)?.[0].toLowerCase();
  const rest = scanner.take(/^.*/)?.[0] ?? '';
  const [low, high] = (sign === 'in' ? spanOf(rest) : sign ? [amountOf(rest)] : undefined) ?? [];
  if (!low) {
    throw mistake(
      `${name} has a scale, so it takes a range or a limit, as in ${name} in 2..3 or ${name} > 0.5: no quotes, and no commas.`,
    );
  }
  const limits: Limit[] = high
    ? [
        { sign: '>=', ...low },
        { sign: '<=', ...high },
      ]
    : [{ sign: sign as Comparison, ...low }];
  return { kind: 'number', limits };
}
