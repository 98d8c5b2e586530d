import type { Reading } from '../../../preload/contract';
import { now } from '../../clock/clock';
import type { Traffic } from '../../connection/exchange';
import type { Command } from '../../protocol/model';
import { Totals } from '../../protocol/names/totals';
import type { Reading as WireReading } from '../../protocol/reading';
import type { AnalogRange, Signal, SignalValue } from '../../protocol/row';
import { formatVolts } from '../../protocol/rows/analog';
import { COUNTER_MODULUS } from '../../protocol/rows/counters';
import { WATCHDOG_ID, WATCHDOG_MS } from '../../protocol/rows/settings';
import { formatRate } from './reading-text';

export interface SignalReading {
  signal: Signal;
  reading: Reading;
  range?: AnalogRange;
}

export interface ReadingsHost {
  /** An analog value counts only if it was read with the range that the Panel shows. */
  isChosen(signalId: string, range: AnalogRange): boolean;
  watchdogExpired(): void;
}

/** What is known of a unit's state: only what was read from it, by anyone, since it was opened. */
export class Readings {
  readonly totals = new Totals();
  readonly #held = new Map<string, SignalReading>();
  /** What each counter stood at when it was last read. */
  readonly #counts = new Map<string, { value: number; readAt: number; clears: boolean }>();
  #lastSent: Record<string, number> = {};
  #watchdogSetting = 0;
  /** What has been set since the latest query went out, whose reply says nothing of it now. */
  readonly #overtaken = new Set<string>();

  constructor(private readonly host: ReadingsHost) {}

  get all(): SignalReading[] {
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

  /** Gives what the traffic has read. A late reply is not used: a write may have gone out since its query. */
  observe(traffic: Traffic): SignalReading[] {
    if (traffic.kind === 'sent') {
      this.totals.noteSent(traffic.exchange.request);
      const { pipe, reply, command } = traffic.exchange.request;
      if (pipe === 'device' && reply !== 'none') this.#overtaken.clear();
      for (const written of command?.sets ?? []) this.#noteWrite(written);
    } else if (traffic.kind === 'reply') {
      const { readings } = traffic.reply;
      this.totals.noteRead(traffic.reply);
      return readings.flatMap((it) => this.#noteRead(it, traffic.exchange.request.command) ?? []);
    } else if (traffic.kind === 'unanswered' && traffic.exchange.request.reply === 'required') {
      // A unit that misses a reply may be out of step, so nothing read from it is vouched for.
      this.#held.clear();
      this.#counts.clear();
    }
    return [];
  }

  discard(signalId: string): void {
    this.#held.delete(signalId);
  }

  forget(): void {
    this.#held.clear();
    this.#counts.clear();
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

  #noteRead(read: WireReading, command: Command | undefined): SignalReading | undefined {
    const { signal, value, quality, step } = read;
    if (!signal) return;
    const range = command?.query?.range;
    const isOverRange = range && quality === 'over-range';
    const text = signal.kind === 'analog' ? formatVolts(value) : String(value);
    const reading: Reading = { value, text, step, isOverRange, readAt: now() };
    if (signal.kind === 'counter') {
      reading.total = this.totals.of(read);
      reading.rate = this.#rateOf(signal.id, reading, command?.sets !== undefined);
      reading.rateText = reading.rate === undefined ? undefined : formatRate(reading.rate);
    }
    // A count that its own query has cleared is overtaken too.
    if (!this.#overtaken.has(signal.id) && (!range || this.host.isChosen(signal.id, range))) {
      this.#held.set(signal.id, { signal, reading });
      if (signal.id === WATCHDOG_ID) this.#noteWatchdog(value);
    }
    return { signal, reading, range };
  }

  /** Between two plain reads of a counter, or two that clear it. */
  #rateOf(id: string, { value, readAt }: Reading, clears: boolean): number | undefined {
    const before = this.#counts.get(id);
    this.#counts.set(id, { value: clears ? 0 : value, readAt, clears });
    if (before?.clears !== clears || readAt <= before.readAt) return;
    const events = (value - before.value + COUNTER_MODULUS) % COUNTER_MODULUS;
    return (events * 1000) / (readAt - before.readAt);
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
