// Number checks on the reply to a query that is in the model's command table.
import { decimalOf, numberOf, shiftPoint } from '../protocol/number';
import type { Request } from '../protocol/request';
import { describeShape, formatNumber, type AnalogRange, type Query } from '../protocol/row';
import { formatVolts } from '../protocol/rows/analog';
import { powerBetween, unitNamed } from '../protocol/units';
import { MEETS, wordLimits, type Check } from './comparison';
import { backwardsRangeError, type Limit } from './expectation';
import { mistake } from './scanner';

/** No analog input has a range above this many volts. */
const MOST_VOLTS = 10;

const isEquality = ({ sign }: Limit): boolean => sign === '=' || sign === '!=';

/** PK gives the relays' bits as a decimal number, where RPK gives them one by one. */
const isDecimalOfBits = ({ radix, reads }: Query): boolean => radix === 10 && reads.length > 1;

export function queryCheck(request: Request, query: Query, written: readonly Limit[]): Check {
  const isInVolts = written.some(({ unit }) => unit);
  const isInCounts = query.range !== undefined && !isInVolts;
  const limits = written.map((limit) => {
    const value = (isInVolts ? voltsOf : countOf)(limit, request, query);
    const count = isEquality(limit) ? formatNumber(value, query) : limit.digits;
    return { sign: limit.sign, value, shown: isInVolts ? formatVolts(value) : count };
  });
  if ((limits[0]?.value ?? 0) > (limits[1]?.value ?? Infinity)) throw backwardsRangeError();
  const expected = wordLimits(limits) + (isInCounts ? ' counts' : '');

  const voltsAt = (count: number): number => query.values(count)[0] ?? NaN;
  const ends = [0, query.max].map((count) => (isInVolts ? voltsAt(count) : count));
  const isBeyond = ({ sign, value }: (typeof limits)[number]): boolean =>
    sign !== '=' && !ends.some((end) => MEETS[sign](end - value));
  if (limits.some(isBeyond)) {
    const span = `reads ${ends.map((end) => formatVolts(end)).join(' to ')}`;
    const advice = isInVolts ? 'Check the unit and the gain.' : 'Give a limit that it can meet.';
    const gives = isInVolts ? span : `gives ${describeShape(query)}`;
    throw mistake(`${request.text} ${gives}, never ${expected}. ${advice}`);
  }

  return {
    expected,
    limits: limits.map(({ sign, value }) => ({ sign, value: isInCounts ? voltsAt(value) : value })),
    remark: isInCounts ? `limit ${expected}` : undefined,
    warning: query.range && isInCounts ? warnOfCounts(written, query.range, voltsAt) : undefined,
    assess({ number, readings: [reading], text }) {
      if (number === undefined || !reading) {
        const why = `Over range is no number. Use a wider range, or to expect it write matches "${text}".`;
        return { holds: false, why };
      }
      const read = isInVolts ? reading.value : number;
      return { holds: limits.every(({ sign, value }) => MEETS[sign](read - value)) };
    },
  };
}

/** Parses a limit with no unit. Bits must be written in full, or 10 could mean two or ten. */
function countOf({ sign, digits }: Limit, request: Request, query: Query): number {
  const form = query.radix === 2 ? new RegExp(`^[01]{${query.digits}}$`) : /^\d+$/;
  const number = parseInt(digits, query.radix);
  const bits = parseInt(digits, 2);
  // 0000 and 0001 are allowed, since they mean the same in binary and in decimal.
  if (
    isDecimalOfBits(query) &&
    digits.length > query.digits &&
    /^[01]+$/.test(digits) &&
    bits > 1
  ) {
    throw mistake(
      `${request.text} gives a decimal number, and ${digits} looks like bits. For those bits, write ${bits}.`,
    );
  }
  // With <, the limit may be one above the maximum: `PK < 16` is natural for 00-15.
  if (form.test(digits) && number <= query.max + Number(sign === '<')) return number;
  const advice = query.range ? 'For volts, give a range: in 1..2 V.' : 'Give a value of that form.';
  throw mistake(`${request.text} gives ${describeShape(query)}, never ${digits}. ${advice}`);
}

function voltsOf(limit: Limit, { text }: Request, { range }: Query): number {
  // No input takes megavolts, so the letter case does not matter.
  const unit = unitNamed(limit.unit.replace(/^mv$/i, 'mV')) ?? '';
  const power = powerBetween(unit, 'VDC') ?? NaN;
  if (!range) {
    const what = Number.isNaN(power) ? limit.unit : 'volts';
    throw mistake(`${text} does not read ${what}. Leave out “${limit.unit}”.`);
  }
  if (Number.isNaN(power)) {
    const { unit } = limit;
    throw mistake(
      `${text} reads volts, not ${unit}. Give the limit in V or mV, or check a name with a scale: name Sensor ${text} 0..1 V as 0..10 ${unit}.`,
    );
  }
  if (isEquality(limit)) {
    throw mistake(`${text} hardly ever reads an exact voltage. Give a range: in 1..2 V.`);
  }
  return numberOf(shiftPoint(decimalOf(limit.digits), power));
}

/**
 * Warns of a limit in counts that is small enough to have been meant as volts. A count with leading
 * zeros is taken as meant, and so is a 0 that is also 0 V.
 */
function warnOfCounts(
  limits: readonly Limit[],
  { bipolar, fullScaleVolts }: AnalogRange,
  voltsAt: (count: number) => number,
): string | undefined {
  const { digits = '' } = { ...limits.at(-1) };
  const unit = fullScaleVolts < 0.1 ? 'mV' : 'V';
  const most = unit === 'mV' ? fullScaleVolts * 1000 : MOST_VOLTS;
  if (Number(digits) > most || /^0\d/.test(digits) || (digits === '0' && !bipolar)) return;
  const volts = formatVolts(voltsAt(Number(digits)), 3);
  return `With no unit the limit is in counts, and ${digits} is ${volts}. For volts, write ${digits} ${unit}.`;
}
