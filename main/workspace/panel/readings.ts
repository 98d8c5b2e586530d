import type { Reading } from '../../../preload/contract';
import { now } from '../../clock/clock';
import type { Exchange, Traffic } from '../../connection/exchange';
import { Totals } from '../../protocol/names/totals';
import type { Reading as WireReading } from '../../protocol/reading';
import type { AnalogRange, Signal, SignalValue } from '../../protocol/row';
import { formatVolts } from '../../protocol/rows/analog';
import { COUNTER_MODULUS } from '../../protocol/rows/counters';
import { WATCHDOG_ID } from '../../protocol/rows/settings';
import { formatRate } from './reading-text';

export interface SignalReading {
  signal: Signal;
  reading: Reading;
  range?: AnalogRange;
  /** The time on the clock at which its query went out. */
  askedAt: number;
}

/** What is known of a unit's state: only what was read from it, by anyone, since it was opened. */
export class Readings {
  readonly totals = new Totals();
  readonly #held = new Map<string, SignalReading>();
  /** What each counter stood at when it was last read. */
  readonly #counts = new Map<string, { value: number; readAt: number; clears: boolean }>();
  #lastSent: Record<string, number> = {};
  /** What has been set since the latest query went out, whose reply says nothing of it now. */
  readonly #overtaken = new Set<string>();

  /** An analog value counts only if `isChosen` says that it was read with the range that the Panel shows. */
  constructor(private readonly isChosen: (signalId: string, range: AnalogRange) => boolean) {}

  get all(): SignalReading[] {
    return [...this.#held.values()];
  }

  /** For signals that the unit cannot report. */
  get lastSent(): Readonly<Record<string, number>> {
    return this.#lastSent;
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
      return readings.flatMap((it) => this.#noteRead(it, traffic.exchange) ?? []);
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

  /** Forgets what the watchdog changes when it runs out. A reply that is on its way is out of date too. */
  noteExpiry(relays: readonly Signal[]): void {
    this.#held.delete(WATCHDOG_ID);
    for (const { id } of relays) {
      this.#held.delete(id);
      this.#overtaken.add(id);
    }
  }

  forget(): void {
    this.#held.clear();
    this.#counts.clear();
    this.totals.forget();
    this.#lastSent = {};
  }

  #noteWrite([signal, value]: SignalValue): void {
    this.#held.delete(signal.id);
    this.#overtaken.add(signal.id);
    this.#lastSent[signal.id] = value;
  }

  #noteRead(read: WireReading, exchange: Exchange): SignalReading | undefined {
    const {
      request: { command },
      sentAt: askedAt = now(),
    } = exchange;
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
    if (!this.#overtaken.has(signal.id) && (!range || this.isChosen(signal.id, range))) {
      this.#held.set(signal.id, { signal, reading, askedAt });
    }
    return { signal, reading, range, askedAt };
  }

  /** Between two plain reads of a counter, or two that clear it. */
  #rateOf(id: string, { value, readAt }: Reading, clears: boolean): number | undefined {
    const before = this.#counts.get(id);
    this.#counts.set(id, { value: clears ? 0 : value, readAt, clears });
    if (before?.clears !== clears || readAt <= before.readAt) return;
    const events = (value - before.value + COUNTER_MODULUS) % COUNTER_MODULUS;
    return (events * 1000) / (readAt - before.readAt);
  }
}
