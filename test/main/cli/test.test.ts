import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { finish, useFakeClock } from '../../support/clock';
import { scratchFolder } from '../../support/folder';
import { benchWith } from './aductl';

useFakeClock();

test('with no flag it switches nothing, and its report ends with the raw reports', async () => {
  const file = path.join(scratchFolder(), 'report.html');
  const { run, unit, sent } = benchWith(200);
  unit.board.relays = 0b0110;
  const { code, stdout, stderr } = await finish(run('test', '--html', file, '--operator', 'QA'));
  expect([code, stderr, unit.board.relays]).toEqual([0, '', 0b0110]);
  expect(sent.filter((text) => /^([SRM]K|SPK|RC|(WD|DB|SB)\d)/.test(text))).toEqual([]);
  expect(stdout).toMatch(/Not tested.*Switching K0, K1, K2 and K3/s);
  expect(fs.readFileSync(file, 'utf8')).toMatch(
    /QA.*Not tested.*System.*USB scan.*Raw reports.*01 30 31 31 30 00 00 00/s,
  );
});

test('--loopback names a faulty channel, exits with 1, and asks nothing', async () => {
  const { run, unit } = benchWith(218);
  unit.board.isLoopedBack = true;
  unit.board.fault = { channel: 'PB1', kind: 'dead' };
  const { code, stdout, stderr } = await finish(run('test', '--loopback', '--json'));
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'failed', keepGoing: true });
  expect(stderr).toMatch(/^adu218-loopback-test.adu: Failed\. Faulty: K5 or PB1\. [^\n]*\n$/);
});

test('--simulate wires its unit for --loopback', async () => {
  const { code, stdout } = await finish(benchWith(200).run('test', '--simulate', '--loopback'));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/passed +RC3 in 1\.\.5/)]);
});

test('Ctrl-C leaves the relays open and the watchdog as found', async () => {
  const { run, unit, on, interrupt } = benchWith(200);
  unit.board.settings.WD = 3;
  on('WD1', interrupt);
  const { code } = await finish(run('test', '--relays'));
  expect([code, unit.board.relays, unit.board.settings.WD]).toEqual([130, 0, 3]);
});

test('a mute unit is trouble, and is not switched', async () => {
  const { run, unit, sent } = benchWith(200);
  unit.isMute = true;
  expect([(await finish(run('test', '--relays'))).code, sent]).toEqual([3, ['WD']]);
});

test('the pass of the unit before does not stand for a mute one', async () => {
  const file = path.join(scratchFolder(), 'report.html');
  const { run, unit } = benchWith(200);
  expect((await finish(run('test', '--html', file))).code).toBe(0);
  unit.isMute = true;
  await finish(run('test', '--relays', '--html', file));
  expect(fs.readFileSync(file, 'utf8')).toContain('<h1>No result</h1>');
});

test('--print reads the settings and gives a script that aductl run passes', async () => {
  const file = path.join(scratchFolder(), 'kept.adu');
  const { run, unit, sent } = benchWith(200);
  unit.board.settings.DB = 2;
  const { stdout } = await finish(run('test', '--loopback', '--print'));
  expect(sent).toEqual(['DB', 'WD']);
  fs.writeFileSync(file, stdout, 'latin1');
  unit.board.isLoopedBack = true;
  expect([(await finish(run('run', file))).code, unit.board.settings.DB]).toEqual([0, 2]);
});

test.each([
  [222, '--loopback', 'No input of the ADU222 is known, so it has no Loop-back test.'],
  [228, '--relays', 'No relay of the ADU228 is known, so it has no Relays test.'],
  [73, '--loopback', 'No relay of the ADU73 is known, so it has no Loop-back test.'],
])('an ADU%i is refused %s, and is sent nothing', async (productId, flag, cause) => {
  const { run, sent } = benchWith(productId);
  const { code, stdout, stderr } = await finish(run('test', flag, '--json'));
  expect([code, stdout, sent]).toEqual([2, '', []]);
  expect(stderr).toContain(cause);
});

test('a model with no known query gets a report that claims no pass', async () => {
  const file = path.join(scratchFolder(), 'report.html');
  const { code, stdout } = await finish(benchWith(228).run('test', '--html', file));
  const html = fs.readFileSync(file, 'utf8');
  expect(code).toBe(0);
  expect(html).toMatch(/Only listing and opening were tried.*USB scan/s);
  expect(stdout + html).not.toContain('Passed');
});

test('a mute unit is trouble at the Connection level, and ends a script at its first query', async () => {
  const file = path.join(scratchFolder(), 'two.adu');
  fs.writeFileSync(file, 'PK = 0\nPA = 0');
  const { run, unit, sent } = benchWith(200);
  unit.isMute = true;
  expect([(await finish(run('run', file, '--keep-going'))).code, sent]).toEqual([3, ['PK']]);
  expect((await finish(run('test'))).code).toBe(3);
  expect(sent).toContain('WD');
});
