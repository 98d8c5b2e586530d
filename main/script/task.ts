// The types of a compiled script, which has been checked against one model.
import type { Labels, Scale } from '../protocol/names/scale';
import type { Request } from '../protocol/request';
import type { Check } from './comparison';
import type { Parsed, ScriptError } from './parse';
import type { Ask } from './statement';

export interface CheckedRequest {
  request: Request;
  check?: Check;
  warning?: string;
  /** The scale of the name, if the step reads a channel by its name. */
  scale?: Scale;
}

export type UntilTask = { kind: 'until'; withinMs: number } & CheckedRequest;

export type Task =
  | ({ kind: 'send' } & CheckedRequest)
  | { kind: 'wait'; ms: number }
  | Ask
  | { kind: 'pulse'; relay: string; close: Request; open: Request; ms: number }
  | UntilTask;

/** Whether a `wait until` may poll before its turn. Only a known query is sure to be harmless. */
export const canReadAhead = ({ request }: UntilTask): boolean => request.reply === 'required';

export interface Script extends Omit<Parsed<Task>, 'errors'> {
  /** The channel labels from the script's name lines, if it has any. */
  labels?: Labels;
  /** Things that may not go as the author meant. They do not keep the script from running. */
  warnings: ScriptError[];
}
