import { inputName, type Fault } from './faults';
import { SimulatedInput } from './input';

const DEBOUNCE_MS = [10, 1, 0.1];

const isSet = (bits: number, n: number): boolean => ((bits >> n) & 1) === 1;

/** The state of a simulated unit's hardware. In each number of bits, bit 0 is K0 or PA0. */
export class Board {
  readonly inputs: readonly SimulatedInput[];
  readonly settings = { DB: 1, SB: 0, WD: 0, PU: 0 };
  /** The ADU100's port A: a set bit in `directions` is an input. */
  directions = 0b1111;
  outputs = 0;
  /** The ADU100's second counter on PA0, which has no debounce. */
  readonly highSpeedInput = new SimulatedInput(() => 0);
  readonly volts: number[];
  isStreaming = false;
  /** When a wired contact makes and breaks, after its coil has switched. An odd number of times. */
  bounceMs: readonly number[] = [5, 7, 9];

  #relays = 0;
  /** The level that something outside puts on each input. */
  #applied = 0;
  /** Where each armature is, which trails its relay's bit. */
  #armatures = 0;
  #isLoopedBack = false;
  #fault?: Fault;

  constructor(inputCount: number, volts: readonly number[]) {
    const debounceMs = (): number => DEBOUNCE_MS[this.settings.DB] ?? 0;
    this.inputs = Array.from({ length: inputCount }, () => new SimulatedInput(debounceMs));
    this.volts = [...volts];
  }

  /** The relays by the unit's own account, which knows nothing of their contacts. */
  get relays(): number {
    return (this.#relays & ~this.#faulty('takes no command')) | this.#faulty('never releases');
  }

  set relays(relays: number) {
    const before = this.relays;
    this.#relays = relays;
    const moved = before ^ this.relays;
    if (!this.#isLoopedBack || !moved) return;
    for (const ms of this.bounceMs) {
      setTimeout(() => {
        this.#armatures ^= moved;
        this.#settle();
      }, ms).unref();
    }
  }

  /** The contacts that conduct, as a meter would find them. */
  get contacts(): number {
    const coils = this.#isLoopedBack ? this.#armatures : this.relays;
    const pulled = coils | ((coils & this.#faulty('coil bridged')) << 1);
    return (pulled & ~this.#faulty('contact dead')) | this.#faulty('contact welded');
  }

  /** Whether each contact is wired to the input of its number. */
  get isLoopedBack(): boolean {
    return this.#isLoopedBack;
  }

  set isLoopedBack(isLoopedBack: boolean) {
    if (isLoopedBack && !this.#isLoopedBack) this.#armatures = this.relays;
    this.#isLoopedBack = isLoopedBack;
    this.#settle();
  }

  get fault(): Fault | undefined {
    return this.#fault;
  }

  set fault(fault: Fault | undefined) {
    const before = this.relays;
    this.#fault = fault;
    this.#armatures ^= before ^ this.relays;
    this.#settle();
  }

  has(channel: string, kind: Fault['kind']): boolean {
    return this.#fault?.channel === channel && this.#fault.kind === kind;
  }

  /** Puts a steady level, or a square wave of that many hertz, on an input. */
  drive(line: number, signal: boolean | number): void {
    if (typeof signal === 'boolean') {
      this.#applied = (this.#applied & ~(1 << line)) | (Number(signal) << line);
    }
    for (const input of this.#sensing(line)) input.hertz = typeof signal === 'number' ? signal : 0;
    this.#settle();
  }

  /** What `drive` has put on an input as a steady level. */
  isDrivenHigh(line: number): boolean {
    return isSet(this.#applied, line);
  }

  /** The level on every line. */
  get levels(): number {
    const sensed = this.inputs.reduce((bits, input, i) => bits | (Number(input.isHigh) << i), 0);
    const driven = ~this.directions & 0b1111;
    return (sensed & ~driven) | (this.outputs & driven & ~this.#faulty('output dead', inputName));
  }

  #settle(): void {
    let levels = this.#applied | (this.#isLoopedBack ? this.contacts : 0);
    const bridge = this.#faulty('bridged', inputName) * 0b11;
    if (levels & bridge) levels |= bridge;
    levels = (levels & ~this.#faulty('dead', inputName)) | this.#faulty('stuck high', inputName);
    for (const line of this.inputs.keys()) {
      for (const input of this.#sensing(line)) if (!input.hertz) input.isHigh = isSet(levels, line);
    }
  }

  #sensing(line: number): SimulatedInput[] {
    return [this.inputs[line] ?? [], line === 0 ? this.highSpeedInput : []].flat();
  }

  /** The bit of the relay or input that has this fault, or 0. */
  #faulty(kind: Fault['kind'], nameOf = (n: number): string => `K${n}`): number {
    if (this.#fault?.kind !== kind) return 0;
    const n = [0, 1, 2, 3, 4, 5, 6, 7].find((each) => this.has(nameOf(each), kind));
    return n === undefined ? 0 : 1 << n;
  }
}
