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
  readonly #known = new Map<string, SignalReading>();
  /** What each counter stood at when it was last read. */
  readonly #counts = new Map<string, { value: number; readAt: number; clears: boolean }>();
  #lastSent: Record<string, number> = {};
  /** The signals that were set after the latest query went out, so its reply is stale for them. */
  readonly #setSinceQuery = new Set<string>();

  /** An analog value is kept only if `isChosen` says that its range is the one the Panel shows. */
  constructor(private readonly isChosen: (signalId: string, range: AnalogRange) => boolean) {}

  get all(): SignalReading[] {
    return [...this.#known.values()];
  }

  /** The value last written to each signal, for showing those that the unit cannot report. */
  get lastSent(): Readonly<Record<string, number>> {
    return this.#lastSent;
  }

  get(signalId: string): Reading | undefined {
    return this.#known.get(signalId)?.reading;
  }

  /**
   * Updates the readings from traffic, and returns the new ones. A late reply is not used, since a
   * write may have gone out after its query.
   */
  observe(traffic: Traffic): SignalReading[] {
    if (traffic.kind === 'sent') {
      this.totals.noteSent(traffic.exchange.request);
      const { pipe, reply, command } = traffic.exchange.request;
      if (pipe === 'device' && reply !== 'none') this.#setSinceQuery.clear();
      for (const written of command?.sets ?? []) this.#noteWrite(written);
    } else if (traffic.kind === 'reply') {
      const { readings } = traffic.reply;
      this.totals.noteRead(traffic.reply);
      return readings.flatMap((it) => this.#noteRead(it, traffic.exchange) ?? []);
    } else if (traffic.kind === 'unanswered' && traffic.exchange.request.reply === 'required') {
      // A unit that misses a reply may be out of step, so nothing read from it can be trusted.
      this.#known.clear();
      this.#counts.clear();
    }
    return [];
  }

  discard(signalId: string): void {
    this.#known.delete(signalId);
  }

  /**
   * Forgets what the watchdog changes when it runs out, and ignores any reply that is on its way.
   */
  noteExpiry(relays: readonly Signal[]): void {
    this.#known.delete(WATCHDOG_ID);
    for (const { id } of relays) {
      this.#known.delete(id);
      this.#setSinceQuery.add(id);
    }
  }

  forget(): void {
    this.#known.clear();
    this.#counts.clear();
    this.totals.forget();
    this.#lastSent = {};
  }

  #noteWrite([signal, value]: SignalValue): void {
    this.#known.delete(signal.id);
    this.#setSinceQuery.add(signal.id);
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
    // A query that clears its counter also sets it, so the count that it read is not kept.
    if (!this.#setSinceQuery.has(signal.id) && (!range || this.isChosen(signal.id, range))) {
      this.#known.set(signal.id, { signal, reading, askedAt });
    }
    return { signal, reading, range, askedAt };
  }

  /** A counter's events a second, between two plain reads or between two reads that clear it. */
  #rateOf(id: string, { value, readAt }: Reading, clears: boolean): number | undefined {
    const before = this.#counts.get(id);
    this.#counts.set(id, { value: clears ? 0 : value, readAt, clears });
    if (before?.clears !== clears || readAt <= before.readAt) return;
    const events = (value - before.value + COUNTER_MODULUS) % COUNTER_MODULUS;
    return (events * 1000) / (readAt - before.readAt);
  }
}
