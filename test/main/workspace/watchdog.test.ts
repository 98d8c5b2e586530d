import { describe, expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

const OFF = { armedMs: 0, hasRunOut: false };
const RUN_OUT = { armedMs: 0, hasRunOut: true };

async function after(commands, productId = 200) {
  const rig = await openUnit(productId);
  for (const command of commands.split(' ')) await rig.send(command);
  return rig;
}

describe('an armed watchdog', () => {
  test('is shown as run out once its time has passed, and nothing is sent to find out', async () => {
    const { view, unit, notes } = await after('SK0 WD1 WD RPK');
    await pass(900);
    expect(view()).toMatchObject({ watchdog: { armedMs: 1000 }, notices: [] });
    expect(view().relays.states[0].isClosed).toBe(true);

    await pass(120);
    expect(view()).toMatchObject({ watchdog: RUN_OUT, notices: [{ topic: 'watchdog' }] });
    expect(view().relays.states.map(({ isClosed }) => isClosed)).toEqual(Array(4).fill(undefined));
    expect(view().panel.readings.WD).toBeUndefined();
    await pass(5000);
    expect(unit.received).toEqual(['SK0', 'WD1', 'WD', 'RPK']);
    expect(notes().filter((note) => note.includes('run out'))).toHaveLength(1);
  });

  test.each([
    ['SK0', RUN_OUT, 1],
    ['WD', RUN_OUT, 1],
    ['WD0', OFF, 0],
    ['WD2', { armedMs: 10_000, hasRunOut: false }, 0],
  ])('that has run out is told of until it is set again: %s', async (command, watchdog, count) => {
    const { send, view, notes } = await after('WD1');
    await pass(1020);
    await send(command);
    expect([view().watchdog, view().notices.length]).toEqual([watchdog, count]);
    expect(notes().filter((note) => note.includes('run out'))).toHaveLength(1);
  });

  test('has run out if WD reads 0 before its time', async () => {
    const { send, view, unit } = await after('WD3');
    unit.board.settings.WD = 0;
    await send('WD');
    expect(view()).toMatchObject({ watchdog: RUN_OUT, panel: { readings: { WD: { value: 0 } } } });
  });

  test('is shown once it is read, if another program armed it', async () => {
    const { send, view, unit } = await openUnit();
    unit.board.settings.WD = 2;
    await send('WD');
    expect(view().watchdog.armedMs).toBe(10_000);
  });

  test('that is turned off does not run out', async () => {
    const { view } = await after('WD1 WD0 WD');
    await pass(5000);
    expect(view()).toMatchObject({ watchdog: OFF, notices: [] });
  });

  test('is not vouched for after a loss, or on a model that is not known to have one', async () => {
    const { view, bus, unit, plug } = await after('WD3');
    bus.unplug(unit);
    await pass(20);
    plug(200, 'A00222');
    await pass(5000);
    expect(view()).toMatchObject({ status: 'open', watchdog: OFF });

    const other = await openUnit(222);
    await other.send('WD3', true);
    expect(other.view().watchdog).toEqual(OFF);
  });
});

describe('a relay that is read as open', () => {
  const WARNING = 'K0 was last known closed, and nothing here opened it';

  test.each(['SK0', 'SK0 RPK0', 'MK1'])('after %s gets a warning, once', async (commands) => {
    const { send, view, unit, logged } = await after(commands);
    unit.board.relays = 0;
    await send('RPK');
    const meaning = expect.stringContaining(
      `${WARNING}. Suspect the watchdog, a loss of power or another program`,
    );
    expect(view().consoles.device.reply).toMatchObject({ text: '0000', meaning, isFault: true });
    expect(logged().at(-1)).toMatchObject({ meaning, isFault: true });
    await send('RPK');
    expect(view().consoles.device.reply.isFault).toBe(false);
  });

  test.each(['RK0', 'SK0 RK0', 'SK0 MK2', 'SK0 SPK0000'])(
    'after %s gets none',
    async (commands) => {
      const { send, view } = await after(commands);
      await send('RPK');
      expect(view().consoles.device.reply.isFault).toBe(false);
    },
  );

  test('gets none if it was closed only after the query went out', async () => {
    const { start, call, unit, logged } = await openUnit();
    unit.replyDelayMs = 100;
    const reading = start('readSignal', { signalId: 'K0' });
    await pass(20);
    await call('send', { message: { pipe: 'device', text: 'SK0', unchecked: false } });
    await finish(reading);
    expect(logged().at(-1)).toMatchObject({ text: '0', isFault: false });
  });

  test('by Live is logged, and blames no watchdog on a model that has none', async () => {
    const { call, unit, logged } = await after('SK0', 222);
    await call('setLive', { changes: { isOn: true } });
    await pass(600);
    unit.board.relays = 0;
    await pass(2000);
    expect(logged().filter(({ isFault }) => isFault)).toMatchObject([
      { meaning: expect.stringContaining(`${WARNING}. Suspect a loss of power or another`) },
    ]);
  });
});

describe('Live', () => {
  async function polling(intervalMs) {
    const rig = await after('SK2');
    await rig.call('setLive', { changes: { isOn: true, intervalMs } });
    await rig.send('WD1');
    rig.unit.received.length = 0;
    return rig;
  }

  test.each([20, 500])('every %i ms feeds the watchdog with its queries alone', async (ms) => {
    const { unit } = await polling(ms);
    await pass(10_000);
    expect([unit.board.relays, unit.received.includes('WD1')]).toEqual([0b0100, false]);
  });

  test.each([
    [20, 500],
    [500, 500],
    [500, 10],
    [250, 5000],
  ])(
    'every %i ms keeps it fed through missed replies, with a %i ms timeout',
    async (ms, timeoutMs) => {
      const { app, unit, view } = await polling(ms);
      app.settings.update({ timeoutMs });
      unit.isMute = true;
      await pass(30_000);
      expect(view().panel.live.problem.code).toBe('no-reply');
      expect([unit.board.relays, view().watchdog.armedMs]).toEqual([0b0100, 1000]);
    },
  );

  test('feeds it by reading alone, and reads again once the unit answers', async () => {
    const { unit, view } = await polling(500);
    unit.isMute = true;
    await pass(10_000);
    unit.isMute = false;
    await pass(6000);
    expect(unit.received.filter((text) => /^WD\d/.test(text))).toEqual([]);
    expect([unit.board.relays, view().panel.live.problem]).toEqual([0b0100, undefined]);
  });

  test('lets it run out when it is turned off, or is too slow to promise otherwise', async () => {
    const [stopped, slow] = [await polling(250), await polling(2000)];
    stopped.unit.isMute = true;
    await pass(2000);
    await stopped.call('setLive', { changes: { isOn: false } });
    await pass(1100);
    for (const { unit, view } of [stopped, slow]) {
      expect([unit.board.relays, view().watchdog]).toEqual([0, RUN_OUT]);
    }
  });
});
