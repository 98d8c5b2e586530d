// What a user calls a unit's channels, and what their values stand for. The window's settings and a
// script's name lines are the two sources of this data.

/** A straight line through two points: 0 to 10 V as 0 to 16 bar. `from` is in volts or events. */
export interface Scale {
  from: [number, number];
  to: [number, number];
  unit: string;
}

export interface ChannelLabel {
  name?: string;
  scale?: Scale;
}

/** By signal id. */
export type Labels = Readonly<Record<string, ChannelLabel>>;

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** To 14 digits of the larger term. What cancels leaves only noise behind it: 1000 - 999.9 is 0.1. */
function sum(a: number, b: number): number {
  const orderOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
  const lost = Math.max(orderOf(a), orderOf(b)) - orderOf(a + b);
  return rounded(a + b, lost > 0 ? Math.max(14 - lost, 1) : 14);
}

export const gainOf = ({ from, to }: Scale): number => sum(to[1], -to[0]) / sum(from[1], -from[0]);

/** Without the noise of binary fractions, so that 3 events of 0.1 L meet a limit of 0.3 L. */
export const applyScale = (scale: Scale, value: number): number =>
  sum(scale.to[0], rounded(sum(value, -scale.from[0]) * gainOf(scale), 14));

/**
 * How many decimals mean something, which is below 0 for tens and hundreds. `step` is the volts of one
 * count of the converter, and the last digit is no finer. With no step it is a count of events, each of which shows.
 */
export function decimalsOf(scale: Scale, step: number | undefined): number {
  const scaledStep = rounded(Math.abs(gainOf(scale)) * (step ?? 1), 12);
  const decimals = -Math.log10(scaledStep);
  if (step !== undefined) return Math.floor(decimals);
  const least = Math.max(Math.ceil(decimals), 0);
  return [least, least + 1, least + 2].find((n) => roundTo(scaledStep, n) === scaledStep) ?? least;
}

export function roundTo(value: number, decimals: number): number {
  const factor = 10 ** decimals;
  return rounded(Math.round(value * factor) / factor, 14) + 0;
}

/** The scaled value as it is shown and recorded. */
export const scaleAndRound = (scale: Scale, value: number, step: number | undefined): number =>
  roundTo(applyScale(scale, value), decimalsOf(scale, step));

/**
 * Whether an analog input's sensor seems to have its wire off. A sensor whose scale lies wholly above 0 V,
 * such as 0.4 to 2 V, never gives less than half its lower point.
 */
export function looksDisconnected({ from }: Scale, volts: number): boolean {
  const lowest = Math.min(...from);
  return lowest > 0 && volts < lowest / 2;
}

/** "8.25 bar". */
export const formatScaled = (scale: Scale, value: number, step: number | undefined): string =>
  `${scaleAndRound(scale, value, step)} ${scale.unit}`.trim();

/** "K2 Pump", or "K2". */
export const channelTitle = (id: string, labels: Labels): string =>
  `${id} ${labels[id]?.name ?? ''}`.trim();
