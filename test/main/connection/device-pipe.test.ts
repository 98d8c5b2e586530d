import { describe, expect, test } from 'vitest';
import { finish, pass, useFakeClock } from '../../support/clock';
import { DEVICE, open, plug, STREAM, TIMEOUT_MS } from './bench';

useFakeClock();

describe('replies that were waiting at open', () => {
  test.each([1, 3, 200])('%i of them are logged, and answer nothing', async (count) => {
    const { unit, probe } = plug();
    for (let i = 0; i < count; i++) unit.send(DEVICE, '00099');
    await probe.open();
    expect(await finish(probe.ask('RE1'))).toBe('00011');
    expect([...probe.heard('stale'), ...probe.heard('unasked')]).toEqual(
      Array(count).fill('00099'),
    );
  });

  test('are found behind RS232 reports', async () => {
    const { unit, probe } = plug();
    const text = '3702 1024 0512 0000 4095 3071 0100 0007\r';
    unit.sendRs232(text);
    unit.send(DEVICE, '00099');
    await probe.open();
    expect(await finish(probe.ask('RE1'))).toBe('00011');
    expect(probe.heard('stale')).toEqual([text, '00099']);
  });

  test('may come as far apart as a slow host is said to need', async () => {
    const { unit, probe } = plug(200, { firstReportMs: 400 });
    unit.replyDelayMs = 300;
    for (const ms of [10, 310]) setTimeout(() => unit.send(DEVICE, '00099'), ms);
    await probe.open();
    expect(await finish(probe.ask('RE1'))).toBe('00011');
    expect(probe.heard('stale')).toEqual(['00099', '00099']);
  });

  test('are not awaited for ever on a unit that is streaming', async () => {
    const { unit, probe } = plug(222);
    setInterval(() => unit.send(STREAM, 'packet'), 10);
    await probe.open();
    expect(await finish(probe.ask('RPK0'))).toBe('0');
  });
});

describe('the queue', () => {
  test('sends a query only when the one before it has been answered', async () => {
    const { unit, probe, received } = await open();
    unit.replyDelayMs = 100;
    const replies = Promise.all(['RE0', 'RE1', 'RE2'].map((query) => probe.ask(query)));
    await pass(100);
    expect(received).toEqual(['RE0']);
    expect(await finish(replies)).toEqual(['00010', '00011', '00012']);
  });

  test('puts all other work ahead of polling, in the order asked', async () => {
    const { probe, received } = await open();
    const polls = ['RE0', 'RE1', 'RE2'].map((query) => probe.send(query, 'poll'));
    await finish(Promise.all([...polls, probe.send('SK0', 'script'), probe.send('PK', 'user')]));
    expect(received).toEqual(['RE0', 'SK0', 'PK', 'RE1', 'RE2']);
  });

  test('never sends what was withdrawn', async () => {
    const { probe, received } = await open();
    const control = new AbortController();
    const work = [probe.send('PK'), probe.send('SK0', 'script', control.signal), probe.send('PA')];
    control.abort();
    const [, withdrawn] = await finish(Promise.allSettled(work));
    expect(withdrawn.reason.code).toBe('cancelled');
    expect(received).toEqual(['PK', 'PA']);
  });
});

describe('a mute unit', () => {
  test('is asked once, reported, and heard again when it recovers', async () => {
    const { unit, probe, received } = await open();
    unit.isMute = true;
    await expect(finish(probe.ask('RE0'))).rejects.toMatchObject({ code: 'no-reply' });
    unit.isMute = false;
    expect(await finish(probe.ask('RE1'))).toBe('00011');
    expect([received, probe.losses]).toEqual([['RE0', 'RE1'], []]);
  });

  test('can have a relay opened without waiting for a late reply', async () => {
    const { unit, probe, received } = await open();
    unit.isMute = true;
    await finish(probe.send('RE0'));
    void probe.send('RK0');
    await pass(20);
    expect(received).toEqual(['RE0', 'RK0']);
  });
});

describe('a late reply', () => {
  test.each([1.05, 1.5, 1.95])(
    'after %f timeouts is logged as that, and answers nothing',
    async (timeouts) => {
      const { unit, probe } = await open();
      unit.replyDelayMs = timeouts * TIMEOUT_MS;
      expect((await finish(probe.send('RE0'))).kind).toBe('silence');
      unit.replyDelayMs = 0.9 * TIMEOUT_MS;
      expect(await finish(probe.ask('RE1'))).toBe('00011');
      const late = probe.traffic.filter(({ kind }) => kind === 'late');
      expect(late).toMatchObject([{ text: '00010', exchange: { request: { text: 'RE0' } } }]);
    },
  );

  test('frees the line as soon as it comes', async () => {
    const { unit, probe, received } = await open();
    unit.replyDelayMs = TIMEOUT_MS + 100;
    await finish(probe.send('RE0'));
    void probe.send('RE1');
    await pass(50);
    expect(received).toEqual(['RE0']);
    await pass(100);
    expect(received).toEqual(['RE0', 'RE1']);
  });
});

describe('a reply of the wrong shape', () => {
  test.each(['1', '100', '10000', '1020', '1 00', '-100', ''])(
    '“%s” is no answer to RPK',
    async (text) => {
      const { unit, probe } = await open();
      unit.isMute = true;
      unit.once('write', () => unit.send(DEVICE, text));
      await expect(finish(probe.ask('RPK'))).rejects.toThrow(
        `“${text}” came, but the reply to RPK is 4 bits`,
      );
      expect([probe.heard('misfit'), probe.heard('reply')]).toEqual([[text], []]);
    },
  );

  test('does not hide the right one behind it', async () => {
    const { unit, probe } = await open();
    unit.once('write', () => unit.send(DEVICE, '65536'));
    expect(await finish(probe.ask('RE2'))).toBe('00012');
    expect(probe.heard('misfit')).toEqual(['65536']);
  });
});

describe('what nobody asked for', () => {
  test('holds the next query back until it is over', async () => {
    const { unit, probe } = await open();
    for (let i = 0; i < 5; i++) unit.send(DEVICE, '00099');
    await pass(10);
    expect(await finish(probe.ask('RE1'))).toBe('00011');
    expect(probe.heard('unasked')).toHaveLength(5);
  });

  test('answers no query even when it has no end', async () => {
    const { unit, probe, received } = await open();
    setInterval(() => unit.send(DEVICE, '00099'), 20);
    await pass(50);
    await expect(finish(probe.ask('RE1'))).rejects.toThrow('data keeps arriving unasked');
    expect(received).toEqual(['RE1']);
  });

  test.each([
    [0, '00 31 00 00 00 00 00 00', undefined],
    [9, '09 31 00 00 00 00 00 00', undefined],
    [STREAM, '03 31 00 00 00 00 00 00', 'stream'],
  ])('with the report id %i is logged whole, during a query too', async (id, text, pipe) => {
    const { unit, probe } = await open();
    unit.once('write', () => unit.send(id, '1'));
    expect(await finish(probe.ask('RPK0'))).toBe('0');
    expect(probe.traffic.filter(({ kind }) => kind === 'unasked')).toMatchObject([{ text, pipe }]);
    expect(probe.packets).toEqual([]);
  });
});
