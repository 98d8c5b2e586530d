import type { ClockShift, Sample, TimelinePage } from '../../../preload/contract';
import { now } from '../../clock/clock';
import { numberOf, shiftPoint } from '../../protocol/number';
import type { AnalogRange, Signal, SignalValue } from '../../protocol/row';
import { powerBetween } from '../../protocol/units';
import { Ring } from '../../ring';
import type { SignalReading } from './readings';
import type { InstrumentReading, Samples, SampleReadings } from './samples';

const TIMELINE_CAPACITY = 20_000;
/** Without this limit, a script that sends a new text each time would widen samples without end. */
const MOST_INSTRUMENT_CHANNELS = 32;
/** A smaller change of the computer's clock is only drift, and the axis is not corrected for it. */
const LEAST_SHIFT_MS = 500;

/**
 * Something that has been read, and its places in a sample's array. A level or a counter's rate
 * takes one place. An instrument takes two: its number and an over-range flag. An analog input
 * takes three: its volts, that flag and its step.
 */
export type TimelineChannel = { index: number; width: number } & (
  | { signal: Signal; /** The range that it was last read with. */ range?: AnalogRange }
  | { source: string; unit: string }
);

type InstrumentChannel = Extract<TimelineChannel, { source: string }>;

/** A value, and its place in a sample. */
type Placed = [index: number, value: number | undefined];

function valuesOf({ signal, reading }: SignalReading): (number | undefined)[] {
  const { value, rate, isOverRange = false, step } = reading;
  if (signal.kind === 'relay' || signal.kind === 'line') return [value];
  if (signal.kind === 'counter') return [rate];
  return signal.kind === 'analog' ? [value, Number(isOverRange), step] : [];
}

/** The latest samples. Their times are monotonic, so setting the computer's clock moves none. */
export class Timeline {
  readonly #samples = new Ring<Sample>(TIMELINE_CAPACITY);
  readonly #signals = new Map<string, TimelineChannel>();
  readonly #instruments: InstrumentChannel[] = [];
  readonly #origin = Date.now() - now();
  readonly #clockShifts: ClockShift[] = [];
  /** When each relay's latest pulse edge was drawn, by its id. */
  readonly #edgeTimes = new Map<string, number>();
  #width = 1;
  /** The time of the last sample, unless a gap has followed it. */
  #lastTime?: number;

  constructor(samples: Samples) {
    samples.on('sample', (taken) => this.#add(taken));
    samples.on('edge', (edges) => this.#addEdges(edges));
    samples.on('gap', () => this.addGap());
  }

  get nextId(): number {
    return this.#samples.nextId;
  }

  get channels(): TimelineChannel[] {
    return [...this.#signals.values(), ...this.#instruments];
  }

  /** Breaks the traces, so that no line is drawn across a time when nothing was read. */
  addGap(): void {
    if (this.#lastTime !== undefined) this.#samples.push([this.#lastTime]);
    this.#lastTime = undefined;
  }

  page(startId: number): Omit<TimelinePage, 'charts'> {
    const { nextId, capacity } = this.#samples;
    return {
      samples: this.#samples.slice(startId),
      clockShifts: this.#clockShifts,
      nextId,
      capacity,
    };
  }

  #add({ signals, instruments }: SampleReadings): void {
    // A round is announced at its end, so it can hold a relay's state from before an edge.
    const current = [...signals.values()].filter(
      ({ signal, askedAt }) => askedAt >= (this.#edgeTimes.get(signal.id) ?? -Infinity),
    );
    this.#push([
      ...current.flatMap((read) => this.#placeSignal(read, valuesOf(read))),
      ...instruments.flatMap((reading) => this.#placeInstrument(reading)),
    ]);
  }

  #addEdges(edges: readonly SignalValue[]): void {
    for (const [{ id }] of edges) this.#edgeTimes.set(id, now());
    this.#push(edges.flatMap(([signal, state]) => this.#placeSignal({ signal }, [state])));
  }

  #push(placed: readonly Placed[]): void {
    if (placed.length === 0) return;
    const time = (this.#lastTime = this.#origin + now());
    const aheadMs = Date.now() - time;
    if (Math.abs(aheadMs - (this.#clockShifts.at(-1)?.[1] ?? 0)) > LEAST_SHIFT_MS) {
      this.#clockShifts.push([time, aheadMs]);
    }
    const sample: Sample = [time, ...Array<null>(this.#width - 1).fill(null)];
    for (const [index, value] of placed) sample[index] = value ?? null;
    this.#samples.push(sample);
  }

  #placeSignal(
    { signal, range }: Pick<SignalReading, 'signal' | 'range'>,
    values: readonly (number | undefined)[],
  ): Placed[] {
    if (values.length === 0) return [];
    const index = this.#signals.get(signal.id)?.index ?? this.#widen(values.length);
    this.#signals.set(signal.id, { index, width: values.length, signal, range });
    return values.map((value, i) => [index + i, value]);
  }

  /** Places a reading. A meter that changes its prefix stays on one trace, in its first unit. */
  #placeInstrument(reading: InstrumentReading): Placed[] {
    const { source, unit, decimal } = reading;
    const powerTo = (channel: InstrumentChannel): number => powerBetween(unit, channel.unit) ?? NaN;
    let channel = this.#instruments.findLast(
      (it) => it.source === source && (!decimal || !Number.isNaN(powerTo(it))),
    );
    if (!channel) {
      if (this.#instruments.length >= MOST_INSTRUMENT_CHANNELS) return [];
      channel = { index: this.#widen(2), width: 2, source, unit };
      this.#instruments.push(channel);
    }
    // An overload has no value, only its flag.
    if (!decimal) return [[channel.index + 1, 1]];
    return [[channel.index, numberOf(shiftPoint(decimal, powerTo(channel)))]];
  }

  #widen(places: number): number {
    this.#width += places;
    return this.#width - places;
  }
}
