import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { readRun } from '../../../main/records/kept-run';
import { startApp } from './rig';

test('the record of a run that has not ended holds its item', async () => {
  const { ask, call, workspace, app, records, quit } = await startApp();
  await ask('editScript', { text: 'ask item "Scan"\nask "Lit?"' });
  await call('controlScript', { command: 'run' });
  const { operator } = workspace.latestRun.active.work;
  operator.answer((await vi.waitUntil(() => operator.question)).id, 'SN-1');
  await vi.waitUntil(() => operator.question?.text === 'Lit?');
  await app.records.flush();

  const [run] = fs.readdirSync(path.join(records, 'runs'));
  expect(await readRun(path.join(records, 'runs', run))).toMatchObject({
    verdict: 'trouble',
    item: 'SN-1',
  });
  await quit();
});
