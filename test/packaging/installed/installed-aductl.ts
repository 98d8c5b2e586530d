import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { version } from './fixture';

/** Runs a program with no Node on its PATH, and with a NODE_OPTIONS that would stop any Node. */
export const runnerOf =
  (program, ...words) =>
  async (cwd, ...args) => {
    const env = { PATH: cwd, NODE_OPTIONS: '--require ./missing.cjs' };
    return spawnSync(program, [...words, ...args], { cwd, env, encoding: 'utf8' });
  };

/** Drives the simulator through the aductl in `folder`. `run` gives its status and its output. */
export async function expectWorkingAductl(folder, cwd, run) {
  const succeeds = (stdout) => ({ status: 0, stdout, stderr: '' });
  expect(await run(cwd, '--version')).toMatchObject(succeeds(`${version}\n`));
  expect(await run(cwd, 'send', '--simulate', 'SK3', 'RPK')).toMatchObject(succeeds('1000\n'));
  expect(await run(cwd, 'send', '--simulate', 'SK4')).toMatchObject({ status: 2, stdout: '' });

  const script = path.relative(cwd, path.join(folder, 'examples/adu200-relay-walk.adu'));
  const { status, stderr } = await run(cwd, 'run', '--simulate', script, '--junit', 'a report.xml');
  expect(status, stderr).toBe(0);
  expect(fs.readFileSync(path.join(cwd, 'a report.xml'), 'utf8')).toContain('failures="0"');
}

/** The same for an aductl that can also scan with its own node-hid, if need be in an emulator. */
export async function expectNativeAductl(folder, cwd, emulator = []) {
  const run = runnerOf(
    ...emulator,
    path.join(folder, process.platform === 'win32' ? 'aductl.exe' : 'aductl'),
  );
  await expectWorkingAductl(folder, cwd, run);
  const { status, stdout, stderr } = await run(cwd, 'list', '--json');
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toBeInstanceOf(Array);
}
