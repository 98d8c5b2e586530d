import * as v from 'valibot';
import { action, channel, productId, unitId, whole } from './channel';

/** What is wired to a simulated unit. */
export interface SimulatorView {
  inputs: { isHigh: boolean; hertz: number }[];
  volts: number[];
  hasRs232: boolean;
  isLoopedBack: boolean;
  /** The faults that can be simulated on this unit. */
  faults: readonly { channel: string; kind: string }[];
  /** The index of the simulated fault in `faults`, or -1 for none. */
  fault: number;
  /** The stream's rate. It is absent on a model with no stream. */
  packetsPerSecond?: number;
}

export const simulatorChannels = {
  /** Answers with the new unit's id. */
  simulate: channel<number>('action')({ productId }),
  plugSimulated: action({ unitId, isPlugged: v.boolean() }),
  driveSimulated: action({
    unitId,
    drive: v.variant('to', [
      v.strictObject({
        to: v.literal('input'),
        line: whole(0, 7),
        signal: v.union([v.boolean(), whole(0, 250_000)]),
      }),
      v.strictObject({
        to: v.literal('analog'),
        channel: whole(0, 2),
        volts: v.pipe(v.number(), v.finite()),
      }),
      v.strictObject({ to: v.literal('relays'), isLoopedBack: v.boolean() }),
      v.strictObject({ to: v.literal('hardware'), fault: whole(-1) }),
      v.strictObject({ to: v.literal('stream'), packetsPerSecond: whole(1, 10_000) }),
    ]),
  }),
};
