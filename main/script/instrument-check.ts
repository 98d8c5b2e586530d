// Number checks on free text: an RS232 reply, or the reply to an unknown command.
import { quote } from '../protocol/escapes';
import { compareDecimals, decimalOf, numberOf, shiftPoint, type Decimal } from '../protocol/number';
import { mayBeHex } from '../protocol/quantity';
import type { Reading } from '../protocol/reading';
import { linesOf } from '../protocol/rs232';
import { powerBetween, unitNamed } from '../protocol/units';
import { MEETS, wordLimits, type Assessment, type Check } from './comparison';
import { backwardsRangeError, type Limit } from './expectation';
import { mistake } from './scanner';

/** Makes a check that needs at least one number in the reply, and all of them within the limits. */
export function instrumentCheck(written: readonly Limit[], reads: string | undefined): Check {
  const unit = unitOf(written.at(-1));
  const limits = written.map((limit) => {
    const decimal = decimalIn(unit, limit);
    const shown = `${limit.digits} ${limit.unit}`.trim();
    return { sign: limit.sign, decimal, value: numberOf(decimal), shown };
  });
  const [low, high] = limits;
  if (low && high && compareDecimals(low.decimal, high.decimal) > 0) throw backwardsRangeError();
  const fits = (read: Decimal): boolean =>
    limits.every(({ sign, decimal }) => MEETS[sign](compareDecimals(read, decimal)));

  const isNumber = (reading: Reading): boolean =>
    reading.mayBeHex
      ? unit !== '' && powerBetween(reading.unit, unit) !== undefined
      : reading.quality === 'good' || reading.isFailed === true;

  function assess(readings: readonly Reading[], text: string): Assessment {
    const line = readings.find(({ unclearLine }) => unclearLine)?.unclearLine;
    if (line) return { holds: false, why: whyUnclear(line, reads), measured: { unit } };
    if (!readings.some(isNumber)) {
      // A reply like 1E5 is no number, as it may be hex, but it passes = 1E5 as text.
      const isAsWritten =
        low?.sign === '=' && mayBeHex(low.shown) && linesOf(text).includes(low.shown);
      return isAsWritten ? { holds: true } : { holds: false, why: whyNoNumber(readings, reads) };
    }
    // Beside a number, a word that could be hex is probably a number too, so it is checked as well.
    const values = readings
      .filter((reading) => isNumber(reading) || reading.mayBeHex)
      .map((reading) => convert(reading, unit));
    const why = values.find((value) => typeof value === 'string');
    if (why) return { holds: false, why, measured: { unit } };
    const decimals = values.filter((value) => typeof value !== 'string');
    const [only, another] = decimals;
    const measured = unit
      ? { value: only && !another ? numberOf(only) : undefined, unit }
      : undefined;
    const holds = decimals.every(fits);
    return { holds, measured, why: another && !holds ? 'Each number in it must pass.' : undefined };
  }

  return {
    expected: wordLimits(limits) + (reads === undefined ? '' : ` in a line like "${reads}"`),
    limits: limits.map(({ sign, value }) => ({ sign, value })),
    assess: ({ readings, text }) => assess(readings, text),
  };
}

function unitOf(limit: Limit | undefined): string {
  const unit = limit?.unit ? unitNamed(limit.unit) : '';
  if (unit !== undefined) return unit;
  throw mistake(
    `“${limit?.unit ?? ''}” is not a known unit. Write one such as V, mA or kOhm, or leave it out and find the number with reads.`,
  );
}

function decimalIn(unit: string, limit: Limit): Decimal {
  const power = powerBetween(unitOf(limit), unit) ?? NaN;
  if (Number.isNaN(power)) throw mistake('Give both ends of the range in the same unit.');
  const decimal = shiftPoint(decimalOf(limit.digits), power);
  if (Number.isFinite(numberOf(decimal))) return decimal;
  throw mistake(`No reply is as large as ${limit.digits}. If it is text, put it in double quotes.`);
}

/** Converts a reading to the limit's unit, or gives a sentence that says why it cannot be. */
function convert({ quality, decimal, unit: own }: Reading, unit: string): Decimal | string {
  if (!decimal) {
    const what = quality === 'over-range' ? 'over range' : 'a measurement that failed';
    return `That is ${what}, and no number. To expect it, write it in quotes after =.`;
  }
  if (!unit) return decimal;
  if (!own) return `It has no unit. Leave ${unit} out of the limit.`;
  const power = powerBetween(own, unit);
  if (power === undefined) return `It is in ${own}, not in ${unit}.`;
  if (!Number.isNaN(power)) return shiftPoint(decimal, power);
  return `Between ${own} and ${unit}, M could be milli or mega. Give the limit in ${own}.`;
}

function whyUnclear(line: string, reads: string | undefined): string {
  const advice =
    reads === undefined
      ? 'find the number with a pattern, as in reads "# V OK"'
      : 'spell out in the pattern what stands beside the number';
  return `${quote(line)} looks like a reading, but is no number. If the reply is right, ${advice}.`;
}

function whyNoNumber(readings: readonly Reading[], reads: string | undefined): string {
  const hex = readings.find((reading) => reading.mayBeHex);
  if (hex) {
    const name = hex.unit
      ? `Put ${hex.unit} after the limit if that is its unit, or check`
      : 'Check';
    return `That is no number, since it could be hex. ${name} it as text in quotes.`;
  }
  return reads === undefined
    ? 'That is no number. Find one in it with a pattern, as in reads "T=# C", or check it as text in quotes.'
    : 'No line fits, so there is no number. If the reply is right, change the pattern.';
}
