import { EventEmitter } from 'node:events';
import { SinglePulse } from '../../activities/single-pulse';
import type { Origin, Traffic } from '../../connection/exchange';
import type { Quantity } from '../../protocol/quantity';
import type { SignalValue } from '../../protocol/row';
import { showControls } from '../../protocol/text';
import type { Activity } from '../../unit/activity';
import type { Unit } from '../../unit/unit';
import type { SignalReading } from './readings';

/** A number from an instrument on the RS232 port, or the instrument's report of an overload. */
export interface InstrumentReading extends Quantity {
  /**
   * The text that asked for the number, and the number's place in the reply if there are several.
   */
  source: string;
}

/** What was read at one time. */
export interface SampleReadings {
  /** The unit's own readings, by signal id. */
  signals: ReadonlyMap<string, SignalReading>;
  instruments: readonly InstrumentReading[];
}

interface Events {
  sample: [SampleReadings];
  /** A command has closed or opened relays that the Panel is pulsing. Nothing was read. */
  edge: [readonly SignalValue[]];
  /** Nothing is known of the time from the last sample to the next. */
  gap: [];
}

/**
 * Announces every reading of a unit, whoever asked for it. Each reply is one sample, except that
 * the replies of a round of Live or Refresh make one sample together.
 */
export class Samples extends EventEmitter<Events> {
  readonly #rounds = new Map<Origin, Map<string, SignalReading>>();
  /** The activities that were sending when the last sample was taken. */
  #senders: Activity[] = [];

  constructor(private readonly unit: Unit) {
    super();
  }

  /** Until `endRound`, what this origin reads goes into one sample. */
  beginRound(origin: Origin): void {
    this.#flush(origin);
    this.#rounds.set(origin, new Map());
  }

  endRound(origin: Origin): void {
    this.#flush(origin);
    this.#rounds.delete(origin);
  }

  /** Takes traffic, with the readings of the unit's own signals that `Readings` found in it. */
  observe(traffic: Traffic, read: readonly SignalReading[]): void {
    if (traffic.kind === 'unanswered' && traffic.exchange.request.reply === 'required') {
      this.#flush(traffic.exchange.origin);
      this.emit('gap');
    }
    if (traffic.kind === 'sent') this.#announceEdge(traffic.exchange.request.command?.sets ?? []);
    if (traffic.kind !== 'reply') return;
    const { origin } = traffic.exchange;
    // A round is announced early if waiting for its end would put an old value after a new one.
    for (const [other, round] of this.#rounds) {
      const isOutdated = read.some(({ signal, reading }) => {
        const earlier = round.get(signal.id)?.reading;
        return earlier && (other === origin || earlier.value !== reading.value);
      });
      if (isOutdated) this.#flush(other);
    }

    const round = this.#rounds.get(origin);
    const signals = new Map<string, SignalReading>();
    for (const one of read) (round ?? signals).set(one.signal.id, one);
    this.#announce({ signals, instruments: instrumentReadingsOf(traffic) });
  }

  #flush(origin: Origin): void {
    const signals = this.#rounds.get(origin);
    if (!signals) return;
    this.#rounds.set(origin, new Map());
    this.#announce({ signals, instruments: [] });
  }

  #announce(taken: SampleReadings): void {
    if (taken.signals.size + taken.instruments.length === 0) return;
    this.#announceAnyGap();
    this.emit('sample', taken);
  }

  #announceEdge(written: readonly SignalValue[]): void {
    const pulsed = SinglePulse.relaysOn(this.unit);
    const edges = written.filter(([{ id }]) => pulsed.includes(id));
    if (edges.length === 0) return;
    this.#announceAnyGap();
    this.emit('edge', edges);
  }

  /**
   * Two samples join up only if work has gone on from one to the other, and none has ended between
   * them. The end of a pulse does not count, since a pulse was reading nothing.
   */
  #announceAnyGap(): void {
    const isUnbroken =
      this.#senders.some(({ isRunning }) => isRunning) &&
      this.#senders.every(({ isRunning, work }) => isRunning || work instanceof SinglePulse);
    if (!isUnbroken) this.emit('gap');
    this.#senders = this.unit.activities.filter(({ work }) => work.role !== 'listens');
  }
}

function instrumentReadingsOf({
  exchange: { request },
  reply,
}: Extract<Traffic, { reply: unknown }>): InstrumentReading[] {
  if (request.pipe !== 'rs232') return [];
  const numbers = reply.readings.filter(({ quality }) => quality !== 'no-number');
  return numbers.map((reading) => {
    const place = numbers.length > 1 && `#${reply.readings.indexOf(reading) + 1}`;
    const pattern = request.pick && `reads "${request.pick.pattern}"`;
    const parts = [showControls(reading.channel) || 'listen', pattern, place];
    return { ...reading, source: parts.filter(Boolean).join(' ') };
  });
}
