import { formatDuration } from '../protocol/text';
import type { Block, ScriptError } from './parse';
import { canReadAhead, type Task } from './task';

/**
 * Warns of each `wait until` whose time would be over before it could send its query. Its time
 * counts from the last byte of the RS232 reply before it, but that reply is known to have ended
 * only after a silence of `gapMs`.
 */
export function gapWarnings(script: Block<Task>, gapMs: number): ScriptError[] {
  const warnings = new Map<number, string>();
  /** The RS232 step whose gap may still be running, and how much of that is left. */
  let gap: { line: number; leftMs: number } | undefined;

  function visit(line: number, task: Task): void {
    if (gap && task.kind === 'wait') {
      gap.leftMs -= task.ms;
      return;
    }
    if (gap && task.kind === 'until' && !canReadAhead(task) && task.withinMs <= gap.leftMs) {
      const cause = `A reply to line ${gap.line} is known to be over only after the gap of ${formatDuration(gapMs)}`;
      const advice = `Say there how long the reply is, as in lines 1, or give this more time.`;
      warnings.set(line, `${cause}, which leaves this step no time to ask. ${advice}`);
    }
    const request = 'request' in task ? task.request : undefined;
    const isText = request?.pipe === 'rs232' && request.reports.length > 0;
    gap = isText && request.lines === undefined ? { line, leftMs: gapMs } : undefined;
  }

  // A repeat is walked twice, to see what carries over between rounds. In the second walk inner
  // repeats are walked once, or each level of nesting would double the work.
  function walk(block: Block<Task>, mayWalkTwice: boolean): void {
    for (const item of block) {
      if ('task' in item) visit(item.line, item.task);
      else {
        walk(item.block, mayWalkTwice);
        if (mayWalkTwice && item.count > 1 && !item.everyMs) walk(item.block, false);
      }
    }
  }
  walk(script, true);
  return [...warnings].map(([line, message]) => ({ line, message }));
}
