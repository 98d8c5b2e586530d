// Parses one line of a script.

import { unescape } from '../protocol/escapes';
import { commandOnAnyModel } from '../protocol/effects';
import { MAX_REPLY_LINES, TERMINATORS, type Terminator } from '../protocol/rs232';
import { parseExpectation, patternOf, type Expectation } from './expectation';
import { DURATION, OPENING_KEYWORD, WATCHDOG_LINE } from './grammar';
import { MAX_WAIT_MS } from './limits';
import type { ScriptNames } from './names/script-names';
import { NAME_PLACE, QUOTED, whyQuoted } from './names/spelling';
import { noSuchName, ON_OR_OFF, parseUse, type NameUse } from './names/use';
import { mistake, type Scanner } from './scanner';

export type Sending = { expectation?: Expectation } & (
  | { kind: 'device'; text: string; isRaw: boolean; isQuoted: boolean }
  /** The text's escapes have not been read yet. */
  | { kind: 'rs232'; text: string; terminator: Terminator; lines?: number }
  | { kind: 'listen' }
  | NameUse
);

export interface Ask {
  kind: 'ask';
  question: string;
  /** The answer is the run's item, and not Yes or No. */
  isItem?: boolean;
  /** What the item must match. */
  pattern?: string;
}

export type StepStatement =
  | Sending
  | { kind: 'wait'; ms: number }
  | Ask
  | { kind: 'pulse'; relay: string; ms: number }
  | { kind: 'until'; query: Sending; withinMs: number };

export type Statement =
  | StepStatement
  | { kind: 'repeat'; count: number; everyMs?: number }
  /** A name line carries nothing here, because the parser's first pass has already read it. */
  | { kind: 'name' }
  | { kind: 'watchdog'; ms: number }
  | { kind: 'end' }
  | { kind: 'finally' };

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };
const WHOLE_DURATION = new RegExp(`^${DURATION}$`, 'i');
const WITHIN = new RegExp(String.raw`\bwithin\s*${DURATION}$`, 'i');

/**
 * Parses a line that is not blank. Throws `invalid`. Set `takesAnyCommand` for a model whose
 * commands are not all known: `PK>3` is then one command, and not a query with a check.
 */
export function parseStatement(
  scanner: Scanner,
  names: ScriptNames,
  takesAnyCommand: boolean,
): Statement {
  const named = scanner.peek(WATCHDOG_LINE) ? undefined : names.take(scanner);
  if (named) return parseUse(scanner, named);
  const kind = scanner.take(OPENING_KEYWORD)?.[0].toLowerCase();
  switch (kind) {
    case 'name':
      return { kind };
    case 'wait':
      if (scanner.take(/^until\b/i)) return parseUntil(scanner, names);
      return { kind, ms: durationOf(scanner.take(WHOLE_DURATION), 'wait') };
    case 'watchdog':
      return parseWatchdog(scanner);
    case 'pulse':
      return parsePulse(scanner, names);
    case 'ask':
      return parseAsk(scanner);
    case 'repeat':
      return parseRepeat(scanner);
    case 'end':
    case 'finally':
      scanner.expectEnd(`${kind} stands alone on its line.`);
      return { kind };
    default:
      return parseSending(scanner, takesAnyCommand);
  }
}

function durationOf(match: RegExpExecArray | undefined, after: string): number {
  const [, number, unit = ''] = match ?? [];
  const ms = Number(number) * (UNIT_MS[unit.toLowerCase()] ?? NaN);
  if (Number.isNaN(ms)) {
    throw mistake(
      `${after} takes a number and ms, s, min or h, as in ${after} 250 ms or ${after} 0.25 s.`,
    );
  }
  if (ms > MAX_WAIT_MS) throw mistake('A time is 24 hours at most. Put a wait in a repeat.');
  if (ms === 0 && after !== 'wait') throw mistake(`${after} takes a time that is more than 0.`);
  return ms;
}

function parseWatchdog(scanner: Scanner): Statement {
  const time = scanner.take(WHOLE_DURATION);
  if (!time)
    throw mistake('watchdog takes a time, as in watchdog 1 s. It holds for the whole run.');
  return { kind: 'watchdog', ms: durationOf(time, 'watchdog') };
}

function parseRepeat(scanner: Scanner): Statement {
  const count = scanner.take(/^\d+(?=$|\s+every(?![a-z]))/i)?.[0];
  if (!count) {
    throw mistake(
      'repeat takes a whole number in plain digits: repeat 100, or repeat 100 every 2 s.',
    );
  }
  const everyMs = scanner.take(/^every/i) && durationOf(scanner.take(WHOLE_DURATION), 'every');
  return { kind: 'repeat', count: Number(count), everyMs };
}

