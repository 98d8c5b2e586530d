import {
  applyScale,
  gainOf,
  looksDisconnected,
  scaleAndRound,
  rounded,
  type Scale,
} from '../../protocol/names/scale';
import type { Query } from '../../protocol/row';
import { stepOf } from '../../protocol/rows/analog';
import { MEETS, wordLimits, type Check } from '../comparison';
import { backwardsRangeError, type Limit } from '../expectation';
import { mistake } from '../scanner';
import { isSameUnit } from './amounts';

/** Makes a check in a scaled name's own unit. Throws `invalid` for a limit that cannot be met. */
export function scaledCheck(
  name: string,
  scale: Scale,
  query: Query,
  written: readonly Limit[],
): Check {
  const withUnit = (amount: string): string => `${amount} ${scale.unit}`.trim();
  const limits = written.map((limit) => {
    refuseUnfit(name, scale, query, limit);
    return { sign: limit.sign, value: Number(limit.digits), shown: limit.digits };
  });
  if ((limits[0]?.value ?? 0) > (limits[1]?.value ?? Infinity)) throw backwardsRangeError();
  const expected = withUnit(wordLimits(limits));

  const step = query.range && stepOf(query.range);
  // A counter's total has no end.
  const ends = step ? [0, query.max].flatMap((count) => query.values(count)) : [0, Infinity];
  const isBeyond = ({ sign, value }: (typeof limits)[number]): boolean =>
    sign !== '=' && !ends.some((end) => MEETS[sign](applyScale(scale, end) - value));
  if (limits.some(isBeyond)) {
    const [from, to] = ends.map((end) => scaleAndRound(scale, end, step));
    const span = step ? `reads ${from ?? ''} to ${to ?? ''}` : `counts from ${from ?? ''}`;
    throw mistake(`${name} ${withUnit(span)}, never ${expected}. Check the limit and the scale.`);
  }

  const isClippedAtZero = query.range?.bipolar === false && Math.min(...scale.from) < 0;
  const fits = (amount: number): boolean =>
    limits.every(({ sign, value }) => MEETS[sign](amount - value));
  // A loose wire reads near 0 V, so it would pass a check that has no limit on that side.
  const passesLowVoltage = fits(-gainOf(scale) * Infinity);
  return {
    expected,
    limits: limits.map(({ sign, value }) => ({ sign, value })),
    assess({ readings: [reading] }, totals) {
      if (reading?.quality !== 'good') {
        return {
          holds: false,
          why: 'Over range is no number. Check the sensor, or use a wider range.',
        };
      }
      const raw = totals.of(reading);
      if (raw === 0 && isClippedAtZero) {
        const why = 'This range reads any negative voltage as 0. Use one with both signs.';
        return { holds: false, why };
      }
      if (step && passesLowVoltage && looksDisconnected(scale, raw)) {
        const why = 'Check the sensor and its wires. To expect this, give a range with both ends.';
        return { holds: false, why };
      }
      const holds = fits(applyScale(scale, raw));
      // The value must pass both exact and as rounded for the report, so rounding decides no pass.
      if (!step || holds === fits(scaleAndRound(scale, raw, step))) return { holds };
      return { holds: false, why: 'That is too close to the limit to tell.' };
    },
  };
}

function refuseUnfit(name: string, scale: Scale, query: Query, limit: Limit): void {
  const { sign, digits, unit } = limit;
  if (unit && !isSameUnit(unit, scale.unit)) {
    throw mistake(
      scale.unit
        ? `${name} is in ${scale.unit}, not ${unit}. Give the limit in ${scale.unit}.`
        : `${name} has no unit. Leave out “${unit}”.`,
    );
  }
  if (sign !== '=' && sign !== '!=') return;
  const events = rounded(scale.from[0] + (Number(digits) - scale.to[0]) / gainOf(scale), 14);
  if (query.range || events < 0 || applyScale(scale, Math.round(events)) !== Number(digits)) {
    const how = query.range ? 'hardly ever' : 'never';
    throw mistake(`${name} ${how} reads exactly ${digits}. Give a range, as in ${name} in 2..3.`);
  }
}
