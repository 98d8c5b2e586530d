import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startApp } from './rig';

/** A run of that many failed rounds, whose record `spoil` may change before a restart. */
async function afterRestart(rounds, spoil = (_) => _) {
  const first = await startApp();
  await first.ask('setKeepGoing', { isOn: true });
  first.workspace.latestRun.once('start', () => {
    const { operator } = first.workspace.latestRun.active.work;
    operator.on('question', ({ id }) => operator.answer(id, false));
  });
  await first.run(`repeat ${rounds}\nask "Lit?"\nend`);
  await first.quit();
  const [run] = fs.readdirSync(path.join(first.records, 'runs'));
  const edit = (name, change) => {
    const file = path.join(first.records, 'runs', run, name);
    fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
  };
  spoil(edit);
  const app = await startApp({ folder: first.folder });
  const { failures, failureCount } = await app.ask('readRun', { run, failures: 2000 });
  const html = () => app.saved('saveReport', { run, format: 'html' });
  return { ...app, id: run, html, failureCount, listed: failures.map((row) => row.round ?? row) };
}

const [STEPS, FAILURES] = ['steps-000001.jsonl', 'failures-000001.jsonl'];
const emptied = () => '';

test.each([
  ['its steps are pruned', (edit) => edit(STEPS, emptied)],
  ['its list is damaged', (edit) => edit(FAILURES, (text) => text.slice(0, 5000))],
  ['it was cut short', (edit) => edit('run.jsonl', (text) => text.split('\n')[0])],
])('a run has its first and last 500 failures though %s', async (_, spoil) => {
  const { failureCount, listed, html } = await afterRestart(1003, spoil);
  expect([failureCount, listed.length]).toEqual([1003, 1001]);
  expect(listed.slice(499, 502)).toEqual([500, 'Not listed: 3 failures.', 504]);
  expect(await html()).not.toContain('missing');
});

function makeEarly(edit) {
  edit('run.jsonl', (text) => text.replace(/,"failureCount":\d+|,"appVersion":"[^"]*"/g, ''));
  edit(FAILURES, emptied);
  edit(STEPS, (text) => text.replace(/,"round":\d+/g, ''));
}

test('an early record gets its failures and their rounds from its steps', async () => {
  expect((await afterRestart(3, makeEarly)).listed).toEqual([1, 2, 3]);
});

test('one whose first steps are gone guesses no round, and its report says what is missing', async () => {
  const { listed, html } = await afterRestart(3, (edit) => {
    makeEarly(edit);
    edit(STEPS, (text) => text.split('\n').toSpliced(1, 2).join('\n'));
  });
  expect(listed).toEqual([expect.objectContaining({ number: 3 }), 'Not listed: 2 failures.']);
  expect(await html()).toContain('The record is missing 2 steps');
});

test('a failed run is marked after a restart, until someone has looked at it', async () => {
  const { app, ask, id, runs, state, folder, quit } = await afterRestart(1);
  await app.records.tellOfUnseenRuns();
  expect(await runs()).toMatchObject([{ isUnseen: true }]);
  expect(state().notices).toMatchObject([{ message: expect.stringContaining('ADU200 A00222') }]);
  await ask('noteRun', { run: id });
  expect(state().notices).toEqual([]);
  await quit();
  expect(await (await startApp({ folder })).runs()).toMatchObject([{ isUnseen: false }]);
});

test('an edited example does not report under its name alone', async () => {
  const { ask, run, runs, saved } = await startApp();
  const [{ name }] = await ask('listExamples');
  await ask('openExample', { name });
  await run('PK = 0');
  const [{ id: runId, name: listed, isUnseen }] = await runs();
  expect([listed, isUnseen]).toEqual([`${name} (edited)`, undefined]);
  for (const format of ['html', 'text', 'csv', 'junit']) {
    expect(await saved('saveReport', { run: runId, format })).toContain(`changed from ${name}`);
  }
});
