import { expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

const device = (...texts) => ({
  messages: texts.map((text) => ({ pipe: 'device', text, unchecked: false })),
});

test('several commands go out one by one, in order, and the last reply shows', async () => {
  const { call, unit, view } = await openUnit();
  await call('sendSeveral', device('SK0', 'PA', 'SK1', 'PK'));
  await pass(200);
  expect(unit.received).toEqual(['SK0', 'PA', 'SK1', 'PK']);
  expect(view().consoles.device.reply.text).toBe('03');
});

test.each([
  [['SK0', 'SK4'], 'Command 2: SK4 does not fit'],
  [Array(101).fill('SK0'), 'more than 100'],
])('none goes out if one cannot: %#', async (texts, message) => {
  const { call, unit } = await openUnit();
  await expect(call('sendSeveral', device(...texts))).rejects.toMatchObject({
    message: expect.stringContaining(message),
  });
  expect(unit.received).toEqual([]);
});

test('All Off drops those that have not gone out', async () => {
  const { start, unit } = await openUnit();
  unit.isMute = true;
  await start('sendSeveral', device('PK', 'SK0', 'SK1'));
  await pass(100);
  await start('allOff');
  await pass(5000);
  expect(unit.received).toEqual(['PK', 'MK0', 'RPK']);
});

test('a relay that is opened meanwhile opens at once, and the lines go on', async () => {
  const { start, send, unit, view } = await openUnit();
  unit.peripheral = () => undefined;
  await send('SK0');
  const messages = [...'0123456789'].map((text) => ({ pipe: 'rs232', text, terminator: 'CR' }));
  await start('sendSeveral', { messages });
  await pass(100);
  void start('send', { message: device('RK0').messages[0] });
  await pass(20);
  expect(unit.board.relays).toBe(0);
  expect(view().activities).toMatchObject([{ name: 'Send in Order', progress: '1 of 10 sent' }]);
  await pass(11_000);
  expect([unit.received.length, view().activities]).toEqual([12, []]);
});

test.each([
  ['RK0', ['PK', 'RK0', 'RK2'], 'SK0 was not sent. A later RK0 opens its relay.'],
  ['RK3', ['PK', 'RK3', 'PA', 'SK0', 'SK1', 'RK2'], '5 commands went out.'],
])('no line closes a relay that has been opened since: %s', async (typed, received, end) => {
  const { start, send, unit, notes } = await openUnit();
  unit.isMute = true;
  await start('sendSeveral', device('PK', 'PA', 'SK0', 'SK1', 'RK2'));
  await pass(100);
  await send(typed);
  await pass(3000);
  expect(unit.received).toEqual(received);
  expect(notes().at(-1)).toContain(end);
});

test('a typed RK0 passes silent text that was typed before it, and no earlier SK0 follows', async () => {
  const { start, unit, notes } = await openUnit();
  unit.peripheral = () => undefined;
  const type = (message) => void start('send', { message }).catch(() => undefined);
  for (const text of ['A', 'B', 'C']) type({ pipe: 'rs232', text, terminator: 'none' });
  device('SK0', 'SK1').messages.forEach(type);
  await pass(100);
  device('RK0', 'SK2').messages.forEach(type);
  await pass(20);
  expect(unit.received).toEqual(['A', 'RK0']);
  await pass(10_000);
  expect(unit.received).toEqual(['A', 'RK0', 'B', 'C', 'SK1', 'SK2']);
  expect(notes()).toContain('SK0 was not sent. A later RK0 opens its relay.');
});

test('Stop drops the lines that are left, but for those that open a relay', async () => {
  const { app, dispatch, start, unit, view } = await openUnit();
  unit.isMute = true;
  await start('sendSeveral', device('SK0', 'PK', 'PA', 'SK1', 'RK0'));
  await pass(100);
  await dispatch('stopActivity', { activityId: app.activities[0].id });
  await pass(200);
  expect([unit.received, view().activities]).toEqual([['SK0', 'PK', 'RK0'], []]);
});

test('a repeat keeps its escapes, and with 0 lines waits for no reply', async () => {
  const { start, unit } = await openUnit();
  unit.peripheral = () => undefined;
  const message = { pipe: 'rs232', text: '\\xB0', terminator: 'none', lines: 0, escapes: true };
  await start('startRepeat', { message, interval: '100' });
  await pass(350);
  expect(unit.received).toEqual(Array(4).fill('\xB0'));
});
