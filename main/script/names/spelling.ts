// Quotes and unquotes names and units, so that any text can be one without hiding a command.
import { commandOnAnyModel } from '../../protocol/effects';
import { KEYWORDS } from '../grammar';
import { mistake, toPlainPunctuation } from '../scanner';

export const QUOTED = /^"(?:[^"\\]|\\.)*"/;
/** Matches the word or quoted text where a name could stand, whether or not it is one. */
export const NAME_PLACE = new RegExp(String.raw`${QUOTED.source}|^[^\s=<>!"]+`);
const ONE_WORD = /^(?=.*\p{L})[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*$/u;

/** Gives a key for comparing names, which ignores letter case and how accents are encoded. */
export const keyOf = (name: string): string =>
  toPlainPunctuation(name.normalize('NFKC'))
    .toLowerCase()
    .toUpperCase()
    .replaceAll('I\u0307', 'I')
    .normalize('NFC');

/** Says why a name needs quotes, if it does, in words that end the sentence "It is …". */
export function whyQuoted(name: string): string | undefined {
  const key = keyOf(name);
  if (!ONE_WORD.test(name)) return 'not one word of letters and digits';
  if (commandOnAnyModel(key)) return 'an ADU command';
  if (/^(?:K\d+|P[AB]\d|C[\dH]|AN\d)$/.test(key)) return 'the id of a channel';
  const isWord = KEYWORDS.some(({ word }) => word.toUpperCase() === key);
  return isWord || /^(?:WAIT|REPEAT|IN-)\d/.test(key) ? 'a word of the script language' : undefined;
}

/** Quotes text, and escapes each character that the parser would change or take for a line end. */
function quoteText(text: string): string {
  const escape = (character: string): string =>
    toPlainPunctuation(character) === character && !/[\p{Zl}\p{Zp}\p{Cs}]/u.test(character)
      ? character.replace(/["\\]/, '\\$&')
      : `\\u{${(character.codePointAt(0) ?? 0).toString(16).toUpperCase()}}`;
  return `"${text.replace(/./gsu, escape)}"`;
}

/** Removes quotes and reads escapes. Unquoted text is given back as it is. Throws `invalid`. */
export function unquoteText(written: string): string {
  const text = written.startsWith('"') ? unescaped(written) : written;
  if (/\p{Cc}/u.test(text)) throw mistake('A name or a unit holds no tab or control character.');
  return text;
}

function unescaped(written: string): string {
  if (QUOTED.exec(written)?.[0] !== written)
    throw mistake('The quotes do not pair up. Check them.');
  return written.slice(1, -1).replace(/\\(?:u\{([\da-f]{1,5})\}|.)/giu, (escape, hex?: string) => {
    if (hex) return String.fromCodePoint(parseInt(hex, 16));
    if (/["\\]$/.test(escape)) return escape.slice(1);
    throw mistake(`${escape} is not an escape in a name. Use \\", or \\\\ for a backslash.`);
  });
}

export const spellName = (name: string): string => (whyQuoted(name) ? quoteText(name) : name);

export const spellUnit = (unit: string): string =>
  /^(?:[\p{L}%°][\p{L}\p{N}%°/]*)?$/u.test(unit) ? unit : quoteText(unit);
