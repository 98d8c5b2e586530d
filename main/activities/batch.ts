import { toProblem } from '../problem';
import type { Request } from '../protocol/request';
import { counted } from '../protocol/text';
import type { Activity, Conclusion, Progress, Work } from '../unit/activity';

/**
 * Sends pasted lines in order. The batch is a sender of its own, so no other command waits for it.
 * All its lines join the queue at the start, so the queue drops one that would close a relay which
 * someone has opened since. The batch then stops, as its later lines relied on that one.
 */
export class Batch implements Work {
  readonly role = 'drives';
  readonly name = 'Send in Order';
  #sentCount = 0;

  constructor(private readonly requests: readonly Request[]) {}

  get progress(): Progress {
    const { length } = this.requests;
    return { text: `${this.#sentCount} of ${length} sent`, fraction: this.#sentCount / length };
  }

  async run(activity: Activity): Promise<Conclusion | undefined> {
    const onSent = (): void => {
      this.#sentCount++;
      activity.noteProgress();
    };
    const stop = (error: unknown): void => activity.stop(toProblem(error).message);
    await Promise.all(
      this.requests.map((request) => activity.send(request, 'batch', { onSent }).catch(stop)),
    );
    if (activity.stopped.aborted) return undefined;
    return { message: `${counted(this.#sentCount, 'command')} went out.` };
  }
}
