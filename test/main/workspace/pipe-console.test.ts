import { expect, test } from 'vitest';
import { finish, pass, useFakeClock } from '../../support/clock';
import { judged } from '../script/judged';
import { openUnit } from '../../support/application';

useFakeClock();

const device = { pipe: 'device' };

test('Receive shows a reply that has already come, and sends nothing', async () => {
  const { send, call, view, unit } = await openUnit();
  await send('PK');
  await call('receive', device);
  expect(view().consoles.device).toMatchObject({ reply: { text: '00' }, isReceived: true });
  expect(unit.received).toEqual(['PK']);
});

test('Receive after a command with no reply waits one timeout, and shows no earlier reply', async () => {
  const { send, start, view } = await openUnit();
  await send('PK');
  await send('SK3');
  const receiving = start('receive', device);
  await pass(499);
  expect(view().consoles.device).toMatchObject({ sent: 'SK3', isWaiting: true });
  await finish(receiving);
  const { reply, silence } = view().consoles.device;
  expect([reply, silence.message]).toEqual([
    undefined,
    'Nothing came within 500 ms. SK3 has no reply.',
  ]);
});

test('Receive takes a late reply, marked as late, but never an unasked one', async () => {
  const { send, call, view, unit } = await openUnit();
  unit.replyDelayMs = 800;
  await send('PK');
  expect(view().consoles.device.silence).toMatchObject({ isFault: true });
  await call('receive', device);
  expect(view().consoles.device.reply).toMatchObject({
    text: '00',
    meaning: expect.stringMatching(/^K0-K3 open. Late.*Timeout/),
  });

  await send('SK0');
  setTimeout(() => unit.send(1, '15'), 100);
  await call('receive', device);
  expect(view().consoles.device.reply).toBeUndefined();
});

const rs232 = { pipe: 'rs232' };
const measure = { message: { ...rs232, text: 'meas', terminator: 'CR' } };

test('an answer that comes after two timeouts is shown as late, and logged as unasked', async () => {
  const { call, view, unit, logged } = await openUnit();
  unit.peripheral = () => void setTimeout(() => unit.sendRs232('4.98\r'), 1300);
  await call('send', measure);
  await pass(1000);
  await call('receive', rs232);
  const { reply, silence, isReceived } = view().consoles.rs232;
  expect([reply.text, reply.isFault, silence, isReceived]).toEqual([
    '4.98‹CR›',
    true,
    undefined,
    true,
  ]);
  expect(reply.meaning).toMatch(/^Late: it came after 1,3\d\d ms.*Timeout/);
  expect(logged().at(-1).meaning).toBe('Arrived unasked');
});

test('a very late Device reply is shown with no meaning, unless the pipe has sent since', async () => {
  const { send, call, view, unit } = await openUnit();
  unit.replyDelayMs = 1300;
  await send('PK');
  await pass(1000);
  expect(view().consoles.device.reply).toMatchObject({
    text: '00',
    meaning: expect.stringMatching(/^Late/),
  });
  await send('PK');
  unit.replyDelayMs = 0;
  await call('operate', { command: 'SK0' });
  await pass(1000);
  expect(view().consoles.device.reply).toBeUndefined();
});

test('RS232 text that comes unasked leaves a reply in the box until Receive is pressed', async () => {
  const { call, view, unit } = await openUnit();
  unit.peripheral = () => 'OK\r';
  await call('send', measure);
  for (const line of ['1\r', '2\r']) unit.sendRs232(line);
  await pass(500);
  expect(view().consoles.rs232.reply.text).toBe('OK‹CR›');
  await call('receive', rs232);
  expect(view().consoles.rs232.reply).toMatchObject({
    text: '1‹CR›\n2‹CR›',
    meaning: 'Arrived unasked',
  });
});

