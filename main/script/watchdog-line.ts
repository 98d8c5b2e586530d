import { valuesSetBy } from '../protocol/lookalike';
import type { Model } from '../protocol/model';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { formatDuration, listOf } from '../protocol/text';
import type { Parsed, ScriptError } from './parse';
import type { Task } from './task';

/** What keeps a script's `watchdog` line from being carried out on this model. */
export function watchdogErrors(
  { watchdog, steps }: Pick<Parsed<Task>, 'watchdog' | 'steps'>,
  model: Model,
): ScriptError[] {
  if (!watchdog) return [];
  const { line, ms } = watchdog;
  if (!model.commands.has(WATCHDOG_ID)) {
    const message = `The ${model.name} is not known to have a watchdog. Remove this line to run unguarded.`;
    return [{ line, message }];
  }
  const times = WATCHDOG_MS.filter((time) => time > 0);
  if (!times.some((time) => time === ms)) {
    const choices = listOf(times.map(formatDuration), 'or');
    return [{ line, message: `The watchdog of the ${model.name} takes ${choices}.` }];
  }
  const sets = (task: Task): boolean =>
    'request' in task && valuesSetBy(task.request).some(([{ id }]) => id === WATCHDOG_ID);
  const message = `Line ${line} sets the watchdog for the whole run. Remove this step, or that line.`;
  return steps.filter(({ task }) => sets(task)).map((step) => ({ line: step.line, message }));
}
