import { now, sleepUntil } from '../clock/clock';
import { deviceRequest } from '../protocol/request';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import type { Activity } from './activity';

/** How often the time to feed the watchdog is worked out, since it may be set at any moment. */
const RECHECK_MS = 50;

/**
 * Keeps an armed watchdog fed by reading WD, until the signal is aborted. `feedAt` is given the
 * watchdog's time and when it was last fed, and says when to feed it next. A read changes nothing,
 * so it can never arm a watchdog that has run out or been turned off.
 */
export async function keepWatchdogFed(
  activity: Activity,
  signal: AbortSignal,
  feedAt: (timeMs: number, fedAt: number) => number,
): Promise<void> {
  const { watchdog, model } = activity.unit;
  const predictedReply = (): string =>
    String(WATCHDOG_MS.findIndex((ms) => ms === watchdog.guardMs));
  // The read has a sender of its own, so that it never queues behind a query that is waiting.
  const options = { sender: predictedReply, signal, predictedReply };
  while (!signal.aborted) {
    const dueAt = watchdog.guardMs ? feedAt(watchdog.guardMs, watchdog.fedAt) : Infinity;
    if (now() < dueAt) await sleepUntil(Math.min(dueAt, now() + RECHECK_MS), signal);
    else {
      const sending = activity.send(deviceRequest(model, WATCHDOG_ID), 'poll', options);
      // The read fails only if it is withdrawn or the unit is gone, and then feeding is over.
      if (!(await sending.catch(() => undefined))) return;
    }
  }
}
