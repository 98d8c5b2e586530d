import type { Reading } from '../../../preload/contract';
import type { RowSource } from '../../activities/recording';
import type { Cell } from '../../files/csv';
import { controlsOf } from '../../protocol/controls';
import type { Model } from '../../protocol/model';
import {
  gainOf,
  looksDisconnected,
  scaleAndRound,
  rounded,
  channelTitle,
  type Labels,
} from '../../protocol/names/scale';
import type { Signal } from '../../protocol/row';
import type { InstrumentReading, Samples, SampleReadings } from './samples';

interface Column {
  heading: string;
  signalId: string;
  pick(reading: Reading): number | undefined;
}

function rawColumns({ id, kind }: Signal): Column[] {
  const column = (suffix: string, pick: Column['pick']): Column => {
    return { heading: id + suffix, signalId: id, pick };
  };
  if (kind === 'analog') return [column('_volts', ({ value }) => rounded(value, 7))];
  const plain = column('', ({ value }) => value);
  if (kind === 'counter') return [plain, column('_per_s', ({ rate }) => rate && rounded(rate, 6))];
  return kind === 'relay' || kind === 'line' ? [plain] : [];
}

function overRangeColumns({ id, kind }: Signal): Column[] {
  const pick: Column['pick'] = ({ isOverRange }) => (isOverRange ? 1 : 0);
  return kind === 'analog' ? [{ heading: `${id}_over_range`, signalId: id, pick }] : [];
}

function labelledColumns({ id, kind }: Signal, labels: Labels): Column[] {
  const { name, scale } = { ...labels[id] };
  if (!name && !scale) return [];
  const column = (unit: string, pick: Column['pick']): Column => {
    return { heading: channelTitle(id, labels) + (unit && ` (${unit})`), signalId: id, pick };
  };
  const unit = scale ? scale.unit || 'scaled' : kind === 'analog' ? 'V' : '';
  const amount = column(unit, ({ value, total = value, step, isOverRange }) => {
    if (isOverRange) return undefined;
    return scale ? scaleAndRound(scale, total, step) : rounded(value, 7);
  });
  if (kind !== 'counter' || !scale) return [amount];
  return [amount, column(`${unit}/s`, ({ rate }) => rate && rounded(rate * gainOf(scale), 6))];
}

function disconnectedColumns({ id, kind }: Signal, labels: Labels): Column[] {
  const scale = labels[id]?.scale;
  if (kind !== 'analog' || !scale || !looksDisconnected(scale, 0)) return [];
  const pick: Column['pick'] = ({ value }) => Number(looksDisconnected(scale, value));
  return [{ heading: `${id}_looks_disconnected`, signalId: id, pick }];
}

const INSTRUMENT_HEADINGS = ['rs232_source', 'rs232_value', 'rs232_unit', 'rs232_over_range'];

const instrumentCells = ({ source, value, unit, quality }: InstrumentReading): Cell[] =>
  quality === 'good' ? [source, value, unit, 0] : [source, undefined, unit, 1];

/** The rows of a Panel recording. Raw columns come first, so that naming a channel moves none. */
export function sampleRows(samples: Samples, model: Model, labels: Labels): RowSource {
  const controls = controlsOf(model);
  const columns = [
    ...controls.flatMap(rawColumns),
    ...controls.flatMap(overRangeColumns),
    ...controls.flatMap((signal) => labelledColumns(signal, labels)),
  ];
  const lastColumns = controls.flatMap((signal) => disconnectedColumns(signal, labels));
  const instrumentHeadings = model.data.rs232 === 'no' ? [] : INSTRUMENT_HEADINGS;
  const noInstrument = instrumentHeadings.map(() => undefined);
  return {
    noun: 'sample',
    headings: columns.map(({ heading }) => heading),
    lastHeadings: [...instrumentHeadings, ...lastColumns.map(({ heading }) => heading)],
    subscribe(addRow) {
      const listener = ({ signals, instruments }: SampleReadings): void => {
        const cellOf = (column: Column): Cell => {
          const reading = signals.get(column.signalId)?.reading;
          return reading && column.pick(reading);
        };
        const [cells, last] = [columns.map(cellOf), lastColumns.map(cellOf)];
        if (cells.some((cell) => cell !== undefined)) addRow(cells, [...noInstrument, ...last]);
        for (const reading of instruments) addRow(cells, [...instrumentCells(reading), ...last]);
      };
      samples.on('sample', listener);
      return () => samples.off('sample', listener);
    },
  };
}
