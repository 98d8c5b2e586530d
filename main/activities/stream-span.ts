import { sleep } from '../clock/clock';
import { QUIET_MS } from '../connection/reply-matcher';
import { AduError } from '../problem';
import { deviceRequest } from '../protocol/request';
import type { Activity, Progress, Work } from '../unit/activity';

/** Makes the unit stream for a time: it sends SS, waits, and sends SC however the wait ends. */
export class StreamSpan implements Work {
  readonly name = 'Streaming';
  readonly role = 'drives';
  readonly progress: Progress = { text: 'started with SS' };
  /** What went wrong. The first entry is the cause, and the next is its effect. */
  readonly failures: unknown[] = [];

  constructor(private readonly ms: number) {}

  async run(activity: Activity): Promise<undefined> {
    const { model } = activity.unit;
    const send = (text: string): Promise<unknown> =>
      activity.send(deviceRequest(model, text, { unchecked: true }), 'user', {
        signal: activity.cut,
      });
    try {
      await send('SS');
      await sleep(this.ms, activity.stopped);
      await send('SC');
      // Packets that left the unit before SC are still on their way.
      await sleep(QUIET_MS);
    } catch (error) {
      const mayStream = 'SC could not be sent, so the unit may still be streaming.';
      this.failures.push(error, new AduError('lost', mayStream));
    }
  }
}
