import { now, sleep } from '../clock/clock';
import type { Traffic } from '../connection/exchange';
import { toProblem } from '../problem';
import { relaysOf } from '../protocol/controls';
import { silenceToExpire, WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { listOf, showControls } from '../protocol/text';
import type { Activity, Conclusion, Progress, Work } from '../unit/activity';
import { queriesFor, readAll } from '../unit/reads';

export interface WatchdogVerdict {
  outcome: 'fired' | 'failed' | 'abandoned';
  message: string;
}

/** Lets the watchdog run out on purpose, and reports whether it did its job. */
export class WatchdogTest implements Work {
  readonly name = 'Watchdog test';
  readonly role = 'drives';
  readonly needsQuiet = true;
  verdict?: WatchdogVerdict;
  /** Whether the silence is over, and this test is reading its own result. */
  expectsExpiry = false;
  #silence?: { ms: number; leftMs: number };

  get progress(): Progress {
    if (!this.#silence) return { text: 'reading the unit' };
    const { ms, leftMs } = this.#silence;
    const text = `sending nothing for ${Math.ceil(leftMs / 1000)} s more`;
    return { text, fraction: 1 - leftMs / ms };
  }

  async run(activity: Activity): Promise<Conclusion> {
    const { stopped } = activity;
    this.verdict = await this.#test(activity).catch((error: unknown) =>
      stopped.aborted
        ? { outcome: 'abandoned', message: `Test abandoned. ${String(stopped.reason)}` }
        : { outcome: 'failed', message: toProblem(error).message },
    );
    this.expectsExpiry = false;
    return { message: this.verdict.message, isFault: this.verdict.outcome === 'failed' };
  }

  async #test(activity: Activity): Promise<WatchdogVerdict> {
    const before = await readState(activity);
    if (!before.watchdogMs) {
      const message = 'The watchdog is off. Choose a time for it, then test it.';
      return { outcome: 'failed', message };
    }
    const quietMs = silenceToExpire(before.watchdogMs);
    await this.#keepSilent(quietMs, activity);
    this.expectsExpiry = true;
    const after = await readState(activity);
    return judge(after.watchdogMs === 0, before.closed, after.closed, quietMs);
  }

  /** Other commands still go out, but any of them spoils the silence. */
  async #keepSilent(ms: number, activity: Activity): Promise<void> {
    const { unit, stopped } = activity;
    const spoil = ({ kind, text }: Traffic): void => {
      if (kind === 'sent') activity.stop(`${showControls(text)} fed the watchdog.`);
    };
    unit.on('traffic', spoil);
    const end = now() + ms;
    for (let leftMs = ms; leftMs > 0 && !stopped.aborted; leftMs = end - now()) {
      this.#silence = { ms, leftMs };
      activity.noteProgress();
      await sleep(leftMs % 1000 || 1000, stopped);
    }
    this.#silence = undefined;
    unit.off('traffic', spoil);
  }
}

async function readState(activity: Activity): Promise<{ watchdogMs: number; closed: string[] }> {
  const { model } = activity.unit;
  const relays = relaysOf(model).map(({ id }) => id);
  const values = await readAll(model, queriesFor(model, [WATCHDOG_ID, ...relays]), (request) =>
    activity.send(request, 'panel'),
  );
  const watchdogMs = WATCHDOG_MS[values.get(WATCHDOG_ID) ?? 0] ?? 0;
  return { watchdogMs, closed: relays.filter((id) => values.get(id)) };
}

function judge(
  isOff: boolean,
  closedBefore: string[],
  closedAfter: string[],
  quietMs: number,
): WatchdogVerdict {
  if (!isOff) {
    const message = `The watchdog did not fire: it is still armed after ${quietMs / 1000} s of silence. Check that no other program is using the unit.`;
    return { outcome: 'failed', message };
  }
  if (closedAfter.length > 0) {
    const message = `The watchdog expired, but ${listOf(closedAfter)} stayed closed. Do not rely on this unit.`;
    return { outcome: 'failed', message };
  }
  const relays = closedBefore.length
    ? `${listOf(closedBefore)} opened`
    : 'no relay had been closed, so none was seen to open';
  return { outcome: 'fired', message: `The watchdog fired: WD reads 0, and ${relays}.` };
}
