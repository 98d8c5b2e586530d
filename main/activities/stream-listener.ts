import { now, sleep } from '../clock/clock';
import { grouped } from '../protocol/text';
import { Ring } from '../ring';
import type { Activity, Progress, Work } from '../unit/activity';

/** Few are kept: the page redraws them all 20 times a second, and more would slow its keys. */
const KEPT_PACKETS = 12;
const RATE_INTERVAL_MS = 1000;

/** Counts stream packets and keeps the latest. It sends nothing to start or stop the stream. */
export class StreamListener implements Work {
  readonly name = 'Stream';
  readonly role = 'listens';
  readonly packets = new Ring<{ time: number; report: Uint8Array }>(KEPT_PACKETS);
  /** Packets a second, over the last second. */
  rate = 0;

  get progress(): Progress {
    return { text: `${grouped(this.rate)} packets a second` };
  }

  async run(activity: Activity): Promise<undefined> {
    const { unit, stopped } = activity;
    const take = (report: Uint8Array): void => {
      this.packets.push({ time: Date.now(), report });
      activity.noteProgress();
    };
    unit.on('packet', take);
    while (!stopped.aborted) {
      const [count, start, before] = [this.packets.nextId, now(), this.rate];
      await sleep(RATE_INTERVAL_MS, stopped);
      this.rate = Math.round(((this.packets.nextId - count) * 1000) / (now() - start));
      if (this.rate !== before) activity.noteProgress();
    }
    unit.off('packet', take);
    this.rate = 0;
  }
}
