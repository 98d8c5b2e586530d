import type { Reply } from '../connection/exchange';
import type { Totals } from '../protocol/names/totals';
import type { Comparison } from './expectation';

/** What a check makes of a reply. */
export interface Assessment {
  holds: boolean;
  /** A sentence for a failure whose cause the reply does not show. */
  why?: string;
  /** What it compared, where the limit's unit decides that. No value keeps it out of the figures. */
  measured?: { value?: number; unit: string };
}

export interface Check {
  /** Ends the sentence "Expected …". */
  expected: string;
  /** In the unit of the line's figures. */
  limits?: readonly { sign: Comparison; value: number }[];
  /** What a pass must say too. */
  remark?: string;
  /** It may not check what was meant. */
  warning?: string;
  /** `totals` are the run's own, so that no earlier reading sways a verdict. */
  assess(reply: Reply, totals: Totals): Assessment;
}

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
