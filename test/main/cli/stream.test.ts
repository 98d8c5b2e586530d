import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/folder';
import { benchWith } from './aductl';

function streaming(productId = 73, name = 'out.csv') {
  const bench = benchWith(productId);
  const out = path.join(scratchFolder(), name);
  return {
    ...bench,
    run: (seconds, ...args) => bench.run('stream', '--seconds', seconds, '--out', out, ...args),
    rows: () => fs.readFileSync(out, 'utf8').trimEnd().split('\r\n').slice(1),
  };
}

test('sends SS first and SC last, and records every packet between', async () => {
  const { run, rows, sent, unit } = streaming();
  let made = 0;
  unit.on('readable', () => made++);
  const { code, stdout } = await run('0.2', '--json');
  expect([code, sent, JSON.parse(stdout).packets]).toEqual([0, ['SS', 'SC'], made]);
  expect(rows().map((row) => row.split(',')[4])).toEqual(
    Array.from({ length: made }, (_, i) => `MADE-UP PACKET ${i}`),
  );
});

test('--simulate gives an ADU73', async () => {
  const { run, rows } = streaming(200);
  expect(await run('0.1', '--simulate')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(rows()[0]).toContain('ADU73 S00073 (simulated)');
});

test('Ctrl-C still sends SC', async () => {
  const { run, on, interrupt, sent } = streaming();
  on('SS', interrupt);
  expect([(await run('3600')).code, sent]).toEqual([130, ['SS', 'SC']]);
});

test('a lost unit exits with 3, and what came is kept', async () => {
  const { run, unit, unplug, rows } = streaming();
  unit.once('readable', unplug);
  const { code, stderr } = await run('3600');
  expect([code, stderr.match(/unplugged/g).length]).toEqual([3, 1]);
  expect(rows()[0]).toContain('MADE-UP PACKET 0');
});

test('no packets at all is trouble', async () => {
  const { run, unit } = streaming();
  unit.packetsPerSecond = 0;
  const stderr = expect.stringContaining('sent no packets');
  expect(await run('0.05')).toMatchObject({ code: 3, stderr });
});

test.each([
  [200, 'out.csv', 'no stream pipe'],
  [73, '.', 'it is a folder'],
  [73, 'a.adu', 'names a script'],
])('an ADU%i and %s are refused before anything is sent', async (productId, name, cause) => {
  const { run, sent } = streaming(productId, name);
  expect(await run('1')).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  expect(sent).toEqual([]);
});

test("the file's folder is made", async () => {
  expect((await streaming(73, 'lot7/out.csv').run('0.2')).code).toBe(0);
});
