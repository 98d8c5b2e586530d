// Finds the number in a line by a `reads` pattern.
//
// A line that does not fit is passed over, as a heading or a prompt must be. That would also hide a
// bad reading beside a good one, so a line that nearly fits gives an unclear reading, which fails
// every check. With "CH? # V", the line "CH1 5.0 V" gives 5 V, and "CH1 0.2 A" is passed over. "CH2
// ---- V" and "CH2 950 mV" are unclear.
import { AduError } from '../problem';
import { characterOf, piecesOf } from './escapes';
import { DECIMAL } from './number';
import { compilePrefix } from './pattern';
import { looksLikeReading, quantityOf, unclearQuantity, type Quantity } from './quantity';
import { powerBetween, unitNamed } from './units';

/** Gives the quantity at the pattern's #, once for each way in which the line fits. */
export type PickNumber = ((line: string) => Quantity[]) & { pattern: string };

/** Numbers are found whole before matching, so that no wildcard can take a part of one. */
const NUMBERS = new RegExp(DECIMAL, 'g');
const isWildcard = (piece?: string): boolean => piece === '*' || piece === '?';
const literalOf = (pieces: string[]): string =>
  pieces.flatMap((piece) => (isWildcard(piece) ? [] : characterOf(piece))).join('');

const reachesEnd = (lengths: number[], text: string): boolean =>
  (lengths.at(-1) ?? -1) >= text.trimEnd().length;

/** Compiles a pattern with one #, which takes a number and spaces before it. Throws `invalid`. */
export function compilePick(pattern: string): PickNumber {
  // A reply's U+2212 is read as a plain minus, so the pattern's must be too.
  const pieces = piecesOf(pattern.replace(/\\xe2\\x88\\x92/gi, '-'));
  const at = pieces.indexOf('#');
  if (at < 0 || pieces.includes('#', at + 1)) {
    throw new AduError(
      'invalid',
      'reads takes a pattern with one # for the number, as in reads "S S # g". Write \\# for a # in the reply.',
    );
  }
  const [lead, tail] = [pieces.slice(0, at), pieces.slice(at + 1)];
  const [leadLengths, tailLengths] = [compilePrefix(lead.join('')), compilePrefix(tail.join(''))];
  const spelledLead = literalOf(lead.slice(lead.findLastIndex(isWildcard) + 1));
  // A sign or a point that the pattern spells out, as in "No.#", is not part of the number.
  const spelled = /[+.-](?= *$)/.exec(spelledLead)?.[0];

  const nearMissIn = compileNearMiss(lead, tail);

  return Object.assign(pick, { pattern });

  /** Lists where the number may start, allowing for padding before the line or the number. */
  function startsIn(line: string): Set<number> {
    const indent = line.length - line.trimStart().length;
    const indented = leadLengths(line.trimStart()).map((length) => indent + length);
    const starts = new Set([...leadLengths(line), ...indented]);
    for (const start of starts) if (line[start] === ' ') starts.add(start + 1);
    return starts;
  }

  function pick(line: string): Quantity[] {
    const starts = startsIn(line);
    const fitsAfter = (after: string): boolean => reachesEnd(tailLengths(after), after);
    const found = [...line.matchAll(NUMBERS)].flatMap(({ 0: whole, index }) => {
      const digits = spelled && whole.startsWith(spelled) ? whole.slice(1).trimStart() : whole;
      const end = index + whole.length;
      const [before, after] = [line.slice(0, end - digits.length), line.slice(end)];
      if (!starts.has(before.length)) return [];
      if (!fitsAfter(after) && !(digits.endsWith('.') && fitsAfter(`.${after}`))) return [];
      if (isWildcard(lead.at(-1)) && isEndOfLongerNumber(before, digits)) return [];
      const hiddenAfter = /^ *[*?]/.test(tail.join('')) && MULTIPLIER.test(after);
      if (hiddenAfter || qualifierIn(before).length > decoded(spelledLead).trimEnd().length) {
        return unclearQuantity(line);
      }
      return quantityAt(digits, after, isWildcard(tail[0])) ?? unclearQuantity(line);
    });
    return found.length > 0 ? found : nearMissIn(line, starts);
  }
}

/** Whether the digits are only the end of something longer, such as 1,5 or 1.2.3 or 0x10. */
const isEndOfLongerNumber = (before: string, digits: string): boolean =>
  /\d[.,'^/]?$/.test(before) ||
  (/(?<![\w.])\d{1,3} $/.test(before) && /^\d{3}(?!\d)/.test(digits)) ||
  (/[a-z]$/i.test(before) && /^\d+$/.test(digits)) ||
  /\d ?e$|10\^$/i.test(before);

/**
 * Matches a sign or word that makes the next number a bound, or negative. A byte that is not UTF-8
 * matches too, because it could be such a sign.
 */
const QUALIFIER =
  /(?:(?![=|+])[\p{Sm}\p{Pd}\xad\ufffd][=\s]*)+$|\b(?:over|under|above|below|than|minus|neg)\s*$/iu;
/** Matches a suffix that changes the value of the number before it: 4.7 k, 1.5 E3, 1.5 x10^3. */
const MULTIPLIER = /^ *(?:(?:[kMu]|\xc2?\xb5)(?![^ ])|[eE] ?[+-]?\d|(?:[x*]|\xc3?[\x97\xd7]) ?10)/;

const decoded = (bytes: string): string =>
  new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));

