import { expect, onTestFinished, test, vi } from 'vitest';
import { SimulatedBus } from '../../../main/simulator/bus';
import { listenTo, settled } from '../run/rig';
import { aductl, benchWith } from './aductl';

const CONFIRMED = 'Confirmed open: every relay was read back as open.';

async function hold(bus, unit) {
  const info = (await bus.list()).find(({ serial }) => serial === unit.serial);
  return bus.open(info, { report: () => undefined, lost: () => undefined });
}

test('opens every relay, and reads them back', async () => {
  const { run } = benchWith(200);
  await run('send', 'MK15');
  const { code, stdout, stderr } = await run('off');
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(new RegExp(`^ADU200 A00222.*: ${CONFIRMED}\n$`));
  expect((await run('send', 'RPK')).stdout).toBe('0000\n');
});

test('does not guess between two units', async () => {
  const { run, bus, sent } = benchWith(200);
  bus.plug(218, 'E02246');
  expect((await run('off')).code).toBe(2);
  expect((await run('off', '--all', '--serial', 'A00222')).code).toBe(2);
  expect((await run('off', '--serial', 'E02246')).code).toBe(0);
  expect(sent).toEqual([]);
});

test('with --all, a busy or mute unit neither holds up nor hides the others', async () => {
  const { run, bus, unit: busy } = benchWith(200);
  const link = await hold(bus, busy);
  bus.plug(200, 'A00333').isMute = true;
  const sent = listenTo(bus.plug(200, 'A00444'));

  const running = run('off', '--all', '--json', '--wait', '600');
  await expect.poll(() => sent).toContain('MK0');
  await link.close();
  const { code, stdout, stderr } = await running;
  expect(JSON.parse(stdout).units).toMatchObject([
    { unit: { serial: 'A00222' }, outcome: 'confirmed', message: CONFIRMED, fault: false },
    { unit: { serial: 'A00333' }, outcome: 'unconfirmed', fault: true },
    { unit: { serial: 'A00444' }, outcome: 'confirmed', fault: false },
  ]);
  expect(stderr).toMatch(/^aductl: ADU200 A00333.*Not confirmed.*\n$/);
  expect(code).toBe(3);
});

test('names a unit that stays in use', async () => {
  const { run, bus, unit } = benchWith(200);
  await hold(bus, unit);
  const { code, stdout } = await run('off', '--wait', '0');
  expect(stdout).toMatch(/A00222.*Not switchable: .*in use/);
  expect(code).toBe(3);
});

test('a model with no relays is no fault, even in use', async () => {
  const { run, bus, unit } = benchWith(73);
  await hold(bus, unit);
  const { code, stdout, stderr } = await run('off', '--all', '--wait', '600');
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toContain('no relays');
});

test('finding no unit confirms nothing', async () => {
  const { code, stderr } = await aductl(['off', '--all'], { transport: new SimulatedBus() });
  expect([code, stderr]).toEqual([3, expect.stringContaining('No ADU unit is attached')]);
});

test.each(['before it starts', 'at its write'])('a signal %s does not stop it', async (when) => {
  const { run, on, interrupt } = benchWith(200);
  if (when === 'at its write') on('MK0', interrupt);
  else interrupt();
  expect(await run('off')).toMatchObject({ code: 0, stdout: expect.stringContaining(CONFIRMED) });
});

test('five seconds after a signal, it waits for a busy unit no longer', async () => {
  const { run, bus, unit, interrupt } = benchWith(200);
  await hold(bus, unit);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const start = Date.now();
  interrupt();
  const { code, stdout } = await settled(run('off', '--wait', '600'));
  expect([code, stdout]).toEqual([3, expect.stringContaining('Not switchable')]);
  expect(Date.now() - start).toBe(5000);
});
