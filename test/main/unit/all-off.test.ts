import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { isOffFault } from '../../../main/unit/all-off';
import { openUnit } from '../../support/application';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

const device = (text) => ({ message: { pipe: 'device', text, unchecked: false } });
const summaryOf = ({ workspace }) => workspace.latestRun.result.summary;

describe('All Off', () => {
  test.each([
    ['a script', (rig) => rig.runScript('repeat 1000\nSK0\nwait 100 ms\nend')],
    ['a script with no pause', (rig) => rig.runScript('repeat 1000\nSK0\nend')],
    ['a repeat', (rig) => rig.repeat('SK0', '20')],
  ])('stops %s, and the relay stays open', async (_, begin) => {
    const rig = await openUnit();
    await begin(rig);
    await pass(333);
    await rig.start('allOff');
    await pass(5000);
    expect(rig.unit.received.slice(-2)).toEqual(['MK0', 'RPK']);
    expect(rig.unit.board.relays).toBe(0);
    expect(rig.view()).toMatchObject({ activities: [], offReport: { outcome: 'confirmed' } });
  });

  test('waits for no reply, and drops what is queued', async () => {
    const { dispatch, start, unit, view, notes } = await openUnit();
    await dispatch('setTimeout', { text: '5000' });
    unit.isMute = true;
    void Promise.allSettled(['PK', 'PA', 'SK1'].map((text) => start('send', device(text))));
    await pass(100);
    await start('allOff');
    await pass(8);
    expect([unit.received, view().offReport.outcome]).toEqual([['PK', 'MK0'], 'pending']);
    expect(view().offReport.message).toContain('went out');
    await pass(20_000);
    expect([unit.received, view().offReport.outcome]).toEqual([
      ['PK', 'MK0', 'RPK'],
      'unconfirmed',
    ]);
    expect(notes()).toContain('SK1 was not sent. All Off was requested.');
  });

  test('lets a message that is halfway out finish first', async () => {
    const { start, unit } = await openUnit();
    const message = { pipe: 'rs232', text: 'three reports long', terminator: 'CR' };
    void start('send', { message }).catch(() => {});
    await pass(9);
    await start('allOff');
    await pass(24);
    expect(unit.received).toEqual(['three r', 'eports ', 'long\r', 'MK0']);
  });

  test('does not let an earlier reply show a relay as closed', async () => {
    const { start, send, unit, view } = await openUnit();
    await send('SK0');
    unit.replyDelayMs = 60;
    void start('send', device('PK'));
    await pass(10);
    await start('allOff');
    await pass(70);
    expect(view().consoles.device.reply.text).toBe('01');
    expect(view().panel.readings.K0).toBeUndefined();
  });

  test('leaves Live going', async () => {
    const { start, call, view } = await openUnit();
    await call('setLive', { changes: { isOn: true } });
    await pass(1000);
    await start('allOff');
    await pass(1000);
    expect(view().activities).toMatchObject([{ name: 'Live', progress: 'every 500 ms' }]);
  });

  test.each([
    ['in the body', 'wait 5 min\nfinally\nwait 1 ms'],
    ['in finally already', 'finally\nwait 0 ms\nwait 2 s'],
  ])('%s runs finally, but no step of it that closes a relay', async (_, head) => {
    const rig = await openUnit();
    await rig.runScript(`${head}\nsk1\nMK4\nSPK0001\nRK0\nrs232 "off"\nMK0`);
    await pass(1000);
    await rig.start('allOff');
    await pass(5000);
    expect(rig.unit.received.filter((text) => text !== 'RPK')).toEqual([
      'MK0',
      'RK0',
      'off\r',
      'MK0',
    ]);
    expect(summaryOf(rig)).toContain(
      'after All Off: line 4 (sk1), line 5 (MK4) and line 6 (SPK0001).',
    );
    expect(rig.workspace.latestRun.result.verdict).toBe('stopped');
  });

  test('does not bind what is asked for afterwards', async () => {
    const { start, runScript, unit, view } = await openUnit();
    await start('allOff');
    await pass(100);
    await runScript('PK\nfinally\nSK1');
    await pass(100);
    expect([unit.board.relays, view().offReport]).toEqual([0b10, undefined]);
  });

  test('names a relay that stays closed', async () => {
    const { start, unit, view } = await openUnit(218);
    unit.on('readable', () => unit.outbox.at(-1).write('128', 1));
    await start('allOff');
    await pass(100);
    expect(view().offReport.message).toMatch(/^Not confirmed: K7 read as closed/);
  });
});

test('Stop All reports on each unit that is not closed', async () => {
  const first = await openUnit(222, 'A00001');
  const others = [];
  for (const model of [100, 200, 200, 73, 200]) {
    others.push(await openUnit(model, `B0000${others.length}`, first));
  }
  const [adu100, mute, lost, , closed] = others;
  mute.unit.isMute = true;
  first.bus.unplug(lost.unit);
  await closed.call('close');
  await first.dispatch('stopAll', {});
  await pass(2000);
  expect(first.state().units.map(({ offReport }) => offReport?.outcome)).toEqual([
    ...['confirmed', 'confirmed', 'unconfirmed'],
    ...['unswitchable', 'unswitchable', undefined],
  ]);
  expect(first.unit.received).toEqual(['RK0', 'RK1', 'RPK0', 'RPK1']);
  expect(adu100.unit.received).toEqual(['RK0', 'RPK0']);
});

test.each([
  [73, undefined, false],
  [73, 222, true],
  [228, undefined, true],
  [228, 73, true],
  [72, undefined, true],
])('All Off that confirms nothing on an ADU%i like %s is a fault: %s', (id, like, isFault) => {
  expect(isOffFault(modelOf(id, like), { outcome: 'unswitchable', message: '' })).toBe(isFault);
});
