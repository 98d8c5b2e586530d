import type { Finding } from '../../../preload/contract';
import { modelOf } from '../../protocol/models';
import { compiling } from '../../script/compile';
import type { ScriptError } from '../../script/parse';
import type { WatchdogConditions } from '../../script/watchdog-checks';
import { runWhole } from '../../slices';

/** A request is plain data, so that it can be sent to another thread. */
export interface CheckRequest {
  text: string;
  unit?: { productId: number; like?: number } & WatchdogConditions;
}

/** Resolves with undefined if a later check has taken over. */
export type CheckScript = (request: CheckRequest) => Promise<Finding[] | undefined>;

const toFindings = (severity: Finding['severity'], errors: readonly ScriptError[]): Finding[] =>
  errors.map(({ line, message }) => ({ line, severity, message }));

export function findingsOf({ text, unit }: CheckRequest): Finding[] {
  if (text.trim() === '') return [];
  const compiled = runWhole(compiling(text, unit && modelOf(unit.productId, unit.like), unit));
  return 'errors' in compiled
    ? toFindings('error', compiled.errors)
    : toFindings('warning', compiled.script.warnings);
}