function parsePulse(scanner: Scanner, names: ScriptNames): StepStatement {
  const spelled = scanner.peek(NAME_PLACE) ?? '';
  const named = names.take(scanner);
  const relay = named?.channelId ?? scanner.take(/^K\d+\b/i)?.[0].toUpperCase();
  if (relay?.startsWith('K')) {
    return {
      kind: 'pulse',
      relay,
      ms: durationOf(scanner.take(WHOLE_DURATION), `pulse ${spelled}`),
    };
  }
  const unknown =
    /^["\p{L}]/u.test(spelled) && !commandOnAnyModel(spelled) ? noSuchName(spelled) : '';
  const cause = relay ? `${spelled} is ${relay}, which is no relay.` : unknown;
  throw mistake(`${cause} pulse takes a relay and a time, as in pulse K0 100 ms.`.trim());
}

function parseAsk(scanner: Scanner): Ask {
  const isItem = scanner.take(/^item\b/i) !== undefined;
  const written = scanner.quoted()?.trim();
  if (!written || /\p{Cc}/u.test(written)) {
    const example = isItem ? 'ask item "Scan the board"' : 'ask "Is the lamp lit?"';
    throw mistake(`ask takes a question in double quotes, as in ${example}.`);
  }
  const question = written.replace(/\\(["\\])/g, '$1');
  if (!isItem) {
    scanner.expectEnd(
      'ask takes no check: word the question so that Yes is the good answer. For a line of text, write ask item.',
    );
    return { kind: 'ask', question };
  }
  const pattern = scanner.take(/^matches\b/i) && patternOf(scanner, 'matches', '"SN-*"');
  scanner.expectEnd('The only check of ask item is matches, as in matches "SN-*".');
  if (pattern === '' || pattern !== pattern?.trim()) {
    throw mistake('No item can match that: an item is never blank, and has no spaces around it.');
  }
  return { kind: 'ask', question, isItem, pattern };
}

function parseUntil(scanner: Scanner, names: ScriptNames): StepStatement {
  const form = 'as in wait until RPA0 = 1 within 2 s';
  const within = scanner.takeLast(WITHIN);
  if (!within) throw mistake(`wait until ends with within and a time in ms, s, min or h, ${form}.`);
  if (scanner.isAtEnd) throw mistake(`wait until takes a query and a check, ${form}.`);
  const named = names.take(scanner);
  const query = named ? parseUse(scanner, named) : parseSending(scanner, false);
  if (!query.expectation) throw mistake(`wait until takes a query and a check, ${form}.`);
  return { kind: 'until', query, withinMs: durationOf(within, 'within') };
}

function parseSending(scanner: Scanner, takesAnyCommand: boolean): Sending {
  if (scanner.take(/^rs232\b/i)) return parseRs232(scanner);
  const isRaw = scanner.take(/^raw\b/i) !== undefined;
  const quoted = scanner.peek(QUOTED);
  if (quoted && !isRaw) throw mistake(`${noSuchName(quoted)} A command stands unquoted.`);
  const isQuoted = quoted !== undefined;
  const text = isRaw ? scanner.text()?.text : takeCommand(scanner, takesAnyCommand);
  if (!text?.trim()) {
    throw mistake(`The command is missing. Write it ${isRaw ? 'after raw' : 'first, unquoted'}.`);
  }
  if (!isRaw && scanner.peek(ON_OR_OFF) && !whyQuoted(text)) throw mistake(noSuchName(text));
  return { kind: 'device', text, isRaw, isQuoted, expectation: parseExpectation(scanner) };
}

/** Takes the command. After a known query, a check's sign needs no space before it: `PK>3`. */
function takeCommand(scanner: Scanner, takesAnyCommand: boolean): string | undefined {
  const beforeSign = /^\w+(?=[<>]|!=)/;
  const start = takesAnyCommand ? undefined : scanner.peek(beforeSign);
  return start && commandOnAnyModel(start)?.query ? scanner.take(beforeSign)?.[0] : scanner.word();
}

function parseRs232(scanner: Scanner): Sending {
  if (scanner.take(/^listen\b/i)) return { kind: 'listen', expectation: parseExpectation(scanner) };
  const text = scanner.quoted();
  if (text === undefined)
    throw mistake('rs232 takes text in double quotes, as in rs232 "rd", or the word listen.');
  // This only checks the escapes, so that a bad one is reported even with no model.
  unescape(text);
  const names = Object.keys(TERMINATORS) as Terminator[];
  const early = parseLines(scanner);
  const terminator = names.find((name) => scanner.take(new RegExp(`^${name}\\b`, 'i'))) ?? 'CR';
  const lines = early ?? parseLines(scanner);
  return { kind: 'rs232', text, terminator, lines, expectation: parseExpectation(scanner) };
}

function parseLines(scanner: Scanner): number | undefined {
  if (!scanner.take(/^lines(?![a-z])/i)) return;
  const lines = Number(scanner.take(/^\d+(?![.,\d])/)?.[0]);
  if (lines <= MAX_REPLY_LINES) return lines;
  throw mistake(`lines takes a whole number from 0 to ${MAX_REPLY_LINES}, as in lines 3.`);
}
