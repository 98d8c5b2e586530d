// Groups the timeline's channels into charts, and words their values for the legend.

import type { Sample, TimelineChart, Trace } from '../../../preload/contract';
import {
  applyScale,
  formatScaled,
  gainOf,
  looksDisconnected,
  channelTitle,
  type Labels,
  type Scale,
} from '../../protocol/names/scale';
import type { Signal } from '../../protocol/row';
import { formatVolts } from '../../protocol/rows/analog';
import { formatRate, formatScaledRate } from './reading-text';
import type { TimelineChannel } from './timeline';

const ORDER = ['analog', 'instrument', 'relay', 'line', 'counter'];
const LEVELS = 'Relays and inputs';

const kindOf = (channel: TimelineChannel): string =>
  'signal' in channel ? channel.signal.kind : 'instrument';

const scaleOf = (channel: TimelineChannel, labels: Labels): Scale | undefined =>
  'signal' in channel ? labels[channel.signal.id]?.scale : undefined;

/** A chart's title states its axis in full, so traces with the same title can share a chart. */
function chartTitle(channel: TimelineChannel, scale: Scale | undefined): string {
  if ('source' in channel) return channel.unit ? `RS232, ${channel.unit}` : 'RS232';
  const { signal, range } = channel;
  if (signal.kind === 'counter') {
    if (scale?.unit) return `Counters, ${scale.unit}/s`;
    return `Counters, ${scale ? 'scaled' : 'events'} a second`;
  }
  if (!range) return LEVELS;
  const span = `${range.bipolar ? '±' : '0 to '}${formatVolts(range.fullScaleVolts, 4)}`;
  if (!scale) return `Volts, range ${span}`;
  const meant = `${scale.from.join(' to ')} V as ${scale.to.join(' to ')} ${scale.unit}`.trim();
  return `${meant}, range ${span}`;
}

function traceOf(channel: TimelineChannel, labels: Labels): Trace {
  const [{ index, width }, kind, scale] = [channel, kindOf(channel), scaleOf(channel, labels)];
  return {
    label: 'signal' in channel ? channelTitle(channel.signal.id, labels) : channel.source,
    index,
    width,
    overRangeIndex: kind === 'analog' || kind === 'instrument' ? index + 1 : undefined,
    gain: scale ? gainOf(scale) : 1,
    offset: scale && kind === 'analog' ? applyScale(scale, 0) : 0,
  };
}

/** The charts of all that has been read. Those with a named channel or an instrument come first. */
export function chartsOf(
  channels: readonly TimelineChannel[],
  signals: readonly Signal[],
  labels: Labels,
): TimelineChart[] {
  const rankOf = (channel: TimelineChannel): number =>
    ORDER.indexOf(kindOf(channel)) * signals.length +
    signals.findIndex(({ id }) => 'signal' in channel && channel.signal.id === id);
  const charts = new Map<string | number, TimelineChart>();
  for (const channel of channels.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const title = chartTitle(channel, scaleOf(channel, labels));
    const hasLanes = title === LEVELS;
    // Nothing says that two bare numbers measure the same thing.
    const key = 'source' in channel && !channel.unit ? channel.index : title;
    const chart = charts.get(key) ?? { title, hasLanes, isNamed: false, traces: [] };
    chart.isNamed ||= 'source' in channel || channel.signal.id in labels;
    chart.traces.push(traceOf(channel, labels));
    charts.set(key, chart);
  }
  return [...charts.values()].sort((a, b) => Number(b.isNamed) - Number(a.isNamed));
}

function describe(
  channel: TimelineChannel,
  sample: Sample,
  scale: Scale | undefined,
): string | undefined {
  const kind = kindOf(channel);
  const [value, flag, step] = sample.slice(channel.index).map((it) => it ?? undefined);
  if ((kind === 'analog' || kind === 'instrument') && flag) return 'over range';
  if (value === undefined) return;
  if ('source' in channel) return `${value} ${channel.unit}`.trim();
  if (kind === 'relay' || kind === 'line') return String(value);
  const raw = kind === 'analog' ? formatVolts(value) : formatRate(value);
  if (!scale) return raw;
  if (kind !== 'analog') return `${formatScaledRate(scale, value)} (${raw})`;
  if (looksDisconnected(scale, value)) return `looks disconnected (${raw})`;
  return `${formatScaled(scale, value, step)} (${raw})`;
}

/** A sample's values in words, by trace index. A scaled value is followed by the raw one. */
export const legendOf = (
  channels: readonly TimelineChannel[],
  sample: Sample,
  labels: Labels,
): Record<number, string | undefined> =>
  Object.fromEntries(channels.map((it) => [it.index, describe(it, sample, scaleOf(it, labels))]));
