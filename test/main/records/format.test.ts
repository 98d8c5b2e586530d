// records-v1 is a records folder as version 1 wrote it. It must always open, so never change it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/folder';
import { filesIn, startApp } from './rig';

const SAMPLE = path.join(import.meta.dirname, 'records-v1');

function copyOfSample(edit = (text) => text) {
  const folder = scratchFolder();
  fs.cpSync(SAMPLE, path.join(folder, 'records'), { recursive: true });
  for (const file of filesIn(folder)) fs.writeFileSync(file, edit(fs.readFileSync(file, 'utf8')));
  return folder;
}

test.each([
  ['as it is', undefined],
  ['with keys from a later release', (text) => text.replace(/^{/gm, '{"added":[1],')],
  ['with damaged lines', (text) => text.replace(/}\n/g, '}\n{"time":1e99}\nnull\n{"to\n')],
])('version 1 opens %s', async (_, edit) => {
  const { rows, runs, ask, saved } = await startApp({ folder: copyOfSample(edit) });
  await expect.poll(() => rows('received 1000').length).toBe(3);
  expect(rows('received 1000')[0]).toMatchObject({
    pipe: 'Device',
    text: '1000',
    meaning: 'K3 closed, K0-K2 open',
    reports: '01 31 30 30 30 00 00 00',
    isEarlier: true,
  });

  const [cut, whole] = await runs();
  expect([cut, whole]).toMatchObject([
    { name: 'soak.adu', verdict: { kind: 'trouble' } },
    { name: 'check.adu', verdict: { kind: 'failed' }, unit: 'ADU200 A00222 (simulated)' },
  ]);
  expect((await ask('readRun', { run: cut.id })).ending.details).toContain(
    'At least 1 of 3 steps ran.',
  );
  expect((await ask('readRun', { run: whole.id })).ending.cause).toMatch(
    /^Failed at line 5.*ran\.$/,
  );
  expect(whole.failure).toMatch(/^Line 5, RPK = 0001/);
  const report = (format) => saved('saveReport', { run: whole.id, format });
  expect(await report('text')).toMatch(
    /RPK3 = 1.*\[2 runs\]\n +2 passed, 0 failed; number: least 1/,
  );
  expect(await report('html')).toMatch(/Not recorded.*Failures: 1.*class="limit"/s);
  expect(await saved('saveReport', { run: cut.id, format: 'html' })).toContain('Cut short');
  expect([cut.isUnseen, whole.isUnseen]).toEqual([false, false]);
  expect((await report('csv')).match(/,(passed|failed|done),/g).join('')).toBe(
    ',passed,,passed,,failed,,done,,failed,',
  );
});

test('a newer version is not read, and not written over', async () => {
  const folder = copyOfSample((text) => text.replace('"version":1', '"version":2'));
  const before = filesIn(folder).map((file) => [file, fs.readFileSync(file, 'utf8')]);
  const { app, workspace, rows, runs, quit } = await startApp({ folder });
  await app.records.attach(workspace);
  expect([rows('SK3'), await runs()]).toEqual([[], []]);
  await quit();
  for (const [file, text] of before) expect(fs.readFileSync(file, 'utf8')).toBe(text);
});

test('what is written today has the files, keys and types of version 1', async () => {
  const shapesIn = (folder) =>
    filesIn(folder)
      .filter((file) => file.endsWith('.jsonl'))
      .flatMap((file) =>
        fs
          .readFileSync(file, 'utf8')
          .trim()
          .split('\n')
          .flatMap((line) => Object.entries(JSON.parse(line)))
          .map(([key, value]) => {
            const shape = key === 'format' || key === 'version' ? value : typeof value;
            return `${path.basename(file)} ${key} ${shape}`;
          }),
      );
  const { send, run, records } = await startApp();
  await send('SK3');
  await run(
    fs.readFileSync(
      filesIn(SAMPLE).find((file) => file.endsWith('.adu')),
      'utf8',
    ),
  );
  expect(shapesIn(records)).toEqual(expect.arrayContaining([...new Set(shapesIn(SAMPLE))]));
});
