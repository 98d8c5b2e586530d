import { TERMINATORS, type Terminator } from '../protocol/rs232';
import { MAX_WAIT_MS } from './limits';
import { compilePattern, unescape } from './quoting';
import { mistake, type Scanner } from './scanner';

/** What a reply must be, as written: its meaning depends on the command. */
export type Expectation =
  | { kind: 'equals'; text: string }
  | { kind: 'matches'; pattern: string }
  | { kind: 'range'; low: Bound; high: Bound };

export interface Bound {
  digits: string;
  /** Present when the range is in V or mV. */
  volts?: number;
}

export type Action =
  | { kind: 'wait'; ms: number }
  | { kind: 'device'; text: string; isRaw: boolean; expectation?: Expectation }
  | { kind: 'rs232'; text: string; terminator: Terminator; expectation?: Expectation };

export type Statement =
  Action | { kind: 'repeat'; count: number } | { kind: 'end' } | { kind: 'finally' };

// A bound starts with a digit, or 0...5 could end at either 5 or 0.5.
const BOUND = String.raw`([+-]?\d+(?:\.\d+)?)(?:\s*(m?V))?`;
const RANGE = new RegExp(String.raw`^${BOUND}\s*\.\.\s*${BOUND}$`, 'i');
const DURATION = /^(\d+(?:\.\d+)?|\.\d+)\s*(ms|s|min)$/i;
const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, min: 60_000 };

const ONE_STEP = 'Write one step a line; a check starts with =, in or matches.';

/** Reads a line that is not blank. Throws `invalid`. */
export function parseStatement(scanner: Scanner): Statement {
  const keyword = scanner.take(/^(?:(?:wait|repeat)(?![a-z])|(?:end|finally|raw|rs232)\b)/i);
  const kind = keyword?.[0].toLowerCase();
  switch (kind) {
    case 'wait':
      return { kind, ms: parseDuration(scanner) };
    case 'repeat': {
      const count = scanner.take(/^\d+$/)?.[0];
      if (!count) throw mistake('repeat takes a whole number in plain digits, as in repeat 100.');
      return { kind, count: Number(count) };
    }
    case 'end':
    case 'finally':
      scanner.expectEnd(`${kind} stands alone on its line.`);
      return { kind };
    case 'rs232':
      return parseRs232(scanner);
    default:
      return parseCommand(scanner, kind === 'raw');
  }
}

function parseDuration(scanner: Scanner): number {
  const [, number, unit = ''] = scanner.take(DURATION) ?? [];
  const ms = Number(number) * (UNIT_MS[unit.toLowerCase()] ?? NaN);
  if (Number.isNaN(ms)) {
    throw mistake('wait takes a number and ms, s or min, as in wait 250 ms or wait 0.25 s.');
  }
  if (ms > MAX_WAIT_MS) throw mistake('A wait is 24 hours at most. Put it in a repeat.');
  return ms;
}

function parseRs232(scanner: Scanner): Action {
  const quoted = scanner.quoted();
  if (quoted === undefined) throw mistake('rs232 takes text in double quotes, as in rs232 "rd".');
  const names = Object.keys(TERMINATORS) as Terminator[];
  const terminator = names.find((name) => scanner.take(new RegExp(`^${name}\\b`, 'i'))) ?? 'CR';
  const expectation = parseExpectation(scanner);
  return { kind: 'rs232', text: unescape(quoted), terminator, expectation };
}

function parseCommand(scanner: Scanner, isRaw: boolean): Action {
  const text = isRaw ? parseText(scanner) : scanner.word();
  if (!text?.trim()) {
    throw mistake(`The command is missing. Write it ${isRaw ? 'after raw' : 'first, unquoted'}.`);
  }
  return { kind: 'device', text, isRaw, expectation: parseExpectation(scanner) };
}

/** One word as it stands, or quoted text. */
function parseText(scanner: Scanner): string | undefined {
  const quoted = scanner.quoted();
  return quoted === undefined ? scanner.word() : unescape(quoted);
}

function parseExpectation(scanner: Scanner): Expectation | undefined {
  let expectation: Expectation | undefined;
  if (scanner.take(/^=/)) {
    const text = parseText(scanner);
    if (text === undefined) throw mistake('One = is followed by the reply, as in RPK = 1000.');
    expectation = { kind: 'equals', text };
  } else if (scanner.take(/^matches\b/i)) {
    const pattern = scanner.quoted();
    if (pattern === undefined) throw mistake('matches takes a pattern in double quotes: "37*".');
    compilePattern(pattern);
    expectation = { kind: 'matches', pattern };
  } else if (scanner.take(/^in\b/i)) {
    expectation = parseRange(scanner);
  }
  scanner.expectEnd(ONE_STEP);
  return expectation;
}

function parseRange(scanner: Scanner): Expectation {
  const [, low, lowUnit, high, highUnit] = scanner.take(RANGE) ?? [];
  if (low === undefined || high === undefined) {
    throw mistake('in takes a range, as in 10..20 or 0.5..2.5 V: two dots, and no commas.');
  }
  const bound = (digits: string, unit: string | undefined): Bound =>
    unit ? { digits, volts: Number(digits) / (/^m/i.test(unit) ? 1000 : 1) } : { digits };
  const from = bound(low, lowUnit ?? highUnit);
  const to = bound(high, highUnit ?? lowUnit);
  if ((from.volts ?? Number(low)) > (to.volts ?? Number(high))) {
    throw mistake('The range runs backwards. Put the lower end first.');
  }
  return { kind: 'range', low: from, high: to };
}
