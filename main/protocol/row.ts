// The types of a model's command table: its rows, their arguments, and what each command does.

/** One thing on a unit that commands read or set. */
export interface Signal {
  /** The id is unique within a model: K0, PA3, C1, AN0, WD. */
  id: string;
  kind: 'relay' | 'line' | 'counter' | 'analog' | 'setting' | 'directions';
  label: string;
  /** The name of each of a setting's values, indexed by the value. */
  options?: readonly string[];
  caveat?: string;
}

export type SignalValue = readonly [signal: Signal, value: number];

/** A reply is a number of fixed width, with leading zeros. */
export interface ReplyShape {
  digits: number;
  radix: 2 | 10;
  max: number;
}

export interface AnalogRange {
  bipolar: boolean;
  fullScaleVolts: number;
  calibrates: boolean;
}

export interface Query extends ReplyShape {
  reads: readonly Signal[];
  /** The value of each signal in `reads`, in that order. Analog values are in volts. */
  values(number: number): number[];
  meaning(number: number): string;
  range?: AnalogRange;
  /** Whether this number is at the end of the range, so that the input may be beyond it. */
  isOverRange?(number: number): boolean;
}

/** What a command does with one particular argument. */
export interface Action {
  description: string;
  sets?: readonly SignalValue[];
  query?: Query;
  stream?: 'start' | 'stop';
}

export interface Argument {
  /** Every accepted spelling, with its value. The first spelling of a value is the usual one. */
  spellings: ReadonlyMap<string, number>;
  example: string;
  /** The range as the reference shows it: "n = 0-3". */
  range: string;
  /** Ends the sentence "the ADU200 …" when the argument is wrong: "has relays 0-3". */
  limit: string;
}

/** One line of a manual's command table. */
export interface Row {
  /** The verb in capitals, then any argument in lower case: SKn. */
  syntax: string;
  group: string;
  summary: string;
  argument?: Argument;
  action(argument: number): Action;
}

export function verbOf(row: Row): string {
  return row.syntax.replace(/[a-z]+$/, '');
}

export function exampleOf(row: Row): string {
  return verbOf(row) + (row.argument?.example ?? '');
}

export function formatNumber(number: number, shape: Omit<ReplyShape, 'max'>): string {
  return number.toString(shape.radix).padStart(shape.digits, '0');
}

export function describeShape(shape: ReplyShape): string {
  const unit = shape.radix === 2 ? 'bit' : 'digit';
  const width = `${shape.digits} ${unit}${shape.digits === 1 ? '' : 's'}`;
  return `${width}, ${formatNumber(0, shape)}-${formatNumber(shape.max, shape)}`;
}
