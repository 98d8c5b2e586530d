import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { builtAductl } from './built';

const folder = builtAductl();
const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');

function start(line, nodeFlags = []) {
  const args = [...nodeFlags, 'aductl.cjs', ...line.split(' ')];
  const child = spawn(process.execPath, args, { cwd: folder });
  return { child, exited: once(child, 'close').then(([code]) => code) };
}

test('the bundle runs by itself, and carries its licences', async () => {
  const { child, exited } = start('send --simulate SK3 RPK');
  expect(await Promise.all([text(child.stdout), exited])).toEqual(['1000\n', 0]);
  expect(read('aductl.cjs')).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(read('THIRD-PARTY-LICENSES.md')).toContain('commander');
});

test('without node-hid it exits with 3, and shows no stack', async () => {
  const { child, exited } = start('list');
  const [stderr, code] = await Promise.all([text(child.stderr), exited]);
  expect(code).toBe(3);
  expect(stderr).toMatch(/^aductl: /);
  expect(stderr).not.toContain('Require stack');
});

test('a reader that has gone does not cut a run short', async () => {
  fs.writeFileSync(path.join(folder, 'fails.adu'), 'PK = 1\nfinally\nMK0');
  const { child, exited } = start('run --simulate fails.adu --csv closed.csv');
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await exited).toBe(1);
  expect(read('closed.csv')).toContain('MK0,done');
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
  // A console's Ctrl-Break, or the same key on a terminal.
  process.platform === 'win32' ? ['SIGBREAK', 149] : ['SIGQUIT', 131],
])('%s ends a stream in good order, with %i', async (signal, code) => {
  // Windows cannot send a process these signals, so there the child raises the event itself.
  const relay = "process.stdin.on('data', (name) => process.emit(String(name))).unref();";
  fs.writeFileSync(path.join(folder, 'relay.cjs'), relay);
  const line = `stream --simulate --json --seconds 60 --out ${signal}.csv`;
  const { child, exited } = start(line, ['--require', './relay.cjs']);
  await vi.waitFor(() => expect(read(`${signal}.csv`)).toContain('PACKET'), 20_000);
  if (process.platform === 'win32') child.stdin.write(signal);
  else child.kill(signal);
  const { packets } = JSON.parse(await text(child.stdout));
  expect(await exited).toBe(code);
  expect(read(`${signal}.csv`).match(/PACKET/g)).toHaveLength(packets);
});
