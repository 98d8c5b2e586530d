import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, startApp } from './rig';

const BOARD = 'ask item "Scan the board" matches "*-*"\nRPK0 = 0';

/** Three boards, of which the second meets a closed relay. */
async function afterShift(items = ['SN-1', 'SN-2', 'SN-3']) {
  const rig = await startApp();
  const { latestRun } = rig.workspace;
  await rig.ask('editScript', { text: BOARD });
  await rig.call('controlScript', { command: 'run' });
  await expect.poll(() => latestRun.summary.question).toMatchObject({ isItem: true });
  await rig.call('answerScript', { questionId: latestRun.summary.question.id, answer: items[0] });
  await latestRun.active?.ended;
  for (const [index, item] of items.slice(1).entries()) {
    await rig.send(index === 0 ? 'SK0' : 'RK0');
    await rig.call('runAgain', { item });
    await latestRun.active?.ended;
  }
  await rig.app.records.flush();
  return rig;
}

const find = ({ ask }, filter, count = 50) => ask('listRuns', { filter, count });
const itemsOf = ({ rows }) => rows.map(({ item }) => item);

test('the list counts the runs that hold every word of the filter', async () => {
  const rig = await afterShift();
  const all = await find(rig, '', 2);
  expect([itemsOf(all), all.counts]).toEqual([['SN-3', 'SN-2'], '3 runs, 2 passed, 1 failed']);
  const failed = await find(rig, ' a00222  FAILED sn- ');
  expect([itemsOf(failed), failed.counts]).toEqual([['SN-2'], '1 run, 1 failed']);
  expect(await find(rig, 'SN-9')).toMatchObject({ rows: [], counts: '0 runs' });
});

test('Save List writes the filtered runs, and an item stays text', async () => {
  const rig = await afterShift(['SN-1', '=1-2,"3"', 'SN-3']);
  const lines = (await rig.saved('saveRunList', { filter: 'failed' })).split('\r\n');
  expect(lines).toEqual([
    '\uFEFFtime,item,unit,script,verdict,duration_s,operator,note,failure_line,failure_step,failure_reading,local_time',
    expect.stringMatching(
      /^[\dT:.-]+Z,"'=1-2,""3""",ADU200 A00222 \(simulated\),Script,failed,[\d.]+,,,2,RPK0 = 0,1,[\d :.-]+$/,
    ),
    '',
  ]);
});

test("a report's file name has the item, and nothing that a file system would read", async () => {
  const { ask, workspace, system } = await afterShift(['../SN-1/a:b']);
  await ask('saveReport', { run: workspace.unit.id, format: 'html' });
  expect(path.basename(system.askWhereToSave.mock.lastCall[0])).toBe(
    'ADU200-A00222-simulated-SN-1-a-b-Script-report.html',
  );
});

test('an item that does not fit starts nothing, and neither does one for another script', async () => {
  const { call, run, unit, workspace } = await afterShift(['SN-1']);
  const sent = unit.received.length;
  await expect(call('runAgain', { item: 'SN2' })).rejects.toMatchObject({ code: 'invalid' });
  expect([workspace.latestRun.summary.number, unit.received.length]).toEqual([1, sent]);
  await run('SK0');
  await expect(call('runAgain', { item: 'SN-2' })).rejects.toMatchObject({ code: 'invalid' });
  expect(workspace.latestRun.summary.number).toBe(2);
});

test('Run Again runs the text that ran, with its Keep going, whatever the editor holds', async () => {
  const { ask, call, run, workspace } = await startApp();
  await ask('setKeepGoing', { isOn: true });
  await run('RPK0 = 1\nRPK1 = 1');
  await ask('newScript');
  await call('runAgain');
  await workspace.latestRun.active?.ended;
  expect(workspace.latestRun.summary).toMatchObject({ number: 2, failureCount: 2 });
});

test('Run Again obeys the Keep going box that shows beside its text', async () => {
  const { call, run, workspace } = await startApp();
  await call('setKeepGoing', { isOn: true });
  await run('RPK0 = 1\nRPK1 = 1');
  await call('setKeepGoing', { isOn: false });
  await call('runAgain');
  await workspace.latestRun.active?.ended;
  expect(workspace.latestRun.summary).toMatchObject({ number: 2, failureCount: 1 });
});

test('the operator and the note are kept, and only the operator goes on to the next run', async () => {
  const first = await afterShift(['SN-1']);
  const run = first.workspace.unit.id;
  await find(first, '');
  await first.ask('noteRun', { run, operator: 'Bench 2' });
  await first.ask('noteRun', { run, note: 'Lot 7' });
  await first.call('runAgain', { item: 'SN-2' });
  await first.workspace.latestRun.active?.ended;
  await first.app.records.flush();
  expect(itemsOf(await find(first, 'lot 7'))).toEqual(['SN-1']);
  await first.quit();

  const rig = await startApp({ folder: first.folder });
  expect(itemsOf(await find(rig, 'bench 2'))).toEqual(['SN-2', 'SN-1']);
  const [{ id }] = (await find(rig, 'lot')).rows;
  expect(await rig.saved('saveReport', { run: id, format: 'text' })).toMatch(/Bench 2.*Lot 7/s);
  await rig.ask('noteRun', { run: id, note: 'Reworked' });
  expect(await rig.ask('readRun', { run: id })).toMatchObject({ item: 'SN-1', note: 'Reworked' });
});

test.each([
  ['is gone', (file) => fs.rmSync(file)],
  ['is torn', (file) => fs.truncateSync(file, 250)],
  ['is of a later version', (file) => fs.writeFileSync(file, '{"version":2}\n')],
])('the folders decide what is listed, though the copy of the list %s', async (_, spoil) => {
  const first = await afterShift();
  const [{ id }] = (await find(first, '')).rows;
  await first.quit();
  spoil(path.join(first.records, 'run-list.jsonl'));
  fs.rmSync(path.join(first.records, 'runs', id), { recursive: true });
  const rig = await startApp({ folder: first.folder });
  expect(itemsOf(await find(rig, ''))).toEqual(['SN-2', 'SN-1']);
});

test('many runs are read a batch at a time, and only once', async () => {
  const first = await afterShift(['SN-1']);
  await first.quit();
  const folder = path.join(first.records, 'runs');
  const [id] = fs.readdirSync(folder);
  for (let number = 2; number <= 520; number++) {
    const copy = path.join(folder, id.replace('000001', String(number).padStart(6, '0')));
    fs.mkdirSync(copy);
    fs.copyFileSync(path.join(folder, id, 'run.jsonl'), path.join(copy, 'run.jsonl'));
  }
  const second = await startApp({ folder: first.folder });
  expect(await find(second, '')).toMatchObject({ total: 500, unread: 20 });
  expect(await find(second, '')).toMatchObject({ total: 520, unread: 0 });
  await second.quit();
  expect(await find(await startApp({ folder: first.folder }), '')).toMatchObject({ total: 520 });
});

test('Empty leaves no item on the disk', async () => {
  const rig = await afterShift();
  await find(rig, '');
  await rig.ask('emptyRecords');
  expect(filesIn(rig.records).filter((file) => fs.readFileSync(file).includes('SN-'))).toEqual([]);
  expect((await find(rig, '')).total).toBe(0);
});
