import { TIMEOUT_MS } from '../connection/connection';
import { valuesSetBy } from '../protocol/effects';
import type { Model } from '../protocol/model';
import type { Request } from '../protocol/request';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { formatDuration, listOf } from '../protocol/text';
import { MAX_ERRORS, MAX_WAIT_MS } from './limits';
import type { Block, Repeat, ScriptError, Parsed } from './parse';
import type { Task } from './task';

export interface WatchdogConditions {
  /** The reply timeout, which limits how long a step can take. */
  timeoutMs?: number;
  gapMs?: number;
  /** The time of a watchdog that is already armed. Live does not feed it during a run. */
  watchdogMs?: number;
}

/** Lists the errors that keep a script's `watchdog` line from working on this model. */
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

/** Warns of each line at which nothing is sent for long enough that an armed watchdog expires. */
export function watchdogWarnings(
  block: Block<Task>,
  { timeoutMs = TIMEOUT_MS.default, watchdogMs = 0 }: WatchdogConditions = {},
): ScriptError[] {
  const walk = new WatchdogWalk(timeoutMs, watchdogMs);
  walk.through(block, true);
  return [...walk.warnings]
    .map(([line, message]) => ({ line, message }))
    .sort((a, b) => a.line - b.line)
    .slice(0, MAX_ERRORS);
}

/** Steps through a script on a simulated clock, and notes where the watchdog goes unfed. */
class WatchdogWalk {
  readonly warnings = new Map<number, string>();
  #armedMs: number;
  /** `#time` is how long the steps so far can take. `#fedAt` is its value at the last write. */
  #time = 0;
  #fedAt = 0;

  constructor(
    private readonly timeoutMs: number,
    armedMs: number,
  ) {
    this.#armedMs = armedMs;
  }

  through(block: Block<Task>, mayWalkTwice: boolean): void {
    for (const item of block) {
      if ('task' in item) this.#step(item.line, item.task);
      else this.#repeat(item, mayWalkTwice);
    }
  }

  /**
   * Walks a repeat twice, to see what carries over between rounds. In the second walk inner repeats
   * are walked once, or each level of nesting would double the work.
   */
  #repeat({ line, count, block, everyMs = 0 }: Repeat<Task>, mayWalkTwice: boolean): void {
    const start = this.#time;
    this.through(block, mayWalkTwice);
    if (count < 2) return;
    this.#elapse(line, everyMs - (this.#time - start), 'The time between two rounds');
    if (this.#fedAt <= start) this.#elapse(line, (count - 1) * (this.#time - start), 'This repeat');
    else if (mayWalkTwice) this.through(block, false);
  }

  #step(line: number, task: Task): void {
    switch (task.kind) {
      case 'wait':
        this.#elapse(line, task.ms, 'This wait');
        break;
      case 'ask':
        this.#elapse(line, MAX_WAIT_MS, 'Waiting for the answer');
        break;
      case 'pulse':
        this.#feed(task.close);
        this.#elapse(line, task.ms, 'This pulse');
        this.#feed(task.open);
        break;
      case 'send':
        this.#ask(line, task.request, this.timeoutMs);
        break;
      case 'until':
        this.#ask(line, task.request, task.withinMs);
        break;
    }
  }

  #ask(line: number, request: Request, listeningMs: number): void {
    if (request.reports.length === 0) {
      this.#elapse(line, listeningMs, 'Listening, which sends nothing,');
      return;
    }
    this.#feed(request);
    // Allow one timeout for the reply, and one more for a late reply before the next query.
    const advice = request.pipe === 'rs232' ? ' If none is due, add lines 0.' : '';
    const ms = request.reply === 'possible' ? 2 * this.timeoutMs : 0;
    this.#elapse(line, ms, 'Waiting for a reply that does not come', advice);
  }

  #feed(request: Request): void {
    // A write counts as 1 ms, so that `#fedAt` shows whether a block sent anything.
    this.#fedAt = ++this.#time;
    for (const [{ id }, setting] of valuesSetBy(request)) {
      if (id === WATCHDOG_ID) this.#armedMs = WATCHDOG_MS[setting] ?? 0;
    }
  }

  #elapse(line: number, ms: number, what: string, advice = ''): void {
    const wasAlive = this.#time - this.#fedAt < this.#armedMs;
    this.#time += Math.max(ms, 0);
    if (!wasAlive || this.#time - this.#fedAt < this.#armedMs) return;
    const limit = formatDuration(this.#armedMs);
    this.warnings.set(
      line,
      `${what} can outlast the watchdog's ${limit}. It then opens all relays and turns itself off, which ends the protection.${advice} To keep it fed, use the line watchdog ${limit}, and no WDn step.`,
    );
  }
}
