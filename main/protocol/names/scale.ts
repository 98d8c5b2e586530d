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

export const gainOf = ({ from, to }: Scale): number => (to[1] - to[0]) / (from[1] - from[0]);

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Without the noise of binary fractions, so that 3 events of 0.1 L meet a limit of 0.3 L. */
export const applyScale = (scale: Scale, value: number): number =>
  rounded(scale.to[0] + rounded((value - scale.from[0]) * gainOf(scale), 14), 14);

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
export const resolved = (scale: Scale, value: number, step: number | undefined): number =>
  roundTo(applyScale(scale, value), decimalsOf(scale, step));

/** "8.25 bar". */
export const formatScaled = (scale: Scale, value: number, step: number | undefined): string =>
  `${resolved(scale, value, step)} ${scale.unit}`.trim();

/** "K2 Pump", or "K2". */
export const titleOf = (id: string, labels: Labels): string =>
  `${id} ${labels[id]?.name ?? ''}`.trim();
