import { formatDuration } from '../protocol/text';
import type { Block, ScriptError } from './parse';
import { canReadAhead, type Task } from './task';

/**
 * The lines of each `wait until` whose time is over before it can ask. Its time counts from an RS232
 * reply's last byte, and that reply is known to be over only after the gap.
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
      const cure = `Say there how long the reply is, as in lines 1, or give this more time.`;
      warnings.set(line, `${cause}, which leaves this step no time to ask. ${cure}`);
    }
    const request = 'request' in task ? task.request : undefined;
    const isText = request?.pipe === 'rs232' && request.reports.length > 0;
    gap = isText && request.lines === undefined ? { line, leftMs: gapMs } : undefined;
  }

  // A second round shows what carries over. Within it none is taken, or depth would double the work.
  function walk(block: Block<Task>, mayGoRound: boolean): void {
    for (const item of block) {
      if ('task' in item) visit(item.line, item.task);
      else {
        walk(item.block, mayGoRound);
        if (mayGoRound && item.count > 1 && !item.everyMs) walk(item.block, false);
      }
    }
  }
  walk(script, true);
  return [...warnings].map(([line, message]) => ({ line, message }));
}
