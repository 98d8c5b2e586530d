import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../support/folder';
import { aductl, benchWith } from './aductl';

function withScript(text, options = {}) {
  const folder = scratchFolder();
  const file = (name) => path.join(folder, name);
  fs.writeFileSync(file('test.adu'), text);
  const bench = benchWith(200, options);
  const read = (name) => fs.readFileSync(file(name), 'utf8');
  return { ...bench, file, read, run: (...args) => bench.run('run', file('test.adu'), ...args) };
}

test('a pass exits with 0 and leaves only the reports', async () => {
  const { run, file, read } = withScript('SK3\nRPK = 1000');
  const result = await run('--junit', file('a.xml'), '--csv', file('a.csv'));
  expect(result).toEqual({ code: 0, stdout: expect.stringContaining('Passed'), stderr: '' });
  expect(read('a.xml')).toContain('tests="2" failures="0"');
  expect(read('a.csv')).toContain('RPK = 1000,passed,1000');
  expect(fs.readdirSync(file('.')).sort()).toEqual(['a.csv', 'a.xml', 'test.adu']);
});

test("the JSON gives a scaled line's unit with its numbers", async () => {
  const { run } = withScript('name Water C0 0..450 as 5..6 L\nrepeat 2\nWater = 5\nend');
  const [line] = JSON.parse((await run('--json')).stdout).lines;
  expect(line).toMatchObject({ numbers: { least: 5, greatest: 5 }, unit: 'L' });
});

test('a failed check exits with 1, after finally', async () => {
  const { run, sent } = withScript('PK = 1\nSK0\nfinally\nMK0');
  const { code, stdout, stderr } = await run('--json');
  expect([code, sent]).toEqual([1, ['PK', 'MK0']]);
  expect(stderr).toContain('test.adu: Failed at line 1:');
  const { verdict, lines } = JSON.parse(stdout);
  expect([verdict, ...lines.map(({ status }) => status)]).toEqual([
    'failed',
    ...['failed', 'skipped', 'done'],
  ]);
});

test('a bad script exits with 2 and sends nothing, not even finally', async () => {
  const { run, sent, bus, unit } = withScript('SK0\nSK4\nwait\nfinally\nMK0');
  const { code, stderr } = await run();
  expect([code, sent]).toEqual([2, []]);
  expect(stderr).toMatch(/line 2: .+\n.*line 3: .+/);
  bus.unplug(unit);
  expect((await run()).code).toBe(2);
});

test.each([
  ['test.adu/lot7/a.xml', 'no such file or folder'],
  ['.', 'it is a folder'],
  ['test.adu', 'names a script'],
])('a report to %s is refused before anything is sent', async (name, cause) => {
  const { run, sent, file, read } = withScript('SK0');
  const { code, stderr } = await run('--junit', file(name));
  expect([code, sent, read('test.adu')]).toEqual([2, [], 'SK0']);
  expect(stderr).toContain(cause);
});

test.each(
  ['--html', '--junit', '--csv'].flatMap((flag) => [
    [flag, 'a.adu', 'SK1'],
    [flag, 'A.ADU', 'a mistake'],
    [flag, 'a.txt', '; a script\nrepeat 2\nSK1\nend'],
  ]),
)('%s does not replace the script %s, in a run or a test', async (flag, name, text) => {
  const { run, sent, file, read, bus } = withScript('SK0');
  fs.writeFileSync(file(name), text);
  const refusal = { code: 2, stderr: expect.stringContaining('names a script') };
  expect(await run(flag, file(name))).toMatchObject(refusal);
  expect(await aductl(['test', flag, file(name)], { transport: bus })).toMatchObject(refusal);
  expect([sent, read(name)]).toEqual([[], text]);
});

test("the reports' folders are made, and a second run replaces the reports", async () => {
  const { run, file, read } = withScript('PK = 0');
  const flags = ['html', 'junit', 'csv'].flatMap((kind) => [
    `--${kind}`,
    file(`lot7/a/SN-1.${kind}`),
  ]);
  expect([(await run(...flags)).code, (await run(...flags)).code]).toEqual([0, 0]);
  expect(read('lot7/a/SN-1.html')).toContain('Passed');
  expect(fs.readdirSync(file('lot7/a'))).toHaveLength(3);
});

