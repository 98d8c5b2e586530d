import { AduError } from '../problem';
import { piecesOf } from './escapes';
import { DECIMAL } from './number';
import { compilePattern } from './pattern';
import { NO_NUMBER, quantityOf, type Quantity } from './quantity';

/** What stands for # in a line, in each way that the line fits. */
export type PickNumber = ((line: string) => Quantity[]) & { pattern: string };

/** Each number from its first character to its last, so that no wildcard can take a part of it. */
const NUMBERS = new RegExp(DECIMAL, 'g');
const isWildcard = (piece?: string): boolean => piece === '*' || piece === '?';

/** For a pattern with one #, which takes a whole number and the spaces before it. Throws `invalid`. */
export function compilePick(pattern: string): PickNumber {
  const pieces = piecesOf(pattern);
  const at = pieces.indexOf('#');
  if (at < 0 || pieces.includes('#', at + 1)) {
    throw new AduError(
      'invalid',
      'reads takes a pattern with one # for the number, as in reads "S S # g". Write \\# for a # in the reply.',
    );
  }
  const lead = pieces.slice(0, at).join('');
  const [fitsLead, fitsTail] = [
    compilePattern(lead),
    compilePattern(pieces.slice(at + 1).join('')),
  ];
  // A sign or a point that the pattern spells out, as in "No.#", is not the number's.
  const spelled = /[+.-](?= *$)/.exec(lead)?.[0];

  function fitsBefore(before: string): boolean {
    for (let end = before.length; !fitsLead(before.slice(0, end)); end--) {
      if (before[end - 1] !== ' ') return false;
    }
    return true;
  }

  return Object.assign(pick, { pattern });

  function pick(line: string): Quantity[] {
    const found = [...line.matchAll(NUMBERS)].flatMap(({ 0: whole, index }) => {
      const digits = spelled && whole.startsWith(spelled) ? whole.slice(1).trimStart() : whole;
      const end = index + whole.length;
      const [before, after] = [line.slice(0, end - digits.length), line.slice(end)];
      const fitsAfter = fitsTail(after) || (digits.endsWith('.') && fitsTail(`.${after}`));
      if (!fitsAfter || !fitsBefore(before)) return [];
      if (isWildcard(pieces[at - 1]) && continues(before, digits)) return [];
      return quantityAt(digits, after, isWildcard(pieces[at + 1]));
    });
    return found.length > 0 ? found : overloadIn(line);
  }

  /** A word such as OL in the number's place. */
  function overloadIn(line: string): Quantity[] {
    return [...line.matchAll(/[+-]?[\w.]+/g)].flatMap(({ 0: word, index }) => {
      const quantity = quantityOf(word);
      const fits = (): boolean =>
        fitsBefore(line.slice(0, index)) && fitsTail(line.slice(index + word.length));
      return quantity.isFailed && fits() ? quantity : [];
    });
  }
}

/** Whether the digits are only the end of something longer: 1,5 or 1.2.3 or 0x10. */
const continues = (before: string, digits: string): boolean =>
  /\d[.,]?$/.test(before) || (/[a-z]$/i.test(before) && /^\d+$/.test(digits));

/** The word after the number is its unit, if it is one. Only the pattern can vouch for another. */
function quantityAt(digits: string, after: string, isUnspelled: boolean): Quantity {
  if (isUnspelled && /^(?:[.,]\d|-)/.test(after)) return NO_NUMBER;
  const [, gap, word = '', more = ''] = /^( *)([^\s,;)]*)( [^\s,;)]+)?/.exec(after) ?? [];
  const isInDoubt = isUnspelled && !gap && /^\w/.test(word);
  const joined = quantityOf(digits + (gap ?? '') + word);
  if (joined.isFailed) return joined;
  const withUnit = [`${word}${more}`, word]
    .map((unit) => quantityOf(`${digits} ${unit}`))
    .find(({ unit }) => unit);
  if (isInDoubt && joined.quality !== 'good') return joined;
  return withUnit ?? quantityOf(digits);
}
