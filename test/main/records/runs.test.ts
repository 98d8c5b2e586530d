import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../support/folder';
import { startApp } from './rig';

const SCRIPT = 'SK3\nrepeat 3\n  RPK3 = 1\nend\nRPK = 0001\nSK0\nfinally\nMK0\n';

test('after a restart a run has its name, its text and the same reports', async () => {
  const first = await startApp();
  first.system.askWhereToSave.mockResolvedValue(path.join(first.folder, 'soak.adu'));
  await first.ask('editScript', { text: SCRIPT });
  await first.ask('saveScript', { askWhere: true });
  await first.run();
  await first.ask('newScript');
  const reports = {};
  for (const format of ['html', 'text', 'csv', 'junit']) {
    reports[format] = await first.saved('saveReport', { run: first.workspace.unit.id, format });
  }
  expect(reports.text).toContain('soak.adu');
  await first.quit();

  const { runs, ask, saved } = await startApp({ folder: first.folder });
  const [{ id: runId, ...row }] = await runs();
  expect(row).toMatchObject({ name: 'soak.adu', verdict: { kind: 'failed' } });
  expect(row.failure).toMatch(/^Line 5, RPK = 0001: Expected 0001, got 1000/);
  const view = await ask('readRun', {
    run: runId,
    withText: true,
    lines: { firstLine: 3, lastLine: 6 },
  });
  expect(view.text).toBe(SCRIPT);
  expect(view.lines).toMatchObject([
    { line: 3, status: 'passed', passes: 3 },
    { line: 5, status: 'failed', failures: 1 },
  ]);
  for (const [format, report] of Object.entries(reports)) {
    expect(await saved('saveReport', { run: runId, format })).toBe(report);
  }
});

test('a run is on disk step by step, and after a crash it is marked as cut short', async () => {
  const first = await startApp();
  await first.ask('editScript', { text: 'SK0\nRPK0 = 1\nwait 1 min\nfinally\nMK0' });
  await first.call('controlScript', { command: 'run' });
  await expect.poll(first.runs).toMatchObject([{ verdict: undefined }]);
  const [{ id: runId }] = await first.runs();
  const steps = path.join(first.records, 'runs', runId, 'steps-000001.jsonl');
  await expect.poll(() => fs.readFileSync(steps, 'utf8')).toContain('RPK0 = 1');
  const folder = scratchFolder();
  fs.cpSync(first.records, path.join(folder, 'records'), { recursive: true });

  const { runs, saved } = await startApp({ folder });
  expect(await runs()).toMatchObject([
    { verdict: { word: 'Error' }, failure: expect.stringMatching(/^Cut short/) },
  ]);
  expect(await saved('saveReport', { run: runId, format: 'text' })).toMatch(
    /Error\. Cut short.*Clean-up may not have run.*last step that it holds is at line 2/,
  );
  expect(await saved('saveReport', { run: runId, format: 'junit' })).toContain('errors="1"');
  expect(await saved('saveReport', { run: runId, format: 'csv' })).toMatch(
    /RPK0 = 1,passed.*\r\n.*\(verdict\),trouble/,
  );
});

test('a failed run whose lines are torn is still reported as failed', async () => {
  const first = await startApp();
  await first.ask('editScript', { text: SCRIPT });
  await first.run();
  await first.quit();
  const [runId] = fs.readdirSync(path.join(first.records, 'runs'));
  const lines = path.join(first.records, 'runs', runId, 'lines-000001.jsonl');
  fs.truncateSync(lines, fs.readFileSync(lines).indexOf('RPK = 0001'));

  const { saved } = await startApp({ folder: first.folder });
  const xml = await saved('saveReport', { run: runId, format: 'junit' });
  expect(xml).toMatch(/failures="1".*record is damaged.*line 5: RPK = 0001.*<failure/s);
});

test('quitting keeps the end of a run that it stops', async () => {
  const first = await startApp();
  await first.ask('editScript', { text: 'wait 1 min\nfinally\nMK0' });
  await first.call('controlScript', { command: 'run' });
  await first.quit();
  const { runs, ask } = await startApp({ folder: first.folder });
  expect((await ask('readRun', { run: (await runs())[0].id })).ending).toMatchObject({
    verdict: { kind: 'stopped' },
    details: expect.arrayContaining(['Clean-up finished.']),
  });
});