test('a reply to polling is never shown as the reply to a typed command', async () => {
  const { send, call, view } = await openUnit();
  await call('setLive', { changes: { isOn: true, intervalMs: 100 } });
  await send('SK0');
  await pass(1000);
  expect(view().consoles.device.reply).toBeUndefined();
});

test('half an RS232 reply is shown as incomplete', async () => {
  const { call, view, unit } = await openUnit();
  unit.peripheral = () => unit.sendRs232('3702 35', { closingNul: false });
  await call('send', { message: { pipe: 'rs232', text: 'rd', terminator: 'CR' } });
  expect(view().consoles.rs232.reply).toMatchObject({
    text: '3702 35',
    meaning: expect.stringMatching(/^Incomplete/),
  });
});

test('garbled bytes point to the baud rate, in the reply, the log and a failed check', async () => {
  const { call, view, unit } = await openUnit();
  unit.peripheral = () => '\x86\x98\xE6~\r';
  await call('send', { message: { pipe: 'rs232', text: 'rd', terminator: 'CR' } });
  expect(view().consoles.rs232.reply.meaning).toContain('baud rate');
  const { rows } = await call('readLog', { filter: 'baud rate', count: 10 });
  expect(rows).toMatchObject([{ direction: 'Sent' }, { direction: 'Received' }]);
  expect(judged('rs232 "rd" = 1', '\x86\x98\xE6~\r').detail).toContain('baud rate');
});

test('a reply that is longer than one message is shown whole', async () => {
  const { call, view, unit } = await openUnit();
  unit.peripheral = () => `${'x'.repeat(60)}\r`;
  await call('send', { message: { pipe: 'rs232', text: 'rd', terminator: 'CR' } });
  expect(view().consoles.rs232.reply.text).toBe(`${'x'.repeat(60)}‹CR›`);
});

test('a command that is held up behind a timeout is named until it goes out', async () => {
  const { start, view, unit } = await openUnit();
  unit.isMute = true;
  const work = [
    start('send', { message: { pipe: 'device', text: 'PK', unchecked: false } }),
    start('send', { message: { pipe: 'device', text: 'PA', unchecked: false } }),
  ];
  await pass(400);
  expect(view().delayedCommands).toEqual(['PA']);
  await finish(Promise.allSettled(work));
  expect([view().delayedCommands, unit.received[1]]).toEqual([[], 'PA']);
});

test('each line of a reply starts a row, and keeps its ending', async () => {
  const { call, view, unit } = await openUnit();
  unit.peripheral = () => 'one\r\ntwo\n\nthree\r';
  await call('send', { message: { pipe: 'rs232', text: 'rd', terminator: 'CR' } });
  expect(view().consoles.rs232.reply.text).toBe('one‹CR›‹LF›\ntwo‹LF›‹LF›\nthree‹CR›');
});

test("a Repeat's replies and silences take the place of an older answer", async () => {
  const { send, repeat, view, unit } = await openUnit();
  await send('PK');
  await repeat('PA', '100');
  expect(view().consoles.device.reply).toBeUndefined();
  await pass(50);
  expect(view().consoles.device).toMatchObject({ sent: 'PA', reply: { text: '00' } });
  unit.board.drive(1, true);
  await pass(200);
  expect([view().consoles.device.reply.text, view().consoles.rs232.reply]).toEqual([
    '02',
    undefined,
  ]);
  unit.isMute = true;
  await pass(700);
  expect(view().consoles.device).toMatchObject({ sent: 'PA', silence: { isFault: true } });
  expect(view().consoles.device.reply).toBeUndefined();
});

test('a command that is typed during a Repeat keeps the box long enough to be read', async () => {
  const { send, repeat, view } = await openUnit();
  await repeat('PA', '20');
  await send('RPK');
  await pass(2000);
  expect(view().consoles.device).toMatchObject({ sent: 'RPK', reply: { text: '0000' } });
  await pass(1100);
  expect(view().consoles.device.sent).toBe('PA');
});
