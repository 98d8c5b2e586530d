// The built aductl, in real processes. `npm test` runs this on Windows alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'vite';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/folder';

const ADUCTL = path.resolve('out/cli/aductl.cjs');
const STAND_IN = ['--require', path.join(import.meta.dirname, 'stand-in-unit.cjs')];

beforeAll(() => build({ configFile: 'vite.node.config.ts' }).then(() => undefined), 60_000);

function bench(files = {}) {
  const cwd = scratchFolder();
  const at = (name) => path.join(cwd, name);
  for (const [name, content] of Object.entries({ written: '', ...files }))
    fs.writeFileSync(at(name), content);

  function start(line) {
    const child = spawn(process.execPath, [...STAND_IN, ADUCTL, ...line.split(' ')], { cwd });
    const ended = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]).then(
      ([[code], stdout, stderr]) => ({ code, stdout, stderr }),
    );
    const kill = () => (child.kill('SIGKILL'), ended);
    onTestFinished(kill);
    return { pid: child.pid, ended, kill };
  }
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  return { at, read, start, run: (line) => start(line).ended };
}

const refusal = (code, words) => ({ code, stderr: expect.stringContaining(words) });

test("a unit's three collections are listed as one", async () => {
  const { code, stdout } = await bench().run('list --json');
  expect([code, JSON.parse(stdout)]).toMatchObject([0, [{ model: 'ADU200', serial: 'A00222' }]]);
});

test('it runs a script as Notepad saves it, and writes its reports', async () => {
  const { run, read } = bench({
    'prüfung.adu': Buffer.from('\uFEFFSK3\r\nRPK = 1000\r\n', 'utf16le'),
  });
  expect(await run('run --simulate prüfung.adu --junit a.xml --csv a.csv')).toMatchObject({
    code: 0,
  });
  expect(read('a.xml')).toContain('failures="0"');
  expect(read('a.csv')).toContain('RPK = 1000,passed');
});

test.each([
  ['--csv .', 'it is a folder'],
  ['--junit Rep.txt --csv rep.txt', 'named twice'],
  ['--csv TEST.ADU', 'names a script'],
])('%s is refused before anything is sent', async (flags, cause) => {
  const { run, read } = bench({ 'test.adu': 'SK0' });
  expect(await run(`run test.adu ${flags}`)).toMatchObject(refusal(2, cause));
  expect(read('written')).toBe('');
});

test('a report that another program holds is named as that, and stays whole', async () => {
  const { run, at, read } = bench({ 'test.adu': 'SK0', 'a.xml': 'old' });
  // Windows lets a file that is held like this be opened, but not replaced.
  const held = fs.openSync(at('a.xml'), 'r');
  const result = await run('run test.adu --junit a.xml').finally(() => fs.closeSync(held));
  expect(result).toMatchObject(refusal(2, 'another program has it open'));
  expect([read('a.xml'), fs.readdirSync(at('.')).sort()]).toEqual([
    'old',
    ['a.xml', 'test.adu', 'written'],
  ]);
});

test('a unit that is held exclusively is in use, and is sent nothing', async () => {
  const { run, read } = bench({ 'held-exclusively': '' });
  expect(await run('send SK0')).toMatchObject(refusal(3, 'A00222 is in use by another program'));
  expect(read('written')).toBe('');
});

test('a second aductl is told who has the unit, and gets it once that one is killed', async () => {
  const { start, run, read } = bench({ 'test.adu': 'SK0\nwait 60 min' });
  const first = start('run test.adu');
  await expect.poll(() => read('written'), { timeout: 20_000 }).toBe('SK0\n');
  const second = await run('send SK1');
  expect(second).toMatchObject(refusal(3, `(process ${first.pid})`));
  expect(second.stderr).toContain('in use by aductl');

  await first.kill();
  expect(await run('send SK2')).toMatchObject({ code: 0 });
  expect(read('written')).toBe('SK0\nSK2\n');
}, 60_000);
