import { now } from '../clock/clock';
import type { Script, Task } from '../script/task';
import type { Block, RoundStart, Step } from '../script/parse';

const WRITE_MS = 8;
const QUERY_MS = 16;
/** Until a run has been going for this long, its pace is too uncertain to use. */
const SETTLING_MS = 1000;

function plannedMsOf(task: Task): number {
  switch (task.kind) {
    case 'wait':
    case 'pulse':
      return Math.max(task.ms, 0.001);
    case 'ask':
      return WRITE_MS;
    case 'send':
    case 'until':
      return task.request.reply === 'none' ? WRITE_MS : QUERY_MS;
  }
}

/** Estimates a run's progress from how long its steps should take, since steps differ in length. */
export class TimeLeft {
  /** For each paced repeat, by line, the time that is left of its interval after a round. */
  readonly #slackMs = new Map<number, number>();
  readonly #totalMs: number;
  readonly #bodyMs: number;
  #planned = 0;
  /** How long the steps have taken and how long they should have. Their ratio is the pace. */
  #taken = { spentMs: 0, plannedMs: 0 };
  #current?: { plannedMs: number; start: number; setsPace: boolean };

  constructor({ body, cleanup }: Script) {
    this.#bodyMs = this.#plan(body);
    this.#totalMs = this.#bodyMs + this.#plan(cleanup);
  }

  get estimate(): { fraction: number; leftMs: number } {
    const { plannedMs = 0, start = now() } = this.#current ?? {};
    const done = this.#planned + Math.min(plannedMs, now() - start);
    const pace =
      this.#taken.spentMs > SETTLING_MS ? this.#taken.spentMs / this.#taken.plannedMs : 1;
    const leftMs = Math.max(this.#totalMs - done, 0) * pace;
    return { fraction: Math.min(done / this.#totalMs, 1), leftMs };
  }

  begin(item: Step<Task> | RoundStart): void {
    const slackMs = 'task' in item || item.isFirst ? 0 : (this.#slackMs.get(item.line) ?? 0);
    const task = 'task' in item ? item.task : undefined;
    const plannedMs = task ? plannedMsOf(task) : slackMs;
    this.#current = { plannedMs, start: now(), setsPace: task?.kind !== 'ask' };
  }

  end(): void {
    if (!this.#current) return;
    this.#planned += this.#current.plannedMs;
    if (this.#current.setsPace) {
      this.#taken.plannedMs += this.#current.plannedMs;
      this.#taken.spentMs += now() - this.#current.start;
    }
    this.#current = undefined;
  }

  /** Skips the rest of the body. The pace starts afresh, as a step that was cut short skews it. */
  leaveBody(): void {
    this.#planned = this.#bodyMs;
    this.#taken = { spentMs: 0, plannedMs: 0 };
  }

  #plan(block: Block<Task>): number {
    return block.reduce((sum, item) => {
      if ('task' in item) return sum + plannedMsOf(item.task);
      const roundMs = this.#plan(item.block);
      const slackMs = Math.max((item.everyMs ?? 0) - roundMs, 0);
      if (item.everyMs) this.#slackMs.set(item.line, slackMs);
      return sum + item.count * roundMs + (item.count - 1) * slackMs;
    }, 0);
  }
}
