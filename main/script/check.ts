import type { Request } from '../protocol/request';
import { describeShape, formatNumber, type Query } from '../protocol/row';
import { formatVolts } from '../protocol/rows/analog';
import { compilePattern, quote, withoutLineEnd } from './quoting';
import { mistake } from './scanner';
import type { Expectation } from './statement';

export interface Check {
  /** Ends the sentence "Expected …". */
  expected: string;
  holds(reply: string): boolean;
}

type Range = Extract<Expectation, { kind: 'range' }>;

/** Throws `invalid` for a check that no reply to this request could pass. */
export function compileCheck(request: Request, expectation: Expectation): Check {
  if (request.reply === 'none') {
    throw mistake(`${request.text} has no reply to check. Check a query on the next line.`);
  }
  const query = request.command?.query;
  switch (expectation.kind) {
    case 'matches':
      return textCheck(`a match for "${expectation.pattern}"`, compilePattern(expectation.pattern));
    case 'equals': {
      const { text } = expectation;
      if (!query) return textCheck(quote(text), (reply) => reply === text);
      const expected = formatNumber(numberOf(text, request, query), query);
      return { expected, holds: (reply) => reply === expected };
    }
    case 'range':
      return expectation.low.volts === undefined
        ? numberCheck(expectation, request, query)
        : voltsCheck(expectation, request, query);
  }
}

/** A reply's line end may be spelled out or left off. */
function textCheck(expected: string, fits: (text: string) => boolean): Check {
  return { expected, holds: (reply) => fits(withoutLineEnd(reply)) || fits(reply) };
}

/** Bits must be written in full, or 10 could mean either two or ten. */
function numberOf(digits: string, request: Request, query: Query): number {
  const form = query.radix === 2 ? new RegExp(`^[01]{${query.digits}}$`) : /^\d+$/;
  const number = parseInt(digits, query.radix);
  if (form.test(digits) && number <= query.max) return number;
  const advice = query.range ? 'For volts, give a range: in 1..2 V.' : 'Give a value of that form.';
  throw mistake(`${request.text} gives ${describeShape(query)}, never ${digits}. ${advice}`);
}

function numberCheck({ low, high }: Range, request: Request, query: Query | undefined): Check {
  const limit = (digits: string): number =>
    query ? numberOf(digits, request, query) : Number(digits);
  const [least, most] = [limit(low.digits), limit(high.digits)];
  return {
    expected: `${low.digits}..${high.digits}`,
    holds(reply) {
      if (!/^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(reply)) return false;
      const number = query ? parseInt(reply, query.radix) : Number(reply);
      return number >= least && number <= most;
    },
  };
}

function voltsCheck({ low, high }: Range, request: Request, query: Query | undefined): Check {
  if (!query?.range) throw mistake(`${request.text} does not read volts. Leave out V and mV.`);
  const voltsAt = (count: number): number => query.values(count)[0] ?? NaN;
  const [least = NaN, most = NaN] = [low.volts, high.volts];
  const [bottom, top] = [voltsAt(0), voltsAt(query.max)];
  const expected = `${formatVolts(least)}..${formatVolts(most)}`;
  if (least > top || most < bottom) {
    throw mistake(
      `${request.text} reads ${formatVolts(bottom)} to ${formatVolts(top)}, never ${expected}. Check the unit and the gain.`,
    );
  }
  return {
    expected,
    holds: (reply) => voltsAt(Number(reply)) >= least && voltsAt(Number(reply)) <= most,
  };
}
