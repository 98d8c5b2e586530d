import type { CommandPipe } from '../protocol/reports';
import type { Request } from '../protocol/request';
import { showControls } from '../protocol/text';
import { repeatEvery } from './sleep';
import type { UnitAccess } from './unit-access';

export interface RepeatView {
  pipe: CommandPipe;
  text: string;
  intervalMs: number;
  count: number;
  /** The reply to the latest send, if it had one. */
  reply?: string;
}

/** Sends one command again and again. Any failure to send ends it for good. */
export class Repeater {
  #run?: { view: RepeatView; control: AbortController };

  constructor(private readonly access: UnitAccess) {}

  get view(): RepeatView | undefined {
    return this.#run?.view;
  }

  start(request: Request, intervalMs: number): void {
    this.access.requireOpen();
    this.stop();
    const control = new AbortController();
    const { signal } = control;
    const view: RepeatView = {
      pipe: request.pipe,
      text: showControls(request.text),
      intervalMs,
      count: 0,
    };
    this.#run = { view, control };
    repeatEvery(intervalMs, signal, async () => {
      const outcome = await this.access.exchange(request, 'repeat', signal);
      view.count++;
      view.reply = outcome.kind === 'reply' ? showControls(outcome.reply.text) : undefined;
      this.access.changed();
    }).catch(() => {
      if (!signal.aborted) this.stop();
    });
  }

  stop(): void {
    this.#run?.control.abort();
    this.#run = undefined;
    this.access.changed();
  }
}
