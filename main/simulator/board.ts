import { inputName, type Fault } from './faults';
import { SimulatedInput } from './input';

const DEBOUNCE_MS = [10, 1, 0.1];

const isSet = (bits: number, n: number): boolean => ((bits >> n) & 1) === 1;

/** The state of a simulated unit's hardware. In each bit mask, bit 0 is K0 or PA0. */
export class Board {
  readonly inputs: readonly SimulatedInput[];
  readonly settings = { DB: 1, SB: 0, WD: 0, PU: 0 };
  /** The directions of the ADU100's port A, in which a set bit is an input. */
  directions = 0b1111;
  outputs = 0;
  /** The ADU100's second counter on PA0, which has no debounce. */
  readonly highSpeedInput = new SimulatedInput(() => 0);
  readonly volts: number[];
  isStreaming = false;
  /** A wired contact toggles at these times after its coil switches. Their count must be odd. */
  bounceMs: readonly number[] = [5, 7, 9];

  #relays = 0;
  /** The level that something outside puts on each input. */
  #applied = 0;
  /** The position of each armature, which follows its relay's bit after `bounceMs`. */
  #armatures = 0;
  #isLoopedBack = false;
  #fault?: Fault;

  constructor(inputCount: number, volts: readonly number[]) {
    const debounceMs = (): number => DEBOUNCE_MS[this.settings.DB] ?? 0;
    this.inputs = Array.from({ length: inputCount }, () => new SimulatedInput(debounceMs));
    this.volts = [...volts];
  }

  /** The relay states that the firmware reports. A faulty contact does not show in them. */
  get relays(): number {
    return (
      (this.#relays & ~this.#faultMask('takes no command')) | this.#faultMask('never releases')
    );
  }

  set relays(relays: number) {
    const before = this.relays;
    this.#relays = relays;
    const moved = before ^ this.relays;
    if (!this.#isLoopedBack || !moved) return;
    for (const ms of this.bounceMs) {
      setTimeout(() => {
        this.#armatures ^= moved;
        this.#updateInputs();
      }, ms).unref();
    }
  }

  /** The contacts that conduct, as a meter would find them. */
  get contacts(): number {
    const coils = this.#isLoopedBack ? this.#armatures : this.relays;
    const pulled = coils | ((coils & this.#faultMask('coil bridged')) << 1);
    return (pulled & ~this.#faultMask('contact dead')) | this.#faultMask('contact welded');
  }

  /** Whether each contact is wired to the input of its number. */
  get isLoopedBack(): boolean {
    return this.#isLoopedBack;
  }

  set isLoopedBack(isLoopedBack: boolean) {
    if (isLoopedBack && !this.#isLoopedBack) this.#armatures = this.relays;
    this.#isLoopedBack = isLoopedBack;
    this.#updateInputs();
  }

  get fault(): Fault | undefined {
    return this.#fault;
  }

  set fault(fault: Fault | undefined) {
    const before = this.relays;
    this.#fault = fault;
    this.#armatures ^= before ^ this.relays;
    this.#updateInputs();
  }

  has(channel: string, kind: Fault['kind']): boolean {
    return this.#fault?.channel === channel && this.#fault.kind === kind;
  }

  /** Puts a steady level, or a square wave of that many hertz, on an input. */
  drive(line: number, signal: boolean | number): void {
    if (typeof signal === 'boolean') {
      this.#applied = (this.#applied & ~(1 << line)) | (Number(signal) << line);
    }
    for (const input of this.#inputsOn(line)) input.hertz = typeof signal === 'number' ? signal : 0;
    this.#updateInputs();
  }

  isDrivenHigh(line: number): boolean {
    return isSet(this.#applied, line);
  }

  /** The level of every line as the firmware reads it, whether it is an input or an output. */
  get levels(): number {
    const sensed = this.inputs.reduce((bits, input, i) => bits | (Number(input.isHigh) << i), 0);
    const driven = ~this.directions & 0b1111;
    return (
      (sensed & ~driven) | (this.outputs & driven & ~this.#faultMask('output dead', inputName))
    );
  }

  #updateInputs(): void {
    let levels = this.#applied | (this.#isLoopedBack ? this.contacts : 0);
    const bridge = this.#faultMask('bridged', inputName) * 0b11;
    if (levels & bridge) levels |= bridge;
    levels =
      (levels & ~this.#faultMask('dead', inputName)) | this.#faultMask('stuck high', inputName);
    for (const line of this.inputs.keys()) {
      for (const input of this.#inputsOn(line))
        if (!input.hertz) input.isHigh = isSet(levels, line);
    }
  }

  #inputsOn(line: number): SimulatedInput[] {
    return [this.inputs[line] ?? [], line === 0 ? this.highSpeedInput : []].flat();
  }

  /** Gives the bit of the relay or input that has this fault, or 0 if none has. */
  #faultMask(kind: Fault['kind'], nameOf = (n: number): string => `K${n}`): number {
    if (this.#fault?.kind !== kind) return 0;
    const n = [0, 1, 2, 3, 4, 5, 6, 7].find((each) => this.has(nameOf(each), kind));
    return n === undefined ? 0 : 1 << n;
  }
}
