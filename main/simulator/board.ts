import { SimulatedInput } from './input';

const DEBOUNCE_MS = [10, 1, 0.1];

/** The state of a simulated unit's hardware. */
export class Board {
  /** Bit 0 is K0. */
  relays = 0;
  readonly inputs: readonly SimulatedInput[];
  readonly settings = { DB: 1, SB: 0, WD: 0, PU: 0 };
  /** The ADU100's port A: a set bit in `directions` is an input. */
  directions = 0b1111;
  outputs = 0;
  /** The ADU100's second counter on PA0, which has no debounce. */
  readonly highSpeedInput = new SimulatedInput(() => 0);
  readonly volts: number[];
  isStreaming = false;

  constructor(inputCount: number, volts: readonly number[]) {
    const debounceMs = (): number => DEBOUNCE_MS[this.settings.DB] ?? 0;
    this.inputs = Array.from({ length: inputCount }, () => new SimulatedInput(debounceMs));
    this.volts = [...volts];
  }

  /** Puts a steady level, or a square wave of that many hertz, on an input. */
  drive(line: number, signal: boolean | number): void {
    const wired = [this.inputs[line], line === 0 ? this.highSpeedInput : undefined];
    for (const input of wired) {
      if (!input) continue;
      if (typeof signal === 'number') input.hertz = signal;
      else input.isHigh = signal;
    }
  }

  /** The level on every line, PA0 in bit 0 and PB0 in bit 4. */
  get levels(): number {
    const applied = this.inputs.reduce((bits, input, i) => bits | (Number(input.isHigh) << i), 0);
    const driven = ~this.directions & 0b1111;
    return (applied & ~driven) | (this.outputs & driven);
  }
}
