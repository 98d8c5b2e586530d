import type { Argument, Query, Row, Signal } from '../row';
import { digit, pick, span } from './arguments';
import type { Port } from './ports';

/** Counters are 16 bits wide and roll over to 0. */
export const COUNTER_MODULUS = 65536;

interface Counter {
  name: string;
  input: string;
}

/** Makes the rows REx and RCx, for a port with a counter on each line. */
export function counters(port: Port, { highSpeed = false } = {}): Row[] {
  const count = port.lines.length;
  const all: Counter[] = port.lines.map((line, n) => ({ name: String(n), input: line.id }));
  let argument: Argument = digit(count, `x = ${span(count)}`, `has counters ${span(count)}`);
  if (highSpeed) {
    all.push({ name: 'H', input: 'PA0, high speed' });
    argument = {
      ...argument,
      spellings: new Map([...argument.spellings, ['H', count]]),
      range: `${argument.range}, or H (PA0, up to 250 kHz)`,
      limit: `${argument.limit} and H`,
    };
  }

  const row = (syntax: string, verb: string, clears: boolean): Row => ({
    syntax,
    group: 'Counters',
    summary: `${verb} event counter x`,
    argument,
    action(n) {
      const { name, input } = pick(all, n);
      const signal: Signal = { id: `C${name}`, kind: 'counter', label: `${name} (${input})` };
      const query: Query = {
        digits: 5,
        radix: 10,
        max: COUNTER_MODULUS - 1,
        reads: [signal],
        values: (events) => [events],
        meaning: (events) =>
          `${events} ${events === 1 ? 'event' : 'events'} on counter ${name}${clears ? ', now cleared' : ''}`,
      };
      const description = `${verb} counter ${signal.label}`;
      return clears ? { description, query, sets: [[signal, 0]] } : { description, query };
    },
  });
  return [row('REx', 'Reads', false), row('RCx', 'Reads and clears', true)];
}
