// Numbers in a unit of the user's own, which can be any text.
import { powerBetween, unitNamed } from '../../protocol/units';
import type { Comparison, Expectation, Limit } from '../expectation';
import { NUMBER } from '../grammar';
import { mistake, type Scanner } from '../scanner';
import { keyOf, unquoteText } from './spelling';

export type Amount = Omit<Limit, 'sign'>;

const AMOUNT = new RegExp(`^(${NUMBER})(.*)$`, 'i');
/** The rest of a number, as in 1,5 or 1 000, though 1/min is a unit. */
const NO_UNIT = /^(?:[.,'_+-]|\d(?!\/))/;

function amountOf(text: string): Amount | undefined {
  const [, digits, rest = ''] = AMOUNT.exec(text.trim()) ?? [];
  if (digits === undefined || !Number.isFinite(Number(digits)) || NO_UNIT.test(rest.trim())) return;
  return { digits, unit: unquoteText(rest.trim()) };
}

/** "0.5..4.5 V". A unit at one end counts for both. */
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

/** L and l are one unit, as are two cases of a word. An m and an M at the start never are. */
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
