import { grouped } from '../protocol/text';
import type { LineResult, Spread } from '../run/result';

export const showNumber = (value: number): string => String(Number(value.toPrecision(7)));

function describe(
  what: string,
  spread: Spread | undefined,
  show: (value: number) => string,
): string {
  if (!spread) return '';
  return `${what}: least ${show(spread.least)}, mean ${show(spread.mean)}, greatest ${show(spread.greatest)}`;
}

/**
 * Summarises the passes, values and times of a line that ran more than once. Otherwise gives ''.
 */
export function figuresOf(result: LineResult): string {
  const {
    runs,
    passes = 0,
    failures = 0,
    numbers,
    trace,
    unit = trace?.unit,
    times,
    late,
  } = result;
  if (runs < 2) return '';
  return [
    passes + failures > 0 ? `${grouped(passes)} passed, ${grouped(failures)} failed` : '',
    describe(unit ? `number (${unit})` : 'number', numbers, showNumber),
    describe('ms', times, (ms) => ms.toFixed(1)),
    late ? `${late.count} late, by up to ${late.greatest.toFixed(1)} ms` : '',
  ]
    .filter(Boolean)
    .join('; ');
}
