import type { AddLabels, Outcome, SendOptions } from '../connection/exchange';
import type { Request } from '../protocol/request';
import type { StepOutcome } from './result';
import type { Activity } from '../unit/activity';
import type { Timekeeper } from './timekeeper';

/** What a step that takes time is given to do its work with. */
export interface StepContext {
  readonly activity: Activity;
  readonly time: Timekeeper;
  /** Aborted when the step is to be given up. */
  readonly signal: AbortSignal;
  readonly addLabels: AddLabels;
  readonly send: (request: Request, options?: SendOptions) => Promise<Outcome>;
}

export interface StepEnd extends StepOutcome {
  /** Why a step that had already done something was not taken to its end. */
  cutBy?: string;
}

export const inMs = (ms: number): string => `${ms.toFixed(1)} ms`;
