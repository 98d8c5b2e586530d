// What a user calls a unit's channels, and what their values stand for. The window's settings and a
// script's name lines are the two sources of this data.

/** A linear scale, such as 0 to 10 V for 0 to 16 bar. `from` is in volts or events. */
export interface Scale {
  from: [number, number];
  to: [number, number];
  unit: string;
}

export interface ChannelLabel {
  name?: string;
  scale?: Scale;
}

/** Channel labels, keyed by signal id. */
export type Labels = Readonly<Record<string, ChannelLabel>>;

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Adds to 14 digits of the larger term, so that 1000 - 999.9 is 0.1 without binary noise. */
function sum(a: number, b: number): number {
  const orderOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
  const lost = Math.max(orderOf(a), orderOf(b)) - orderOf(a + b);
  return rounded(a + b, lost > 0 ? Math.max(14 - lost, 1) : 14);
}

export const gainOf = ({ from, to }: Scale): number => sum(to[1], -to[0]) / sum(from[1], -from[0]);

/** Scales a value without binary noise, so that 3 events of 0.1 L meet a limit of 0.3 L. */
export const applyScale = (scale: Scale, value: number): number =>
  sum(scale.to[0], rounded(sum(value, -scale.from[0]) * gainOf(scale), 14));

/**
 * Gives how many decimals of a scaled value are meaningful: -1 means tens. For an analog input,
 * `step` is the volts of one count, and the last digit is no finer than that. With no `step` the
 * value is a count of events, and there are enough decimals to show each event.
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

/** Gives the scaled value as it is shown and recorded. */
export const scaleAndRound = (scale: Scale, value: number, step: number | undefined): number =>
  roundTo(applyScale(scale, value), decimalsOf(scale, step));

/**
 * Whether an analog input's sensor seems to be disconnected. A sensor whose scale lies wholly above
 * 0 V, such as 0.4 to 2 V, never gives less than half its lower point.
 */
export function looksDisconnected({ from }: Scale, volts: number): boolean {
  const lowest = Math.min(...from);
  return lowest > 0 && volts < lowest / 2;
}

/** Formats a scaled value with its unit, as in "8.25 bar". */
export const formatScaled = (scale: Scale, value: number, step: number | undefined): string =>
  `${scaleAndRound(scale, value, step)} ${scale.unit}`.trim();

/** Gives a channel's id, followed by its name if it has one: "K2 Pump". */
export const channelTitle = (id: string, labels: Labels): string =>
  `${id} ${labels[id]?.name ?? ''}`.trim();
