import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from '@playwright/test';

const IS_ROOT = process.getuid() === 0;
const NOBODY = 65534;

export const run = (command, args, options = {}) =>
  execFileSync(command, args, { encoding: 'utf8', ...options });

export const linesOf = (text) => text.trim().split('\n');

/** Spawn options for an ordinary user who is outside the checkout and has nothing from our shell. */
export const asUser = (home, PATH = '/usr/bin:/bin') => ({
  cwd: home,
  env: { HOME: home, PATH },
  ...(IS_ROOT && { uid: NOBODY, gid: NOBODY }),
});

export function aptGet(...args) {
  const options = ['-y', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=120'];
  run(IS_ROOT ? 'env' : 'sudo', ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...options, ...args]);
}

export const isInstalled = (name) => spawnSync('dpkg', ['--listfiles', name]).status === 0;

/** The files that a package brings, together with all that it depends on. */
export function filesWithDependencies(name) {
  const tree = run('apt-cache', ['depends', '--recurse', '--important', '--installed', name]);
  const packages = linesOf(tree).filter((line) => /^\w/.test(line));
  // The tree also names alternatives that are not installed, which dpkg passes over.
  const { stdout } = spawnSync('dpkg', ['--listfiles', ...packages], { maxBuffer: Infinity });
  return linesOf(String(stdout));
}

/** Chromium's sandbox puts each renderer under seccomp, in a PID namespace of its own. */
export async function expectSandboxed(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const statusOf = (type) =>
    fs.readFileSync(`/proc/${processInfo.find((info) => info.type === type).id}/status`, 'utf8');
  const namespaces = (type) => /^NSpid:\t(.*)/m.exec(statusOf(type))[1].split('\t').length;

  expect(statusOf('renderer')).toMatch(/^Seccomp:\t2$/m);
  expect(namespaces('renderer')).toBeGreaterThan(namespaces('browser'));
}
