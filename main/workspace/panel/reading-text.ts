// Formats readings in one place, so that the Panel's cards and the timeline's legend agree.
import type { Reading } from '../../../preload/contract';
import {
  formatScaled,
  gainOf,
  looksDisconnected,
  rounded,
  type Scale,
} from '../../protocol/names/scale';
import type { SignalReading } from './readings';

export const formatRate = (rate: number): string => `${rate.toFixed(rate < 100 ? 1 : 0)}/s`;

export const formatScaledRate = (scale: Scale, rate: number): string =>
  `${rounded(rate * gainOf(scale), 3)} ${scale.unit}/s`;

/** Adds the scaled value to a reading, unless it is over range, since it is then only a bound. */
export function withScale({ signal, reading }: SignalReading, scale: Scale | undefined): Reading {
  if (!scale || reading.isOverRange) return reading;
  const { value, total = value, step, rate } = reading;
  const perSecond = rate === undefined ? rate : formatScaledRate(scale, rate);
  const text = formatScaled(scale, total, step);
  const isWireOff = signal.kind === 'analog' && looksDisconnected(scale, value);
  return { ...reading, scaled: { text, rate: perSecond, looksDisconnected: isWireOff } };
}