test('a report that fails after the run exits with 3, and the other is still saved', async () => {
  const { run, on, file, read } = withScript('SK0');
  fs.mkdirSync(file('gone'));
  on('SK0', () => fs.rmSync(file('gone'), { recursive: true }));
  expect((await run('--junit', file('gone/a.xml'), '--csv', file('a.csv'))).code).toBe(3);
  expect(read('a.csv')).toContain('SK0,done');
});

test('reports say that the run did not finish before a relay moves, which a kill would leave', async () => {
  const { run, on, file, read } = withScript('SK0');
  let early;
  on('SK0', () => (early = read('a.xml') + read('a.html')));
  await run('--junit', file('a.xml'), '--html', file('a.html'));
  expect(early).toMatch(/errors="1".*>The run did not finish.*<p>The run did not finish/s);
  expect(read('a.xml')).toContain('errors="0"');
});

test.each([
  ['no unit', ({ bus, unit }) => bus.unplug(unit)],
  ['a bad script', ({ file }) => fs.writeFileSync(file('test.adu'), 'SK9')],
  ['no script', ({ file }) => fs.rmSync(file('test.adu'))],
  ['Ctrl-C at the start', ({ interrupt }) => interrupt()],
])('an earlier pass does not outlive %s', async (_, spoil) => {
  const bench = withScript('PK = 0');
  const run = () => bench.run('--junit', bench.file('a.xml'), '--html', bench.file('a.html'));
  expect((await run()).code).toBe(0);
  spoil(bench);
  expect((await run()).code).not.toBe(0);
  expect(bench.read('a.xml')).toContain('errors="1"');
  expect(bench.read('a.html')).not.toContain('Passed');
});

test.each([[['--timeout', 'soon']], [['--nonsense']], [['another.adu']]])(
  'an earlier pass does not outlive the refusal of %j',
  async (flags) => {
    const { run, file, read } = withScript('PK = 0');
    const reports = ['--junit', file('a.xml'), '--html', file('a.html')];
    await run(...reports);
    expect((await run(...flags, ...reports)).code).toBe(2);
    expect(read('a.html')).toContain('The run did not finish');
    expect(read('a.xml')).toContain('errors="1"');
  },
);

test('a run that never starts leaves a page that is no report alone', async () => {
  const { run, file, read } = withScript('SK9');
  fs.writeFileSync(file('a.html'), '<!doctype html>Notes');
  expect((await run('--html', file('a.html'))).code).toBe(2);
  expect(read('a.html')).toBe('<!doctype html>Notes');
});

test('a full disk is found before anything is sent, and leaves no earlier pass', async () => {
  const { run, sent, file, read } = withScript('PK = 0');
  await run('--junit', file('a.xml'));
  const full = Object.assign(new Error('full'), { code: 'ENOSPC' });
  const open = vi.spyOn(fs.promises, 'open').mockRejectedValue(full);
  onTestFinished(() => open.mockRestore());
  const { code, stderr } = await run('--junit', file('a.xml'));
  expect([code, sent, read('a.xml')]).toEqual([2, ['PK'], '']);
  expect(stderr).toContain('full');
});

test('Ctrl-C runs finally and saves the reports', async () => {
  const { run, on, interrupt, sent, file, read } = withScript('SK0\nwait 60 min\nfinally\nMK0');
  on('SK0', interrupt);
  expect([(await run('--junit', file('a.xml'))).code, sent]).toEqual([130, ['SK0', 'MK0']]);
  expect(read('a.xml')).toContain('errors="1"');
});

test('a lost unit exits with 3 and says that finally could not run', async () => {
  const { run, on, unplug } = withScript('SK0\nwait 60 min\nfinally\nMK0');
  on('SK0', unplug);
  const stderr = expect.stringContaining('Clean-up could not run');
  expect(await run()).toMatchObject({ code: 3, stderr });
});

test('progress shows on a terminal only', async () => {
  const text = 'SK0\nwait 400 ms';
  expect((await withScript(text, { isTTY: true }).run()).stderr).toContain('1 of 2 steps done');
  expect((await withScript(text).run()).stderr).toBe('');
});
