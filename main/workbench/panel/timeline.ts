import { CsvRecorder } from '../../files/csv-recorder';
import type { Signal } from '../../protocol/row';
import { nameUnit } from '../../transport/transport';
import { Recording } from '../recording';
import { Ring } from '../ring';
import type { UnitAccess } from '../unit-access';
import type { Reading } from './readings';

const TIMELINE_CAPACITY = 20_000;

export interface Trace {
  label: string;
  /** Traces of one kind share a chart. */
  kind: 'level' | 'rate' | 'volts';
}

/** The time, then each trace's value, or null where there was no reading. */
export type Sample = [time: number, ...values: (number | null)[]];

export interface TimelinePage {
  traces: Trace[];
  samples: Sample[];
  nextId: number;
  capacity: number;
}

interface Column {
  heading: string;
  trace?: Trace;
  signalId: string;
  pick(reading: Reading): number | undefined;
}

const rounded = (value: number | undefined, digits: number): number | undefined =>
  value === undefined ? value : Number(value.toPrecision(digits));

function columnsOf({ id, kind }: Signal): Column[] {
  const plain = { heading: id, signalId: id, pick: ({ value }: Reading) => value };
  switch (kind) {
    case 'relay':
    case 'line':
      return [{ ...plain, trace: { label: id, kind: 'level' } }];
    case 'counter':
      return [
        plain,
        {
          heading: `${id}_per_s`,
          signalId: id,
          trace: { label: id, kind: 'rate' },
          pick: ({ rate }) => rounded(rate, 6),
        },
      ];
    case 'analog':
      return [
        {
          heading: `${id}_volts`,
          signalId: id,
          trace: { label: id, kind: 'volts' },
          pick: ({ value }) => rounded(value, 7),
        },
      ];
    default:
      return [];
  }
}

/** One sample for each round of reads, kept for the chart and written to any recording. */
export class Timeline {
  readonly recording: Recording<{ file: CsvRecorder }>;
  readonly #columns: Column[];
  readonly #samples = new Ring<Sample>(TIMELINE_CAPACITY);
  #endsInGap = true;

  constructor(
    private readonly access: UnitAccess,
    signals: readonly Signal[],
  ) {
    this.#columns = signals.flatMap(columnsOf);
    const header = ['time', 'unit', ...this.#columns.map(({ heading }) => heading)];
    this.recording = new Recording(access, async (path, onFailure) => ({
      file: await CsvRecorder.create(path, header, onFailure),
    }));
  }

  get nextId(): number {
    return this.#samples.nextId;
  }

  add(readingOf: (signalId: string) => Reading | undefined): void {
    const time = Date.now();
    const values = this.#columns.map((column) => {
      const reading = readingOf(column.signalId);
      return (reading && column.pick(reading)) ?? null;
    });
    const unit = nameUnit(this.access.unit);
    this.recording.recorder?.file.add([new Date(time).toISOString(), unit, ...values]);
    this.#push(time, values);
    this.#endsInGap = false;
  }

  /** Breaks the traces, so that no line is drawn across a time when nothing was read. */
  addGap(): void {
    if (!this.#endsInGap)
      this.#push(
        Date.now(),
        this.#columns.map(() => null),
      );
    this.#endsInGap = true;
  }

  page(startId: number): TimelinePage {
    const traces = this.#columns.flatMap(({ trace }) => trace ?? []);
    const { nextId, capacity } = this.#samples;
    return { traces, samples: this.#samples.slice(startId), nextId, capacity };
  }

  #push(time: number, values: (number | null)[]): void {
    this.#samples.push([time, ...values.filter((_, i) => this.#columns[i]?.trace)]);
    this.access.changed();
  }
}
