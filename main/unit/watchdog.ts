import { now } from '../clock/clock';
import type { Traffic } from '../connection/exchange';
import { settingsOf } from '../protocol/lookalike';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';

/** The unit's clock is not this one, so a silence must be this much longer to be sure to disarm it. */
const CLOCK_MARGIN = 1.1;

/** What the traffic shows of a unit's watchdog. One that another program armed is unknown until it is read. */
export class Watchdog {
  /** The latest silence that was as long as the watchdog's time, and when that time was up. */
  lastExpiry?: { at: number; afterMs: number; wasSurelyArmed: boolean };
  #armedMs = 0;
  /** False once a silence may have run it out, which disarms it. */
  #isSure = true;
  #setAt = -Infinity;
  #fedAt = -Infinity;

  /** Its time, or 0 if it is off or has run out. */
  get armedMs(): number {
    return now() - this.#fedAt < this.#armedMs * CLOCK_MARGIN ? this.#armedMs : 0;
  }

  observe(traffic: Traffic): void {
    if (traffic.kind !== 'sent' && traffic.kind !== 'reply') return;
    const { request, sentAt = now() } = traffic.exchange;
    if (traffic.kind === 'reply') {
      const reading = traffic.reply.readings.find(({ channel }) => channel === WATCHDOG_ID);
      if (reading && sentAt > this.#setAt) this.#arm(reading.value);
      return;
    }
    const [afterMs, silentMs] = [this.#armedMs, sentAt - this.#fedAt];
    if (afterMs > 0 && silentMs >= afterMs) {
      this.lastExpiry = { at: this.#fedAt + afterMs, afterMs, wasSurelyArmed: this.#isSure };
      this.#isSure = false;
    }
    if (silentMs >= afterMs * CLOCK_MARGIN) this.#armedMs = 0;
    this.#fedAt = sentAt;
    for (const [{ id }, setting] of settingsOf(request)) {
      if (id !== WATCHDOG_ID) continue;
      this.#arm(setting);
      this.#setAt = sentAt;
    }
  }

  #arm(setting: number): void {
    [this.#armedMs, this.#isSure] = [WATCHDOG_MS[setting] ?? 0, true];
  }
}