/** Gives the qualifier at the end of `before`, if any. An arrow or a unit's symbol is not one. */
function qualifierIn(before: string): string {
  const lastWord =
    before
      .trimEnd()
      .split(/[\s\d]/)
      .at(-1) ?? '';
  if (/(?:->|\xe2\x86\x92)$/.test(lastWord) || (/\W/.test(lastWord) && unitNamed(lastWord)))
    return '';
  return QUALIFIER.exec(decoded(before))?.[0].trimEnd() ?? '';
}

/**
 * Reads a number, with the word after it if that is a unit. `isBeforeWildcard` means that a
 * wildcard follows the #, so the pattern does not vouch for what comes next. Gives undefined if the
 * number then goes on in a way that cannot be read, as in 1,5.
 */
function quantityAt(
  digits: string,
  after: string,
  isBeforeWildcard: boolean,
): Quantity | undefined {
  if (isBeforeWildcard && /^(?:[.,']\d|-)/.test(after)) return undefined;
  const [, gap, word = '', more = ''] = /^( *)([^\s,;)]*)( [^\s,;)]+)?/.exec(after) ?? [];
  const isInDoubt = isBeforeWildcard && !gap && /^\w/.test(word);
  const joined = quantityOf(digits + (gap ?? '') + word);
  if (joined.isFailed) return joined;
  const withUnit = [`${word}${more}`, word]
    .map((unit) => quantityOf(`${digits} ${unit}`))
    .find(({ unit }) => unit);
  if (isInDoubt && joined.quality !== 'good') return joined.mayBeHex ? joined : undefined;
  return withUnit ?? quantityOf(digits);
}

/** An instrument's placeholder for a number is one word, perhaps after a sign, up to this long. */
const MAX_PLACEHOLDER = 24;
const PLACEHOLDER = /^(?:[^a-z\d]+ )?[^\s=:]*$/i;
/** One of these characters separates a flag, such as HI, from the reading before it. */
const FLAG_START = /[ ,!*?]/;
const UNIT_WORD = /^ *([^\s\d,;)*?!]+)/;

/**
 * Makes a test for a line that fits the pattern except for its number, its unit's prefix or a flag
 * at its end. The less the pattern spells out, the more the text at # must look like a reading, or
 * else "*#" would take every heading for a near miss.
 */
function compileNearMiss(
  lead: string[],
  tail: string[],
): (line: string, starts: ReadonlySet<number>) => Quantity[] {
  const hasWord = (pieces: string[]): boolean => /[a-z%]/i.test(literalOf(pieces));
  const takesWords = hasWord(lead) || (hasWord(tail) && !tail.includes('*'));
  const takesFlags = hasWord([...lead, ...tail]) || !lead.includes('*');
  const takesMarks = literalOf([...lead, ...tail]).trim() !== '';
  const tailLengths = compilePrefix(tail.join(''));
  const [ownEnd = '', ownUnit = ''] = UNIT_WORD.exec(tail.map(characterOf).join('')) ?? [];

  /** Swaps in the pattern's unit for one that differs from it only in its prefix or spacing. */
  function withOwnUnit(after: string): string {
    const [found = '', word = ''] = UNIT_WORD.exec(after) ?? [];
    const [unit, own] = [unitNamed(word), unitNamed(ownUnit)];
    const differsByPrefix = unit && own && (unit === own || (powerBetween(unit, own) ?? 0) !== 0);
    return differsByPrefix ? ownEnd + after.slice(found.length) : after;
  }

  /** Reads the text in the place of #. Gives undefined if the line is not meant as a reading. */
  function readPlaceholder(text: string, line: string, isFlagged: boolean): Quantity | undefined {
    const quantity = quantityOf(text);
    if (quantity.isFailed) return quantity;
    if (!PLACEHOLDER.test(text)) return undefined;
    const isNumeric = looksLikeReading(text) && (takesMarks || takesFlags);
    const isMarks = takesMarks && /^[^a-z\d]+$/i.test(text);
    return isNumeric || (!isFlagged && (takesWords || isMarks)) ? unclearQuantity(line) : undefined;
  }

  return (line, starts) => {
    // A meter often leaves the unit out after an overload or dashes: "CH2 OL".
    for (const start of hasWord(lead) ? starts : []) {
      const rest = line.slice(start).trim();
      if (quantityOf(rest).isFailed) return [quantityOf(rest)];
      if (/^-[-.]+$/.test(rest)) return [unclearQuantity(line)];
    }
    // The text in the place of # cannot start or end inside a word or a number, or be a prompt.
    const isEdge = (at: number): boolean =>
      !/^(?:[a-z]{2}|\d{2})$/i.test(line.charAt(at - 1) + line.charAt(at));
    for (let end = 0; end <= line.length; end++) {
      const froms = Array.from({ length: MAX_PLACEHOLDER + 1 }, (_, length) => end - length).filter(
        (start) => starts.has(start) && isEdge(start),
      );
      if (froms.length === 0 || !isEdge(end) || line.slice(0, end).trimEnd().endsWith('>'))
        continue;
      const after = withOwnUnit(line.slice(end));
      const lengths = tailLengths(after);
      const isFlagged = !reachesEnd(lengths, after);
      if (isFlagged && !(takesFlags && lengths.some((at) => FLAG_START.test(after.charAt(at)))))
        continue;
      const found = froms.flatMap(
        (start) => readPlaceholder(line.slice(start, end).trim(), line, isFlagged) ?? [],
      );
      if (found.length > 0)
        return [found.find(({ unclearLine }) => !unclearLine) ?? unclearQuantity(line)];
    }
    return [];
  };
}
