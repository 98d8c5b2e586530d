// Finds the number in a line by a `reads` pattern.
//
// A line that does not fit is passed over, as a heading or a prompt must be. That would also hide a bad reading beside a
// good one, so a line that nearly fits gives an unclear reading, which fails every check. With "CH? # V", the line
// "CH1 5.0 V" gives 5 V, and "CH1 0.2 A" is passed over. "CH2 ---- V" and "CH2 950 mV" are unclear.
import { AduError } from '../problem';
import { characterOf, piecesOf } from './escapes';
import { DECIMAL } from './number';
import { compilePrefix } from './pattern';
import { looksLikeReading, quantityOf, unclearQuantity, type Quantity } from './quantity';
import { powerBetween, unitNamed } from './units';

/** What stands for # in a line, in each way that the line fits. */
export type PickNumber = ((line: string) => Quantity[]) & { pattern: string };

/** Each number from its first character to its last, so that no wildcard can take a part of it. */
const NUMBERS = new RegExp(DECIMAL, 'g');
const isWildcard = (piece?: string): boolean => piece === '*' || piece === '?';
const literalOf = (pieces: string[]): string =>
  pieces.flatMap((piece) => (isWildcard(piece) ? [] : characterOf(piece))).join('');

const reachesEnd = (lengths: number[], text: string): boolean =>
  (lengths.at(-1) ?? -1) >= text.trimEnd().length;

/** For a pattern with one #, which takes a whole number and the spaces before it. Throws `invalid`. */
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
  // A sign or a point that the pattern spells out, as in "No.#", is not the number's.
  const spelled = /[+.-](?= *$)/.exec(spelledLead)?.[0];

  const nearMissIn = compileNearMiss(lead, tail);

  return Object.assign(pick, { pattern });

  /** Where the number may start. Instruments pad their lines at either end, and their numbers in front. */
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
      if (isWildcard(lead.at(-1)) && continues(before, digits)) return [];
      const hiddenAfter = /^ *[*?]/.test(tail.join('')) && MULTIPLIER.test(after);
      if (hiddenAfter || qualifierIn(before).length > decoded(spelledLead).trimEnd().length) {
        return unclearQuantity(line);
      }
      return quantityAt(digits, after, isWildcard(tail[0])) ?? unclearQuantity(line);
    });
    return found.length > 0 ? found : nearMissIn(line, starts);
  }
}

/** Whether the digits are only the end of something longer: 1,5 or 1.2.3 or 1'500 or 1 500 or 0x10. */
const continues = (before: string, digits: string): boolean =>
  /\d[.,'^/]?$/.test(before) ||
  (/(?<![\w.])\d{1,3} $/.test(before) && /^\d{3}(?!\d)/.test(digits)) ||
  (/[a-z]$/i.test(before) && /^\d+$/.test(digits)) ||
  /\d ?e$|10\^$/i.test(before);

/** Signs and words that make the number after them a bound, or negative. A byte that is not UTF-8 could be such a sign. */
const QUALIFIER =
  /(?:(?![=|+])[\p{Sm}\p{Pd}\xad\ufffd][=\s]*)+$|\b(?:over|under|above|below|than|minus|neg)\s*$/iu;
/** What makes the number before it another: 4.7 k, 1.5 E3, 1.5 x10^3. */
const MULTIPLIER = /^ *(?:(?:[kMu]|\xc2?\xb5)(?![^ ])|[eE] ?[+-]?\d|(?:[x*]|\xc3?[\x97\xd7]) ?10)/;

const decoded = (bytes: string): string =>
  new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));

/** The end of `before` that changes the number after it, or else nothing. An arrow and a unit's sign do not. */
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
 * The word after the number is its unit, if it is one. Only the pattern can vouch for another.
 * Undefined if the number goes on in a way that cannot be read.
 */
function quantityAt(digits: string, after: string, isUnspelled: boolean): Quantity | undefined {
  if (isUnspelled && /^(?:[.,']\d|-)/.test(after)) return undefined;
  const [, gap, word = '', more = ''] = /^( *)([^\s,;)]*)( [^\s,;)]+)?/.exec(after) ?? [];
  const isInDoubt = isUnspelled && !gap && /^\w/.test(word);
  const joined = quantityOf(digits + (gap ?? '') + word);
  if (joined.isFailed) return joined;
  const withUnit = [`${word}${more}`, word]
    .map((unit) => quantityOf(`${digits} ${unit}`))
    .find(({ unit }) => unit);
  if (isInDoubt && joined.quality !== 'good') return joined.mayBeHex ? joined : undefined;
  return withUnit ?? quantityOf(digits);
}

/** What an instrument prints in place of a number is one word, perhaps after a sign, and no longer than this. */
const MAX_STAND_IN = 24;
const STAND_IN = /^(?:[^a-z\d]+ )?[^\s=:]*$/i;
/** One of these sets a flag such as HI apart from the reading before it. */
const FLAG_START = /[ ,!*?]/;
const UNIT_WORD = /^ *([^\s\d,;)*?!]+)/;

/**
 * Finds a line that fits the pattern but for its number, its unit's prefix or a flag at its end. The less the pattern
 * spells out, the more the text at # must look like a reading: "*#" fits any heading but for its number.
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

  /** Puts the pattern's unit in place of one that differs from it only in its prefix or its spacing. */
  function withOwnUnit(after: string): string {
    const [found = '', word = ''] = UNIT_WORD.exec(after) ?? [];
    const [unit, own] = [unitNamed(word), unitNamed(ownUnit)];
    const isKin = unit && own && (unit === own || (powerBetween(unit, own) ?? 0) !== 0);
    return isKin ? ownEnd + after.slice(found.length) : after;
  }

  /** What `text` at # is worth, or undefined if the line is not meant as a reading after all. */
  function standIn(text: string, line: string, isFlagged: boolean): Quantity | undefined {
    const quantity = quantityOf(text);
    if (quantity.isFailed) return quantity;
    if (!STAND_IN.test(text)) return undefined;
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
    // What stands at # neither starts nor ends inside a word or a number, and a prompt is not it.
    const isEdge = (at: number): boolean =>
      !/^(?:[a-z]{2}|\d{2})$/i.test(line.charAt(at - 1) + line.charAt(at));
    for (let end = 0; end <= line.length; end++) {
      const froms = Array.from({ length: MAX_STAND_IN + 1 }, (_, length) => end - length).filter(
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
        (start) => standIn(line.slice(start, end).trim(), line, isFlagged) ?? [],
      );
      if (found.length > 0)
        return [found.find(({ unclearLine }) => !unclearLine) ?? unclearQuantity(line)];
    }
    return [];
  };
}
