import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { watchRuns } from '../../../main/desktop/run-watch';
import { helpWithScript } from '../../../main/desktop/script/assist';
import { modelOf } from '../../../main/protocol/models';
import { openUnit } from '../../support/application';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

const helpAtEnd = (line) => helpWithScript(modelOf(200), line, line.length);

test.each([
  ['sk', ['SK0', 'SK1', 'SK2', 'SK3']],
  ['  fin', ['finally']],
  ['wait u', ['until']],
  ['wait until RPK', ['RPK0', 'RPK1', 'RPK2', 'RPK3']],
  ['pulse k', ['K0', 'K1', 'K2', 'K3']],
  ['RPK m', ['matches']],
  ['end', []],
  ['SK0 ; sk', []],
  ['rs232 "sk', []],
])('%j is completed with %j', (line, texts) => {
  expect(helpAtEnd(line).completions.map(({ text }) => text)).toEqual(texts);
});

test.each([
  ['RPK0 = 1', /K0.*Reply/],
  ['wait until RPK0', /K0.*Reply/],
  ['repeat 5 every', /fixed time/],
])('%j is explained', (line, explanation) => {
  expect(helpAtEnd(line).explanation).toMatch(explanation);
});

test('a script is checked against the commands that its unit uses', async () => {
  const { dispatch, call, workspace } = await openUnit(222);
  await dispatch('editScript', { text: 'SK9' });
  expect(await call('checkScript')).toEqual([]);
  workspace.unit.assume(218);
  expect(await call('checkScript')).toMatchObject([{ line: 1, severity: 'error' }]);
  expect((await dispatch('checkScript', {})).value).toEqual([]);
});

test('a warning does not stop a run, nor does a failed check with Keep going', async () => {
  const { dispatch, call, runScript, workspace } = await openUnit();
  await dispatch('setKeepGoing', { isOn: true });
  await runScript('WD1\nwait 2 s\nrepeat 3\nRPK0 = 1\nend');
  expect(await call('checkScript')).toMatchObject([{ line: 2, severity: 'warning' }]);
  await pass(3000);
  const request = { run: workspace.unit.id, lines: { firstLine: 4, lastLine: 4 } };
  expect((await dispatch('readRun', request)).value).toMatchObject({
    ending: { verdict: { kind: 'failed' } },
    lines: [{ runs: 3, failures: 3 }],
  });
});

test('Keep going lasts through an edit, and is not carried over to another script', async () => {
  const { dispatch, state } = await openUnit();
  await dispatch('setKeepGoing', { isOn: true });
  await dispatch('editScript', { text: 'PK = 0' });
  expect(state().script.keepsGoing).toBe(true);
  await dispatch('openExample', { name: 'adu200-relay-walk.adu' });
  expect(state().script.keepsGoing).toBe(false);
});

test('every example is offered, and opens under its name', async () => {
  const { dispatch, state } = await openUnit();
  const examples = (await dispatch('listExamples', {})).value;
  expect(examples.map(({ name }) => name)).toEqual(fs.readdirSync('assets/examples').sort());
  expect(examples.filter(({ about }) => !about)).toEqual([]);
  await dispatch('openExample', { name: examples[0].name });
  expect(state().script).toMatchObject({ name: examples[0].name, path: undefined });
});

test.each([
  [true, []],
  [false, [['Done: Script on ADU200 A00222 (simulated)']]],
])(
  'a run shows on the task bar, and its end is announced unless in sight: %s',
  async (inSight, calls) => {
    const { app, publisher, runScript } = await openUnit();
    const taskbar = { isWindowInSight: () => inSight, showProgress: vi.fn(), announce: vi.fn() };
    publisher.subscribe(watchRuns(() => app.workspaces, taskbar));
    await runScript('wait 10 s');
    await pass(5500);
    expect(taskbar.showProgress.mock.lastCall[0]).toBeCloseTo(0.5, 1);
    await pass(6000);
    publisher.now();
    expect(taskbar.showProgress).toHaveBeenLastCalledWith(undefined);
    expect(taskbar.announce.mock.calls).toEqual(calls);
  },
);
