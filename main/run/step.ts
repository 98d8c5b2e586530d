import type { AddLabels, Outcome, SendOptions } from '../connection/exchange';
import type { Request } from '../protocol/request';
import type { StepOutcome } from './result';
import type { Activity } from '../unit/activity';
import type { Timekeeper } from './timekeeper';

/** What `pulse` and `wait until` need from the step runner. */
export interface StepContext {
  readonly activity: Activity;
  readonly time: Timekeeper;
  /** Aborted when the step is to be given up. */
  readonly signal: AbortSignal;
  readonly addLabels: AddLabels;
  readonly send: (request: Request, options?: SendOptions) => Promise<Outcome>;
}

export interface StepEnd extends StepOutcome {
  /** Why the step was cut short, after it had already done something. */
  cutBy?: string;
}

export const inMs = (ms: number): string => `${ms.toFixed(1)} ms`;

/** Gives the words that follow the detail of a step which went out late. */
export const lateNote = (lateMs?: number): string => (lateMs ? ` (${inMs(lateMs)} late)` : '');