test('runs are listed newest first, a page at a time', async () => {
  const { run, ask } = await startApp();
  for (const text of ['RPK0 = 0', 'RPK0 = 0', 'RPK0 = 1']) await run(text);
  expect(await ask('listRuns', { filter: '', count: 2 })).toMatchObject({
    rows: [{ verdict: { kind: 'failed' } }, { verdict: { kind: 'passed' } }],
    total: 3,
  });
});

test('a CSV report takes from the disk the steps that the run no longer holds', async () => {
  const { run, workspace, saved } = await startApp();
  await run('repeat 5\nSK0\nend');
  workspace.latestRun.result.records.splice(0, 3);
  const csv = await saved('saveReport', { run: workspace.unit.id, format: 'csv' });
  expect(csv.match(/\d(?=,2,SK0)/g)).toEqual(['1', '2', '3', '4', '5']);
  expect(csv).not.toContain('not listed');
});

test('a run is opened only by an id of the list', async () => {
  const { run, runs, ask } = await startApp();
  await run('SK0');
  const [{ id }] = await runs();
  await expect(ask('readRun', { run: `../runs/${id}` })).rejects.toMatchObject({
    code: 'invalid',
  });
});

test('with the clock set back, the newest run is still listed first, after a restart too', async () => {
  const first = await startApp();
  await first.run('SK0');
  const { now } = Date;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() - 3_600_000);
  onTestFinished(() => clock.mockRestore());
  await first.run('RPK1 = 0');
  await first.quit();
  clock.mockImplementation(() => now() - 7_200_000);
  const { run, runs } = await startApp({ folder: first.folder });
  await run('RPK2 = 1');
  expect((await runs()).map(({ verdict }) => verdict.kind)).toEqual(['failed', 'passed', 'done']);
});

test('after a kill, the line of the first failure is not confused with that of the last step', async () => {
  const { ask, run, runs, records } = await startApp();
  await ask('setKeepGoing', { isOn: true });
  await run('repeat 3\nRPK0 = 1\nRK0\nend');
  const [id] = fs.readdirSync(path.join(records, 'runs'));
  const file = path.join(records, 'runs', id, 'run.jsonl');
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').split('\n')[0]);
  expect((await ask('readRun', { run: id })).ending).toMatchObject({
    extent: 'in round 3 of 3',
    warnings: [expect.stringContaining('first failure was at line 2'), expect.anything()],
    details: expect.arrayContaining(['The last step that it holds is at line 3.']),
  });
  expect(await runs()).toMatchObject([{ verdict: { kind: 'trouble' } }]);
});

test('failed steps outlast the others, even in a run that was cut short', async () => {
  const { ask, run, runs, saved, records } = await startApp();
  await ask('setKeepGoing', { isOn: true });
  await run('SK0\nRPK0 = 0\nRPK0 = 1\nRPK1 = 1');
  const [{ id: runId }] = await runs();
  const rewrite = (name, keep) => {
    const file = path.join(records, 'runs', runId, name);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').split('\n').filter(keep).join('\n'));
  };
  rewrite('steps-000001.jsonl', (_, i) => i === 0 || i > 2);
  rewrite('run.jsonl', (_, i) => i === 0);
  const csv = await saved('saveReport', { run: runId, format: 'csv' });
  expect(csv.match(/RPK\d = \d,(passed|failed)/g)).toEqual([
    'RPK0 = 0,failed',
    'RPK0 = 1,passed',
    'RPK1 = 1,failed',
  ]);
});

test('opening a run gives up the one that is still being read', async () => {
  const { ask, run, runs } = await startApp();
  for (const text of ['SK0', 'SK1']) await run(text);
  const opening = (await runs()).map(({ id }) => ask('readRun', { run: id, withText: true }));
  const outcomes = Promise.allSettled(opening);
  expect(await ask('readOpeningProgress')).toBe(0);
  expect(await outcomes).toMatchObject([
    { reason: { code: 'cancelled' } },
    { value: { text: 'SK0' } },
  ]);
  expect(await ask('readOpeningProgress')).toBeUndefined();
});
