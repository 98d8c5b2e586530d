// Finds the number in a line by a `reads` pattern.
//
// A line that does not fit is passed over, as a heading or a prompt must be. That would also hide a bad reading beside a
// good one, so a line that nearly fits gives an unclear reading, which fails every check. With "CH? # V", the line
// "CH1 5.0 V" gives 5 V, and "CH1 0.2 A" is passed over. "CH2 ---- V" and "CH2 950 mV" are unclear.
import { AduError } from '../problem';
import { characterOf, piecesOf } from './escapes';
import { DECIMAL } from './number';
import { compilePattern } from './pattern';
import { looksLikeReading, quantityOf, unclear, type Quantity } from './quantity';
import { powerBetween, unitNamed } from './units';

/** What stands for # in a line, in each way that the line fits. */
export type PickNumber = ((line: string) => Quantity[]) & { pattern: string };

type Fits = (text: string) => boolean;

/** Each number from its first character to its last, so that no wildcard can take a part of it. */
const NUMBERS = new RegExp(DECIMAL, 'g');
const isWildcard = (piece?: string): boolean => piece === '*' || piece === '?';
const literalOf = (pieces: string[]): string =>
  pieces.flatMap((piece) => (isWildcard(piece) ? [] : characterOf(piece))).join('');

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
  const [fitsLead, fitsTail] = [compilePattern(lead.join('')), compilePattern(tail.join(''))];
  const spelledLead = literalOf(lead.slice(lead.findLastIndex(isWildcard) + 1));
  // A sign or a point that the pattern spells out, as in "No.#", is not the number's.
  const spelled = /[+.-](?= *$)/.exec(spelledLead)?.[0];

  // Instruments pad their lines at either end, and their numbers in front.
  const fitsAfter: Fits = (after) => fitsTail(after) || fitsTail(after.trimEnd());
  const fitsBefore: Fits = (before) =>
    fitsLead(before) ||
    fitsLead(before.trimStart()) ||
    (before.endsWith(' ') && fitsBefore(before.slice(0, -1)));
  const nearMissIn = compileNearMiss(lead, tail, fitsBefore);

  return Object.assign(pick, { pattern });

  function pick(line: string): Quantity[] {
    const found = [...line.matchAll(NUMBERS)].flatMap(({ 0: whole, index }) => {
      const digits = spelled && whole.startsWith(spelled) ? whole.slice(1).trimStart() : whole;
      const end = index + whole.length;
      const [before, after] = [line.slice(0, end - digits.length), line.slice(end)];
      const fitsEnd = fitsAfter(after) || (digits.endsWith('.') && fitsAfter(`.${after}`));
      if (!fitsEnd || !fitsBefore(before)) return [];
      if (isWildcard(lead.at(-1)) && continues(before, digits)) return [];
      const hiddenAfter = /^ *[*?]/.test(tail.join('')) && MULTIPLIER.test(after);
      if (hiddenAfter || qualifierIn(before).length > decoded(spelledLead).trimEnd().length) {
        return unclear(line);
      }
      return quantityAt(digits, after, isWildcard(tail[0])) ?? unclear(line);
    });
    return found.length > 0 ? found : nearMissIn(line);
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
  const lastWord = /[^\s\d]*(?=\s*$)/.exec(before)?.[0] ?? '';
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
/** What may set a flag such as HI apart from the reading before it. */
const FLAG_STARTS = [' ', ',', '!', '\\*', '\\?'];

/**
 * Finds a line that fits the pattern but for its number, its unit's prefix or a flag at its end. The less the pattern
 * spells out, the more the text at # must look like a reading: "*#" fits any heading but for its number.
 */
function compileNearMiss(
  lead: string[],
  tail: string[],
  fitsBefore: Fits,
): (line: string) => Quantity[] {
  const hasWord = (pieces: string[]): boolean => /[a-z%]/i.test(literalOf(pieces));
  const takesWords = hasWord(lead) || (hasWord(tail) && !tail.includes('*'));
  const takesFlags = hasWord([...lead, ...tail]) || !lead.includes('*');
  const takesMarks = literalOf([...lead, ...tail]).trim() !== '';
  const fitsTail = compilePattern(tail.join(''));
  const flagged = FLAG_STARTS.map((start) => compilePattern(`${tail.join('')}${start}*`));
  const [ownEnd = '', ownUnit = ''] = UNIT_WORD.exec(tail.map(characterOf).join('')) ?? [];

  /** Puts the pattern's unit in place of one that differs from it only in its prefix or its spacing. */
  function withOwnUnit(after: string): string {
    const [found = '', word = ''] = UNIT_WORD.exec(after) ?? [];
    const [unit, own] = [unitNamed(word), unitNamed(ownUnit)];
    const isKin = unit && own && (unit === own || (powerBetween(unit, own) ?? 0) !== 0);
    return isKin ? ownEnd + after.slice(found.length) : after;
  }

  return (line) => {
    const isEdge = (at: number): boolean =>
      !/^(?:[a-z]{2}|\d{2})$/i.test(line.slice(Math.max(at - 1, 0), at + 1));
    const edges = Array.from({ length: line.length + 1 }, (_, at) => at).filter(isEdge);
    const starts = edges.filter((at) => fitsBefore(line.slice(0, at)));
    for (const end of starts.length > 0 ? edges : []) {
      const after = withOwnUnit(line.slice(end));
      const isExact = fitsTail(after) || fitsTail(after.trimEnd());
      if (!isExact && !(takesFlags && flagged.some((fits) => fits(after)))) continue;
      for (const start of starts.filter((at) => at <= end && at >= end - MAX_STAND_IN)) {
        const text = line.slice(start, end).trim();
        const quantity = quantityOf(text);
        if (quantity.isFailed) return [quantity];
        if (!STAND_IN.test(text) || /> *$/.test(line.slice(0, end))) continue;
        const isMarks = takesMarks && /^[^a-z\d]+$/i.test(text);
        const isNumeric = looksLikeReading(text) && (takesMarks || takesFlags);
        if (isNumeric || (isExact && (takesWords || isMarks))) return [unclear(line)];
      }
    }
    return [];
  };
}

const UNIT_WORD = /^ *([^\s\d,;)*?!]+)/;
