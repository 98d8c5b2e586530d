import type { Reading } from '../../../preload/contract';
import type { RowSource } from '../../activities/recording';
import { gainOf, resolved, rounded, titleOf, type Labels } from '../../protocol/names/scale';
import type { Signal } from '../../protocol/row';
import type { Timeline } from './timeline';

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
    return { heading: titleOf(id, labels) + (unit && ` (${unit})`), signalId: id, pick };
  };
  const unit = scale ? scale.unit || 'scaled' : kind === 'analog' ? 'V' : '';
  const amount = column(unit, ({ value, total = value, step, isOverRange }) => {
    if (isOverRange) return undefined;
    return scale ? resolved(scale, total, step) : rounded(value, 7);
  });
  if (kind !== 'counter' || !scale) return [amount];
  return [amount, column(`${unit}/s`, ({ rate }) => rate && rounded(rate * gainOf(scale), 6))];
}

/** The columns of a recording. The raw ones come first, so that no name can move one. */
export function sampleRows(
  timeline: Timeline,
  signals: readonly Signal[],
  labels: Labels,
): RowSource {
  const columns = [
    ...signals.flatMap(rawColumns),
    ...signals.flatMap(overRangeColumns),
    ...signals.flatMap((signal) => labelledColumns(signal, labels)),
  ];
  return {
    noun: 'sample',
    headings: columns.map(({ heading }) => heading),
    subscribe: (addRow) =>
      timeline.subscribe((readings) =>
        addRow(
          columns.map((column) => {
            const reading = readings.get(column.signalId);
            return reading && column.pick(reading);
          }),
        ),
      ),
  };
}
