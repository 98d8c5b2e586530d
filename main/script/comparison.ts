import type { Comparison } from './expectation';

/** Each takes the sign of the value less the limit. */
export const MEETS: Readonly<Record<Comparison, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '!=': (order) => order < 0 || order > 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Ends the sentence "Expected …", for one limit or the two of a range. */
export function wordLimits(limits: readonly { sign: Comparison; shown: string }[]): string {
  const [first, second] = limits;
  if (!first) return 'a number';
  if (second) return `${first.shown}..${second.shown}`;
  if (first.sign === '=') return first.shown;
  return `${first.sign === '!=' ? 'anything but' : first.sign} ${first.shown}`;
}
