// A unit's watchdog opens every relay, and turns itself off, when no command has come for its time.
// Asking the unit about it would feed it, so its state is worked out from the traffic instead.
//
// Say that WD1 (1 s) goes out at 0 ms and SK0 at 200 ms, and then nothing does. Until 1,200 ms the
// watchdog is sure to be armed. From then on it counts as run out. The unit's clock may be slow,
// though, so a command before 1,300 ms may have been in time, and only reading WD can tell.
import { now } from '../clock/clock';
import type { Traffic } from '../connection/exchange';
import { valuesSetBy } from '../protocol/effects';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';

/**
 * The unit's clock may be slow, so only a silence this much longer is sure to fire the watchdog.
 */
const CLOCK_MARGIN = 1.1;

/** What the traffic shows of a watchdog. One that another program armed is unknown until read. */
export class Watchdog {
  /** The latest silence that was as long as the watchdog's time, and when that time was up. */
  lastExpiry?: { at: number; afterMs: number; wasSurelyArmed: boolean };
  /** Whether a silence since the watchdog was last set was so long that it may have fired. */
  wentUnfed = false;
  /** The watchdog's time as last set or read, or 0 once it is sure to be off. */
  #timeMs = 0;
  /** `known` means that the unit was given that time, or reported it, and has been fed since. */
  #state: 'known' | 'run-out' | 'unknown' = 'unknown';
  #setAt = -Infinity;
  #fedAt = -Infinity;

  /** The watchdog's time if it may be armed, and else 0. Use this to warn that it could fire. */
  get armedMs(): number {
    return this.#silentMs < this.#timeMs * CLOCK_MARGIN ? this.#timeMs : 0;
  }

  /** The watchdog's time if it is sure to be armed, and else 0. Use this to rely on it. */
  get guardMs(): number {
    return this.#isKnownArmed && this.#silentMs < this.#timeMs ? this.#timeMs : 0;
  }

  /** True once its time is up or WD unexpectedly reads 0, until it is set or read as armed. */
  get hasRunOut(): boolean {
    return this.#state === 'run-out' || (this.#isKnownArmed && this.guardMs === 0);
  }

  /** The time on the clock at which the latest command began to go out. */
  get fedAt(): number {
    return this.#fedAt;
  }

  observe(traffic: Traffic): void {
    if (traffic.kind !== 'sent' && traffic.kind !== 'reply') return;
    const { request, sentAt = now() } = traffic.exchange;
    if (traffic.kind === 'reply') {
      const reading = traffic.reply.readings.find(({ channel }) => channel === WATCHDOG_ID);
      if (reading && sentAt > this.#setAt) this.#noteRead(WATCHDOG_MS[reading.value] ?? 0);
      return;
    }
    this.#noteFed(sentAt);
    for (const [{ id }, setting] of valuesSetBy(request)) {
      if (id !== WATCHDOG_ID) continue;
      [this.#timeMs, this.#setAt] = [WATCHDOG_MS[setting] ?? 0, sentAt];
      this.wentUnfed = false;
      // A unit may have ignored a command that its model is not known to have.
      this.#state = request.command ? 'known' : 'unknown';
    }
  }

  /** Makes the state unknown, since a disconnected unit may lose power or be set by others. */
  noteDisconnected(): void {
    this.#state = 'unknown';
  }

  get #isKnownArmed(): boolean {
    return this.#state === 'known' && this.#timeMs > 0;
  }

  get #silentMs(): number {
    return now() - this.#fedAt;
  }

  #noteFed(at: number): void {
    const [afterMs, silentMs] = [this.#timeMs, at - this.#fedAt];
    if (afterMs > 0 && silentMs * CLOCK_MARGIN >= afterMs) this.wentUnfed = true;
    if (afterMs > 0 && silentMs >= afterMs) {
      const wasSurelyArmed = this.#isKnownArmed;
      this.lastExpiry = { at: this.#fedAt + afterMs, afterMs, wasSurelyArmed };
      if (wasSurelyArmed) this.#state = 'run-out';
    }
    if (silentMs >= afterMs * CLOCK_MARGIN) this.#timeMs = 0;
    this.#fedAt = at;
  }

  #noteRead(timeMs: number): void {
    const wasArmed = this.#isKnownArmed || this.#state === 'run-out';
    this.#state = timeMs === 0 && wasArmed ? 'run-out' : 'known';
    this.#timeMs = timeMs;
  }
}
