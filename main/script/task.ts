// What a script is once it has been checked against one model.
import type { Labels, Scale } from '../protocol/names/scale';
import type { Request } from '../protocol/request';
import type { Check } from './comparison';
import type { Parsed, ScriptError } from './parse';
import type { Ask } from './statement';

export interface CheckedRequest {
  request: Request;
  check?: Check;
  warning?: string;
  /** Of the name that asks it. */
  scale?: Scale;
}

export type UntilTask = { kind: 'until'; withinMs: number } & CheckedRequest;

export type Task =
  | ({ kind: 'send' } & CheckedRequest)
  | { kind: 'wait'; ms: number }
  | Ask
  | { kind: 'pulse'; relay: string; close: Request; open: Request; ms: number }
  | UntilTask;

/** Only a known query is sure to change nothing, so that it can be asked before its turn. */
export const canReadAhead = ({ request }: UntilTask): boolean => request.reply === 'required';

export interface Script extends Omit<Parsed<Task>, 'errors'> {
  /** From its name lines, if it has any. */
  labels?: Labels;
  /** What may not go as meant. It does not keep the script from running. */
  warnings: ScriptError[];
}
