import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { MODELS } from '../../../main/protocol/models';
import { readScript } from '../../../main/script/source';
import { openRig, settled } from '../run/rig';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe.each(MODELS.filter(({ data }) => data.isComplete))('$name', ({ data: { productId } }) => {
  async function runExample(name, breakUnit?) {
    const url = new URL(`../../../assets/examples/adu${productId}-${name}.adu`, import.meta.url);
    const text = await readScript(fileURLToPath(url));
    const { start, unit } = await openRig(productId, { pollMs: 8 });
    if (breakUnit) unit.on('write', () => breakUnit(unit.board));
    const { verdict } = await settled(start(text).finished);
    return { verdict, relays: unit.board.relays, watchdog: unit.board.settings.WD };
  }

  test.each(['relay-walk', 'watchdog'])('%s passes, and leaves all off', async (name) => {
    expect(await runExample(name)).toEqual({ verdict: 'passed', relays: 0, watchdog: 0 });
  });

  test.each(['relay-walk', 'watchdog'])('%s finds a relay that stays closed', async (name) => {
    expect((await runExample(name, (board) => (board.relays |= 1))).verdict).toBe('failed');
  });
});

test.each([
  ['pulse-train', () => {}],
  [
    'power-cycle',
    (unit) =>
      unit.on('write', () => queueMicrotask(() => unit.board.drive(0, unit.board.relays === 1))),
  ],
  [
    'instrument',
    (unit) =>
      (unit.peripheral = (text) =>
        ({ 'READ?\n': '+1.20000E+01\n', 'SYST:ERR?\n': '+0,"No error"\n' })[text]),
  ],
])('%s passes with what it describes wired up', async (name, wire) => {
  const url = new URL(`../../../assets/examples/adu200-${name}.adu`, import.meta.url);
  const text = await readScript(fileURLToPath(url));
  const { start, unit } = await openRig(200, { pollMs: 8 });
  wire(unit);
  expect((await settled(start(text).finished)).verdict).toBe('passed');
});
