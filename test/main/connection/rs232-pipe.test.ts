import { describe, expect, test } from 'vitest';
import { finish, pass, useFakeClock } from '../../support/clock';
import { open, RS232, TIMEOUT_MS } from './bench';

useFakeClock();

const textOf = (length) => `${'0123456789'.repeat(4).slice(0, length - 1)}\r`;

describe.each([true, false])('with a closing NUL: %s', (closingNul) => {
  test.each([1, 6, 7, 8, 14, 35, 39, 40])(
    'a reply of %i bytes comes whole, twice running',
    async (length) => {
      const { unit, probe } = await open();
      const text = textOf(length);
      unit.peripheral = () => unit.sendRs232(text, { closingNul });
      const outcomes = await finish(Promise.all([probe.sendRs232('a'), probe.sendRs232('b')]));
      await pass(3 * TIMEOUT_MS);
      expect(outcomes).toMatchObject(Array(2).fill({ reply: { text, complete: true } }));
      expect(probe.traffic.map(({ kind }) => kind)).toEqual(['sent', 'reply', 'sent', 'reply']);
    },
  );
});

test('a reply that began in time is heard out', async () => {
  const { unit, probe } = await open();
  unit.peripheral = () => {
    ['one two', ' three ', 'four\r'].forEach((piece, i) => {
      setTimeout(() => unit.send(RS232, piece), (i + 1) * 0.8 * TIMEOUT_MS);
    });
  };
  const { reply } = await finish(probe.sendRs232('count'));
  expect(reply).toMatchObject({ text: 'one two three four\r', complete: true });
});

test('a reply that stops halfway is marked, and its rest answers nothing', async () => {
  const { unit, probe } = await open();
  unit.peripheral = () => unit.send(RS232, '3702 10');
  const { reply } = await finish(probe.sendRs232('rd'));
  expect(reply).toMatchObject({ text: '3702 10', complete: false });

  setTimeout(() => unit.send(RS232, '24\r'), 100);
  unit.replyDelayMs = 200;
  unit.peripheral = () => 'second\r';
  expect((await finish(probe.sendRs232('id'))).reply.text).toBe('second\r');
  expect(probe.heard('late')).toEqual(['24\r']);
});

test('a late reply answers nothing, and holds up no device query', async () => {
  const { unit, probe } = await open();
  unit.peripheral = (text) => text;
  unit.replyDelayMs = 1.5 * TIMEOUT_MS;
  expect((await finish(probe.sendRs232('first'))).kind).toBe('silence');
  unit.replyDelayMs = 0;
  expect(await finish(probe.ask('RE0'))).toBe('00010');
  expect(probe.heard('late')).toEqual([]);
  expect((await finish(probe.sendRs232('second'))).reply.text).toBe('second\r');
  expect(probe.heard('late')).toEqual(['first\r']);
});

describe.each([
  ['in lines', '12.5 V\r\0', /^12\.5 V\r$/],
  ['with no break', 'xxxxxxx', /^x{40}$/],
])('endless unasked data, %s', (_, chunk, message) => {
  async function openWithFlood() {
    const bench = await open();
    const flood = setInterval(() => bench.unit.sendRs232(chunk, { closingNul: false }), 25);
    await pass(100);
    return { ...bench, flood };
  }

  test('is logged in messages, while device queries get their own replies', async () => {
    const { probe } = await openWithFlood();
    for (let i = 0; i < 200; i++)
      expect(await finish(probe.ask(`RE${i % 4}`))).toBe(`0001${i % 4}`);
    expect(probe.heard('unasked').length).toBeGreaterThan(10);
    expect(probe.heard('unasked').filter((text) => !message.test(text))).toEqual([]);
  });

  test('lets text go out, but is not taken for its reply until it has stopped', async () => {
    const { unit, probe, received, flood } = await openWithFlood();
    expect(await finish(probe.sendRs232('stop'))).toEqual({ kind: 'flooded' });
    expect(received).toEqual(['stop\r']);

    clearInterval(flood);
    await pass(2 * TIMEOUT_MS);
    unit.peripheral = () => 'ok\r';
    expect((await finish(probe.sendRs232('id'))).reply.text).toBe('ok\r');
  });
});
