import { Grid } from '../clock/grid';
import { toProblem } from '../problem';
import type { Request } from '../protocol/request';
import { counted, formatDuration, grouped, showControls } from '../protocol/text';
import type { Activity, Conclusion, Progress, Work } from '../unit/activity';

/** Sends one command again and again. Any failure to send ends it for good. */
export class Repeat implements Work {
  readonly role = 'drives';
  readonly name: string;
  #grid?: Grid;
  #count = 0;
  #reply?: string;

  constructor(
    private readonly request: Request,
    private readonly intervalMs: number,
  ) {
    this.name = `Repeat ${showControls(request.text)}`;
  }

  get progress(): Progress {
    const overruns = this.#grid?.overruns;
    const parts = [
      `every ${formatDuration(this.intervalMs)}: ${grouped(this.#count)} sent`,
      overruns && counted(overruns, 'overrun'),
      this.#reply && `last reply ${this.#reply}`,
    ];
    return { text: parts.filter(Boolean).join(', ') };
  }

  async run(activity: Activity): Promise<Conclusion | undefined> {
    const grid = (this.#grid = new Grid(this.intervalMs));
    while (!activity.stopped.aborted) {
      try {
        // An RS232 reply is awaited in full, so that a slow one cannot pass for the next round's.
        const listenUntil = this.request.pipe === 'device' ? grid.upcoming : undefined;
        const options = { listenUntil, isUnchecked: true };
        const outcome = await activity.send(this.request, 'repeat', options);
        this.#count++;
        this.#reply = outcome.kind === 'reply' ? showControls(outcome.reply.text) : undefined;
      } catch (error) {
        // A command dropped because its relay was opened is already logged, and is no failure.
        if (toProblem(error).code !== 'cancelled') throw error;
      }
      activity.noteProgress();
      await grid.nextRound(activity.stopped);
    }
    return undefined;
  }
}
