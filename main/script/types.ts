export type { StepOutcome } from '../run/result';

/** Lines are numbered from 1. */
export interface ScriptError {
  line: number;
  message: string;
}
