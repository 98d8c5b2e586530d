// The type of a compiled check, and the comparisons that all kinds of check share.

import type { Reply } from '../connection/exchange';
import type { Totals } from '../protocol/names/totals';
import type { Comparison } from './expectation';

/** The result of applying a check to a reply. */
export interface Assessment {
  holds: boolean;
  /** Explains a failure whose cause cannot be seen in the reply. */
  why?: string;
  /** The value in the limit's unit. If `value` is absent, the line's figures skip this reply. */
  measured?: { value?: number; unit: string };
}

export interface Check {
  /** What would pass, worded to end the sentence "Expected …". */
  expected: string;
  /** The limits to plot, in the same unit as the line's figures. */
  limits?: readonly { sign: Comparison; value: number }[];
  /** A note that is shown even when the check passes. */
  remark?: string;
  /** A warning that the check may not test what its author meant. */
  warning?: string;
  /** Judges a reply. `totals` has only this run's counts, so no earlier one affects a verdict. */
  assess(reply: Reply, totals: Totals): Assessment;
}

/** Tests each comparison on the difference, value minus limit. NaN meets none of them. */
export const MEETS: Readonly<Record<Comparison, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '!=': (order) => order < 0 || order > 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Words one limit, or the two of a range, to end the sentence "Expected …". */
export function wordLimits(limits: readonly { sign: Comparison; shown: string }[]): string {
  const [first, second] = limits;
  if (!first) return 'a number';
  if (second) return `${first.shown}..${second.shown}`;
  if (first.sign === '=') return first.shown;
  return `${first.sign === '!=' ? 'anything but' : first.sign} ${first.shown}`;
}
