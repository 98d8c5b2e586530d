import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

const SLOW_FINALLY = 'SK0\nwait 5 min\nfinally\nRK1\nwait 5 s\nMK0\nRK2';
const summaryOf = ({ workspace }) => workspace.latestRun.result.summary;

test('repeats and a script run side by side, and each end is logged', async () => {
  const { repeat, runScript, view, notes, dispatch, unit } = await openUnit();
  await repeat('PA', '100');
  await repeat('SK1', '250');
  await runScript('wait 500 ms');
  await pass(990);
  expect(unit.received.toSorted()).toEqual([...Array(10).fill('PA'), ...Array(4).fill('SK1')]);
  await dispatch('stopActivity', { activityId: view().activities[1].id });
  await pass(1);
  expect(view().activities).toMatchObject([{ name: 'Repeat PA' }]);
  expect(notes().slice(-2)).toEqual([
    'Script ended. Done, nothing was checked. 1 step ran.',
    'Repeat SK1 stopped (every 250 ms: 4 sent). Stop was requested.',
  ]);
});

test('Stop does not wait out the timeout of a mute unit before finally', async () => {
  const { dispatch, runScript, start, unit } = await openUnit();
  await dispatch('setTimeout', { text: '5000' });
  unit.isMute = true;
  await runScript('SK0\nPK\nfinally\nMK0');
  await pass(100);
  await start('controlScript', { command: 'stop' });
  await pass(120);
  expect(unit.received).toEqual(['SK0', 'PK', 'MK0']);
});

describe('an ending', () => {
  const answering = (ask) => async (rig) => {
    await ask(rig);
    await rig.dispatch('answerQuestion', { isYes: true });
  };
  const ENDINGS = [
    ['Stop', ({ start }) => start('controlScript', { command: 'stop' })],
    ['Close', answering(({ start }) => void start('close'))],
    ['closing the window', answering(({ app }) => void app.shutdown.askToQuit())],
    ['a signal', ({ app }) => void app.shutdown.quit('A signal came.')],
    ['sleep', ({ app }) => void app.units.suspend()],
  ];

  test.each(ENDINGS)(
    'by %s runs a slow finally whole, however often it is asked for',
    async (_, end) => {
      const rig = await openUnit();
      await rig.runScript(SLOW_FINALLY);
      for (let i = 0; i < 4; i++) {
        await pass(1000);
        await end(rig);
      }
      expect(rig.view().activities).toMatchObject([{ isCleaningUp: true }]);
      expect(rig.system.exit).not.toHaveBeenCalled();
      await pass(2100);
      expect(rig.unit.received).toEqual(['SK0', 'RK1', 'MK0', 'RK2']);
      expect(rig.notes()).toContainEqual(
        expect.stringMatching(/Stopped at line 2.*Clean-up finished/),
      );
    },
  );

  test.each(ENDINGS)('by %s can be given up on, and names what did not run', async (_, end) => {
    const rig = await openUnit();
    await rig.runScript(SLOW_FINALLY);
    await pass(100);
    await end(rig);
    await pass(1000);
    await rig.dispatch('giveUpActivity', { activityId: rig.view().activities[0].id });
    await pass(10_000);
    expect(rig.unit.received).toEqual(['SK0', 'RK1']);
    expect(summaryOf(rig)).toContain('Not run: line 6 (MK0) and line 7 (RK2).');
    expect(rig.notes()).toContain(`Script ended. ${summaryOf(rig)}`);
  });

  test.each([
    ['Close', ({ call }) => call('close')],
    ['Remove', ({ call }) => call('removeUnit')],
    ['Quit', ({ app }) => finish(app.shutdown.askToQuit())],
  ])('by %s asks first during a recording', async (verb, end) => {
    const rig = await openUnit();
    rig.system.askWhereToSave.mockResolvedValue(path.join(rig.folder, 'samples.csv'));
    await rig.start('setRecording', { source: 'samples', isOn: true });
    await end(rig);
    expect(rig.state().question).toMatchObject({
      message: expect.stringContaining('Recording to samples.csv'),
      yes: `Stop and ${verb}`,
    });
    const [recording] = rig.app.activities;
    expect(recording.stopped.aborted).toBe(false);
    await rig.dispatch('answerQuestion', { isYes: true });
    await pass(1000);
    await recording.ended;
    expect(rig.app.activities).toEqual([]);
  });

  test('still lets All Off through', async () => {
    const { app, runScript, dispatch, unit } = await openUnit();
    await runScript(SLOW_FINALLY);
    await pass(100);
    void app.shutdown.quit('A signal came.');
    await pass(100);
    await dispatch('stopAll', {});
    await pass(10);
    expect(unit.board.relays).toBe(0);
  });

  test('the question names only what still runs, and goes for good when that ends', async () => {
    const { call, repeat, runScript, state, dispatch, view } = await openUnit();
    await repeat('PA', '100');
    await runScript('wait 1 s');
    await call('close');
    await pass(1500);
    expect(state().question.message).toMatch(/^Still running: Repeat PA on /);
    await dispatch('stopAll', {});
    await pass(100);
    expect(state().question).toBeUndefined();
    await repeat('PA', '100');
    expect([state().question, view().status]).toEqual([undefined, 'open']);
  });

  test('asks first about a script or a repeat but not Live, and a no changes nothing', async () => {
    const { app, call, repeat, runScript, state, dispatch, view } = await openUnit();
    await call('setLive', { changes: { isOn: true } });
    await repeat('PA', '100');
    await runScript('wait 1 min');
    await call('close');
    expect(state().question).toMatchObject({
      message: 'Still running: Repeat PA and Script on ADU200 A00222 (simulated).',
      yes: 'Stop and Close',
    });
    await dispatch('answerQuestion', { isYes: false });
    await pass(100);
    expect([state().question, view().activities.length]).toEqual([undefined, 3]);
    await dispatch('stopAll', {});
    await finish(app.shutdown.askToQuit());
    expect(view().status).toBe('closed');
  });
});
