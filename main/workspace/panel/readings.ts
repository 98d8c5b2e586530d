import type { Reading } from '../../../preload/contract';
import { now } from '../../clock/clock';
import type { Traffic } from '../../connection/exchange';
import { formatScaled, gainOf, rounded, type Scale } from '../../protocol/names/scale';
import { Totals } from '../../protocol/names/totals';
import type { AnalogRange, Signal, SignalValue } from '../../protocol/row';
import { formatVolts } from '../../protocol/rows/analog';
import { COUNTER_MODULUS } from '../../protocol/rows/counters';
import { WATCHDOG_ID, WATCHDOG_MS } from '../../protocol/rows/settings';

interface Held {
  signal: Signal;
  reading: Reading;
}

export interface ReadingsHost {
  /** An analog value counts only if it was read with the range that the Panel shows. */
  isChosen(signalId: string, range: AnalogRange): boolean;
  watchdogExpired(): void;
}

/** A value over range is only a bound, so it is not turned into a quantity. */
export function withScale(reading: Reading, scale: Scale | undefined): Reading {
  if (!scale || reading.isOverRange) return reading;
  const { value, total = value, step, rate } = reading;
  const perSecond =
    rate === undefined ? rate : `${rounded(rate * gainOf(scale), 3)} ${scale.unit}/s`;
  return { ...reading, scaled: { text: formatScaled(scale, total, step), rate: perSecond } };
}

/** What is known of a unit's state: only what was read from it, by anyone, since it was opened. */
export class Readings {
  readonly totals = new Totals();
  readonly #held = new Map<string, Held>();
  #lastSent: Record<string, number> = {};
  #watchdogSetting = 0;
  /** What has been set since the latest query went out, whose reply says nothing of it now. */
  readonly #overtaken = new Set<string>();

  constructor(private readonly host: ReadingsHost) {}

  get all(): Held[] {
    return [...this.#held.values()];
  }

  /** For signals that the unit cannot report. */
  get lastSent(): Readonly<Record<string, number>> {
    return this.#lastSent;
  }

  /** The watchdog's time as last set or read; 0 if it is off or not known. */
  get watchdogMs(): number {
    return WATCHDOG_MS[this.#watchdogSetting] ?? 0;
  }

  get(signalId: string): Reading | undefined {
    return this.#held.get(signalId)?.reading;
  }

  /** A late reply is not used: a write may have gone out since its query. */
  observe(traffic: Traffic): void {
    if (traffic.kind === 'reply') this.totals.noteRead(traffic.reply.readings);
    if (traffic.kind === 'sent') {
      this.totals.noteSent(traffic.exchange.request);
      const { pipe, reply, command } = traffic.exchange.request;
      if (pipe === 'device' && reply !== 'none') this.#overtaken.clear();
      for (const written of command?.sets ?? []) this.#noteWrite(written);
    } else if (traffic.kind === 'reply' && !traffic.exchange.request.command?.sets) {
      const range = traffic.exchange.request.command?.query?.range;
      for (const reading of traffic.reply.readings) {
        const { signal, value, quality, step } = reading;
        if (!signal || (range && !this.host.isChosen(signal.id, range))) continue;
        const total = signal.kind === 'counter' ? this.totals.of(reading) : undefined;
        const isOverRange = range && quality === 'over-range';
        this.#noteRead(signal, { value, total, step, isOverRange });
      }
    } else if (traffic.kind === 'unanswered' && traffic.exchange.request.reply === 'required') {
      // A unit that misses a reply may be out of step, so nothing read from it is vouched for.
      this.#held.clear();
    }
  }

  discard(signalId: string): void {
    this.#held.delete(signalId);
  }

  forget(): void {
    this.#held.clear();
    this.totals.forget();
    this.#lastSent = {};
    this.#watchdogSetting = 0;
  }

  #noteWrite([signal, value]: SignalValue): void {
    this.#held.delete(signal.id);
    this.#overtaken.add(signal.id);
    this.#lastSent[signal.id] = value;
    if (signal.id === WATCHDOG_ID) this.#watchdogSetting = value;
  }

  #noteRead(signal: Signal, read: Omit<Reading, 'text' | 'readAt'>): void {
    const { value } = read;
    if (this.#overtaken.has(signal.id)) return;
    const readAt = now();
    const text = signal.kind === 'analog' ? formatVolts(value) : String(value);
    const reading: Reading = { ...read, text, readAt };
    const before = this.get(signal.id);
    if (signal.kind === 'counter' && before && readAt > before.readAt) {
      const events = (value - before.value + COUNTER_MODULUS) % COUNTER_MODULUS;
      reading.rate = (events * 1000) / (readAt - before.readAt);
    }
    this.#held.set(signal.id, { signal, reading });
    if (signal.id === WATCHDOG_ID) this.#noteWatchdog(value);
  }

  #noteWatchdog(setting: number): void {
    const hasExpired = setting === 0 && this.#watchdogSetting !== 0;
    this.#watchdogSetting = setting;
    if (!hasExpired) return;
    // Expiry opens every relay, so one that was read as closed may no longer be.
    for (const [id, { signal, reading }] of this.#held) {
      if (signal.kind === 'relay' && reading.value) this.#held.delete(id);
    }
    this.host.watchdogExpired();
  }
}
