import type { TimelineChart } from '../../../preload/contract';
import { applyScale, gainOf, titleOf, type Labels, type Scale } from '../../protocol/names/scale';
import type { Signal } from '../../protocol/row';
import type { Round } from './round';
import { indexInSample } from './timeline';

const ORDER: Signal['kind'][] = ['analog', 'relay', 'line', 'counter'];
const LEVELS = 'Relays and inputs';

/** It states the axis in full, so traces with the same title can share one. */
function chartTitle({ id, kind }: Signal, scale: Scale | undefined, round: Round): string {
  if (kind === 'counter') return `Counters, ${scale ? scale.unit || 'scaled' : 'events'} a second`;
  const range = round.rangeOf(id);
  if (!range) return LEVELS;
  const span = `${range.bipolar ? '±' : '0 to '}${range.fullScale}`;
  if (!scale) return `Volts, range ${span}`;
  const meant = `${scale.from.join(' to ')} V as ${scale.to.join(' to ')} ${scale.unit}`.trim();
  return `${meant}, range ${span}`;
}

/** The charts of the signals that Live reads. */
export function chartsOf(
  signals: readonly Signal[],
  round: Round,
  labels: Labels,
): TimelineChart[] {
  const watched = round.watched.flatMap(({ signalIds }) => signalIds);
  const charts = new Map<string, TimelineChart>();
  for (const signal of ORDER.flatMap((kind) => signals.filter((it) => it.kind === kind))) {
    if (!watched.includes(signal.id)) continue;
    const { scale } = { ...labels[signal.id] };
    const title = chartTitle(signal, scale, round);
    const chart = charts.get(title) ?? { title, hasLanes: title === LEVELS, traces: [] };
    const index = indexInSample(signals, signal);
    const isAnalog = signal.kind === 'analog';
    chart.traces.push({
      label: titleOf(signal.id, labels),
      index,
      overRangeIndex: isAnalog ? index + 1 : undefined,
      gain: scale ? gainOf(scale) : 1,
      offset: scale && isAnalog ? applyScale(scale, 0) : 0,
    });
    charts.set(title, chart);
  }
  return [...charts.values()];
}
