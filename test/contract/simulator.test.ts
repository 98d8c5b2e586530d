import { describe, expect, test } from 'vitest';
import { SimulatedBus } from '../../main/simulator/bus';
import { accessFrom, contractOf } from './contract';
import { MODELS } from './models';

function plug(productId) {
  const transport = new SimulatedBus({ pollMs: 0 });
  const simulated = transport.plug(productId, 'A00001');
  return { transport, serial: 'A00001', simulated, options: { timeoutMs: () => 100 } };
}

/** Runs the contract as on a real unit that is in use, and returns what the unit was sent. */
async function runAsOnHardware(productId, env) {
  const { simulated: unit, ...subject } = plug(productId);
  const commands = [];
  unit.on('write', (report) => commands.push(Buffer.from(report).toString().replace(/\0+$/, '')));
  unit.board.relays = 1;
  for (const input of unit.board.inputs) input.count = 7;
  const state = ({ board } = unit) =>
    JSON.stringify([board.relays, board.settings, board.inputs.map(({ count }) => count)]);

  const before = state();
  for (const { run } of contractOf(productId, accessFrom(env))) await run(subject);
  expect(state()).toBe(before);
  return commands.map((command) => command.replace('\x01', '').toUpperCase());
}

const ONLY_READS = /^(RP[KAB]\d?|P[KABIU]|RE[\dH]|R[UB]N\d\d|DB|SB|WD)$/;

describe.concurrent.each(Object.keys(MODELS).map(Number))('a simulated ADU%i', (productId) => {
  for (const { name, run } of contractOf(productId, 'all')) test(name, () => run(plug(productId)));

  test('in the place of a real unit, is only read', async () => {
    const commands = await runAsOnHardware(productId, {});
    expect(commands.filter((command) => !ONLY_READS.test(command))).toEqual([]);
  });

  test('with leave to switch relays, has each switched and put back, and nothing else', async () => {
    const commands = await runAsOnHardware(productId, { ADU_TEST_SWITCH_RELAYS: '1' });
    const switches = Array.from({ length: MODELS[productId].relays ?? 0 }, (_, n) =>
      n === 0 ? ['RK0', 'SK0'] : [`SK${n}`, `RK${n}`],
    );
    expect(commands.filter((command) => !ONLY_READS.test(command))).toEqual(switches.flat());
  });
});

test.each(['', '0', 'no', 'false'])('ADU_TEST_SWITCH_RELAYS=%s is no leave to switch', (value) => {
  expect(accessFrom({ ADU_TEST_SWITCH_RELAYS: value })).toBe('read');
});
