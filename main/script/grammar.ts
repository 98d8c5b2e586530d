// The words and number forms of the script language, which the parser and the editor share.

/** A number must start with a digit, or the range 0...5 could end at either 5 or 0.5. */
export const NUMBER = String.raw`[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
export const DURATION = String.raw`(\d+(?:\.\d+)?|\.\d+)\s*(ms|s|min|h)`;
/** Matches the part of a line before its comment. */
export const CODE = /^(?:[^";#]|"(?:[^"\\]|\\.?)*"?)*/;

/**
 * pulse, ask, name and watchdog are keywords only before an argument. Alone or before a check, each
 * is sent as a command, because an unknown model may have one of that name.
 */
const NO_CHECK_FOLLOWS = String.raw`(?=\s*"|\s+(?!in\b\s*[+-]?\d|(?:matches|reads)\s*")[^\s<>=!])`;
export const OPENING_KEYWORD = new RegExp(
  String.raw`^(?:(?:wait|repeat)(?![a-z])|(?:end|finally)\b|(?:pulse|ask|name|watchdog)${NO_CHECK_FOLLOWS})`,
  'i',
);

export interface Keyword {
  word: string;
  syntax: string;
  help: string;
  /** Whether the word can begin a line. */
  opens: boolean;
}

const OPENERS = ['wait', 'pulse', 'ask', 'repeat', 'end', 'finally', 'name', 'rs232', 'raw'];

const keywords = (rows: [string, string, string][]): readonly Keyword[] =>
  rows.map(([word, syntax, help]) => ({ word, syntax, help, opens: OPENERS.includes(word) }));

export const KEYWORDS = keywords([
  ['wait', 'wait 250 ms', 'Leaves that long between the commands before and after it'],
  ['until', 'wait until RPA0 = 1 within 2 s', 'Asks again and again until the check holds'],
  ['within', 'within 2 s', 'How long wait until goes on before it fails'],
  ['pulse', 'pulse K0 100 ms', 'Closes a relay, waits, and opens it'],
  ['ask', 'ask "Is the lamp lit?"', 'Waits for the operator: Yes passes, and No fails'],
  ['repeat', 'repeat 100', 'Runs the steps up to end that many times'],
  ['every', 'repeat 100 every 250 ms', 'Starts each round at a fixed time'],
  ['end', 'end', 'Ends a repeat'],
  ['finally', 'finally', 'Starts the part that always runs'],
  ['name', 'name Pump K0', 'Names a relay, an input or a counter for this script'],
  ['as', 'name Flow C0 0..450 as 0..1 L', 'Gives a name a scale and a unit'],
  ['on', 'Pump on', 'Closes a named relay, or drives a named line high'],
  ['off', 'Pump off', 'Opens a named relay, or drives a named line low'],
  ['rs232', 'rs232 "TEXT"', 'Sends the text and a CR through the RS232 port'],
  ['CR', 'CR', 'Ends the text with CR, which is the default'],
  ['LF', 'LF', 'Ends the text with LF'],
  ['CRLF', 'CRLF', 'Ends the text with CR and LF'],
  ['none', 'none', 'Ends the text with nothing'],
  ['lines', 'lines 3', 'How many lines the RS232 reply has; 0 waits for nothing'],
  ['listen', 'rs232 listen', 'Sends nothing, and takes the next whole line as the reply'],
  ['raw', 'raw COMMAND', 'Sends a command unchecked'],
  ['in', 'in 10..20', 'Checks that the reply is in a range, both ends included'],
  ['matches', 'matches "37?2 *"', 'Checks the reply: * is any text, ? one character'],
  ['reads', 'reads "S S # g" in 12..13', 'Takes the number at # from the line that fits'],
]);

/** `item` is a word of the language only after `ask`, so it is free to be a name. */
export const ASK_ITEM: Keyword = {
  word: 'item',
  syntax: 'ask item "Scan the board"',
  help: 'Waits for a line of text, such as a serial number, that names what is tested',
  opens: false,
};

/** `watchdog` is a word of the language only before a time, so it too is free to be a name. */
export const WATCHDOG: Keyword = {
  word: 'watchdog',
  syntax: 'watchdog 1 s',
  help: 'Guards the whole run: if the computer stops, the unit opens every relay within that time',
  opens: true,
};
export const WATCHDOG_LINE = /^\s*watchdog\s+\.?\d/i;

/** The signs of the language, which the Reference lists after the keywords. */
export const SIGNS = keywords([
  ['= !=', 'RPK = 1000', 'Checks that the reply is that number or text, or that it is not'],
  ['< <= > >=', 'RUN21 > 2 V', 'Checks that the reply is a number, and compares so'],
  ['; #', 'SK0 ; the pump', 'Starts a comment'],
]);

type TokenKind = 'keyword' | 'command' | 'string' | 'number' | 'operator' | 'comment';

export interface Token {
  from: number;
  to: number;
  kind: TokenKind;
}

const WORDS = KEYWORDS.map(({ word }) => word).join('|');
/** Matches a character of a name in any language, which \b and \w would not. */
const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const TOKEN = new RegExp(
  [
    '(?<comment>[;#].*)',
    String.raw`(?<string>["“„](?:[^"“”\\]|\\.?)*["“”]?)`,
    String.raw`(?<keyword>(?:${WORDS}|item(?<=^\s*ask\s+item)|watchdog(?<=^\s*watchdog)(?=\s+\.?\d))(?!${LETTER})|(?:wait|repeat|every|within|lines)(?=\d))`,
    String.raw`(?<number>(?:${DURATION}\b|${NUMBER}(?:\s*m?V\b)?))`,
    String.raw`(?<operator>[<>!]?=|[<>]|\.\.)`,
    `(?<command>${LETTER}+)`,
  ].join('|'),
  'giu',
);

/** Splits a line into tokens for highlighting. It accepts any text, valid or not. */
export function tokensOf(line: string): Token[] {
  return [...line.matchAll(TOKEN)].map(({ 0: text, index, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as TokenKind;
    return { from: index, to: index + text.length, kind };
  });
}
