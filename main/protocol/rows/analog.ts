import type { AnalogRange, Argument, Row, Signal } from '../row';
import { pick } from './arguments';

const MAX_COUNT = 65535;

/** The full scale in volts, indexed by channel and then by gain. */
type FullScales = readonly Readonly<Record<number, number>>[];

export function formatVolts(volts: number, significantDigits = 6): string {
  const [value, unit] = volts !== 0 && Math.abs(volts) < 0.1 ? [volts * 1000, 'mV'] : [volts, 'V'];
  return `${Number(value.toPrecision(significantDigits))} ${unit}`;
}

function describeRange({ bipolar, fullScaleVolts }: AnalogRange): string {
  return `${bipolar ? '±' : '0 to '}${formatVolts(fullScaleVolts, 4)}`;
}

function toVolts(count: number, { bipolar, fullScaleVolts }: AnalogRange): number {
  const fraction = count / MAX_COUNT;
  return (bipolar ? 2 * fraction - 1 : fraction) * fullScaleVolts;
}

/** Gives the volts of one count. */
export const stepOf = ({ bipolar, fullScaleVolts }: AnalogRange): number =>
  ((bipolar ? 2 : 1) * fullScaleVolts) / MAX_COUNT;

/** A count at either end is over range, except a unipolar 0, which a grounded input reads. */
const isOverRange = (count: number, { bipolar }: AnalogRange): boolean =>
  count === MAX_COUNT || (bipolar && count === 0);

function describeCount(count: number, range: AnalogRange): string {
  const volts = formatVolts(toVolts(count, range));
  return isOverRange(count, range) ? `over range (${volts} or beyond)` : volts;
}

/** Makes the rows RUNng, RBNng, RUCng and RBCng. `gains` describes `fullScales` in words. */
export function analogInputs(fullScales: FullScales, gains: string): Row[] {
  const inputs = fullScales.flatMap((scales, channel) =>
    Object.entries(scales).map(([gain, volts]) => ({
      spelling: `${channel}${gain}`,
      channel,
      volts,
    })),
  );
  const argument: Argument = {
    spellings: new Map(inputs.map(({ spelling }, index) => [spelling, index])),
    example: '07',
    range: `channel n, gain g: ${gains}`,
    limit: `takes a channel and a gain here: ${gains}`,
  };

  const row = (bipolar: boolean, calibrates: boolean): Row => {
    const verb = calibrates ? 'Calibrates, then reads' : 'Reads';
    return {
      syntax: `R${bipolar ? 'B' : 'U'}${calibrates ? 'C' : 'N'}ng`,
      group: 'Analog inputs',
      summary: `${verb} analog input n, ${bipolar ? 'bipolar' : 'unipolar'}`,
      argument,
      action(index) {
        const { channel, volts } = pick(inputs, index);
        const signal: Signal = { id: `AN${channel}`, kind: 'analog', label: `AN${channel}` };
        const range = { bipolar, calibrates, fullScaleVolts: volts };
        return {
          description: `${verb} ${signal.id}, ${describeRange(range)}`,
          query: {
            digits: 5,
            radix: 10,
            max: MAX_COUNT,
            reads: [signal],
            range,
            values: (count) => [toVolts(count, range)],
            isOverRange: (count) => isOverRange(count, range),
            meaning: (count) => `${describeCount(count, range)} on ${signal.id}`,
          },
        };
      },
    };
  };
  return [row(false, false), row(true, false), row(false, true), row(true, true)];
}
