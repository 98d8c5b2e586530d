import type { Labels } from '../names/scale';
import type { Action, Argument, Query, ReplyShape, Row, Signal, SignalValue } from '../row';
import { listOf } from '../text';
import { decimal, digit, nibble, pick, span, upTo } from './arguments';

/** A group of two-state lines, the lowest bit first. */
export interface Port {
  group: string;
  noun: string;
  /** What a sentence calls the whole port, such as "all relays". */
  whole: string;
  lines: readonly Signal[];
  switching(subject: string, bit: number): string;
}

export function relayPort(count: number): Port {
  return {
    group: 'Relays',
    noun: 'relay',
    whole: 'all relays',
    lines: upTo(count).map((n) => ({ id: `K${n}`, kind: 'relay', label: `K${n}` })),
    switching: (subject, bit) => `${bit ? 'Closes' : 'Opens'} ${subject}`,
  };
}

export function digitalPort(letter: 'A' | 'B', noun: 'input' | 'line' = 'input'): Port {
  return {
    group: noun === 'input' ? 'Inputs' : 'Digital lines',
    noun,
    whole: `port ${letter}`,
    lines: upTo(4).map((n) => ({ id: `P${letter}${n}`, kind: 'line', label: `P${letter}${n}` })),
    switching: (subject, bit) => `Drives ${subject} ${bit ? 'high' : 'low'}`,
  };
}

export function bothPorts(low: Port, high: Port): Port {
  return { ...low, whole: `${low.whole} and ${high.whole}`, lines: [...low.lines, ...high.lines] };
}

const bitsOf = (lines: readonly Signal[], number: number): SignalValue[] =>
  lines.map((line, i) => [line, (number >> i) & 1]);

/** Lists the lines at `bit`. Three or more unnamed neighbours make a span: "K0-K2 and Fan (K5)". */
function nameLines(values: readonly SignalValue[], bit: number, labels: Labels): string {
  const runs: string[][] = [[]];
  for (const [{ id }, value] of values) {
    const name = labels[id]?.name;
    if (value !== bit) runs.push([]);
    else if (name) runs.push([`${name} (${id})`], []);
    else runs.at(-1)?.push(id);
  }
  const spanned = (run: string[]): string => `${pick(run, 0)}-${pick(run, run.length - 1)}`;
  return listOf(runs.flatMap((run) => (run.length > 2 ? spanned(run) : run)));
}

/**
 * Describes states, as in "K3 closed, K0-K2 open". If any line has a name, a semicolon parts the
 * two groups, because "Pump (K3) closed, Valve (K0)" could be misread.
 */
export function describeLines(
  values: readonly SignalValue[],
  labels: Labels = {},
  states = values[0]?.[0].kind === 'relay' ? ['open', 'closed'] : ['low', 'high'],
): string {
  return [1, 0]
    .filter((bit) => values.some(([, value]) => value === bit))
    .map((bit) => `${nameLines(values, bit, labels)} ${pick(states, bit)}`)
    .join(values.some(([{ id }]) => labels[id]?.name) ? '; ' : ', ');
}

function lineArgument({ lines, noun }: Port): Argument {
  const numbers = span(lines.length);
  const limit = lines.length === 1 ? `has only ${noun} 0` : `has ${noun}s ${numbers}`;
  return digit(lines.length, `n = ${numbers}`, limit);
}

function portQuery(lines: readonly Signal[], shape: Omit<ReplyShape, 'max'>): Query {
  return {
    ...shape,
    max: 2 ** lines.length - 1,
    reads: lines,
    values: (number) => lines.map((_, i) => (number >> i) & 1),
    meaning: (number) => describeLines(bitsOf(lines, number)),
  };
}

export function switchLine(syntax: string, port: Port, bit: 0 | 1): Row {
  return {
    syntax,
    group: port.group,
    summary: port.switching(`${port.noun} n`, bit),
    argument: lineArgument(port),
    action(n) {
      const line = pick(port.lines, n);
      return { description: port.switching(`${port.noun} ${line.id}`, bit), sets: [[line, bit]] };
    },
  };
}

export function readLine(syntax: string, port: Port): Row {
  return {
    syntax,
    group: port.group,
    summary: `Reads ${port.noun} n`,
    argument: lineArgument(port),
    action(n) {
      const line = pick(port.lines, n);
      const query = portQuery([line], { digits: 1, radix: 10 });
      return { description: `Reads ${port.noun} ${line.id}`, query };
    },
  };
}

export function readPort(syntax: string, port: Port, notation: 'binary' | 'decimal'): Row {
  const count = port.lines.length;
  const shape =
    notation === 'binary'
      ? ({ digits: count, radix: 2 } as const)
      : ({ digits: String(2 ** count - 1).length, radix: 10 } as const);
  const summary = `Reads ${port.whole} in ${notation}`;
  const action: Action = { description: summary, query: portQuery(port.lines, shape) };
  return { syntax, group: port.group, summary, action: () => action };
}

export function writePort(syntax: string, port: Port, notation: 'binary' | 'decimal'): Row {
  const count = port.lines.length;
  const order = `${pick(port.lines, count - 1).id} first`;
  return {
    syntax,
    group: port.group,
    summary: `Sets ${port.whole} in ${notation}`,
    argument:
      notation === 'binary'
        ? nibble(`x = 0 or 1, ${order}`, `takes 4 bits here, ${order}`)
        : decimal(count, `takes ${span(2 ** count)} here`),
    action(number) {
      const sets = bitsOf(port.lines, number);
      return { description: `Sets ${describeLines(sets)}`, sets };
    },
  };
}

export function setDirections(syntax: string, port: Port): Row {
  const signal: Signal = { id: 'directions', kind: 'directions', label: 'Directions' };
  return {
    syntax,
    group: port.group,
    summary: `Sets the directions of ${port.whole}`,
    argument: nibble('x = 1 input (default) or 0 output', 'takes 4 bits here, 1 for an input'),
    action: (number) => ({
      description: `Makes ${describeLines(bitsOf(port.lines, number), {}, ['output', 'input'])}`,
      sets: [[signal, number]],
    }),
  };
}
