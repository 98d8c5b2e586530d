// Installs the .deb on this machine, uses it as an ordinary user, and removes it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FuseV1Options as Fuse, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from '@playwright/test';
import {
  aptGet,
  asUser,
  expectSandboxed,
  filesWithDependencies,
  isInstalled,
  linesOf,
  run,
} from './debian';
import { expectWorkingApp } from './installed-app';

const APP = '/usr/lib/adu-console';
const MENU_ENTRY = '/usr/share/applications/adu-console.desktop';
const NODE_HID = `${APP}/resources/app.asar.unpacked/node_modules/node-hid/prebuilds/HID-linux-${process.arch}/node-napi-v4.node`;

let deb, home, files;

function buildDeb() {
  fs.rmSync('dist/test', { recursive: true, force: true });
  run('npm', ['run', 'package:deb', '--', '--test'], { stdio: 'inherit' });
  const name = fs.readdirSync('dist/test').find((file) => file.endsWith('.deb'));
  return path.join('dist/test', name);
}

const aductl = (...args) =>
  spawnSync('/usr/bin/aductl', args, { ...asUser(home, '/no-node-here'), encoding: 'utf8' });

test.describe.configure({ mode: 'serial' });

test.beforeAll(() => {
  test.setTimeout(900_000);
  if (isInstalled('adu-console')) {
    throw new Error('adu-console is installed, and this test would remove it. Remove it first.');
  }
  deb = path.resolve(process.env.ADU_DEB ?? buildDeb());
  home = fs.mkdtempSync(path.join(os.tmpdir(), 'adu-deb-'));
  fs.chmodSync(home, 0o777);
});

test.afterAll(() => {
  if (!home) return;
  if (isInstalled('adu-console')) aptGet('purge', 'adu-console');
  fs.rmSync(home, { recursive: true });
});

test('installs', () => {
  aptGet('install', deb);
  files = linesOf(run('dpkg', ['--listfiles', 'adu-console']));
  const env = { ELECTRON_RUN_AS_NODE: '1' };
  const version = run('/usr/bin/adu-console', ['-p', 'process.versions.electron'], { env });
  console.log(`${path.basename(deb)} holds Electron ${version.trim()}`);
  for (const file of files.filter((file) => file.includes('adu'))) {
    const { uid, mode } = fs.statSync(file);
    expect([uid, mode & 0o066], `root's, and for all to read: ${file}`).toEqual([0, 0o044]);
  }
  expect(fs.statSync(`${APP}/chrome-sandbox`).mode & 0o7777).toBe(0o4755);
});

test('brings the udev rule, a menu entry and icons', () => {
  expect(fs.readFileSync('/usr/lib/udev/rules.d/70-adu-console.rules', 'utf8')).toBe(
    fs.readFileSync('assets/linux/70-adu-console.rules', 'utf8'),
  );
  expect(run('desktop-file-validate', [MENU_ENTRY])).toBe('');
  expect(linesOf(fs.readFileSync(MENU_ENTRY, 'utf8'))).toEqual(
    expect.arrayContaining(['Exec=adu-console', 'Icon=adu-console']),
  );
  expect(files).toContain('/usr/share/icons/hicolor/48x48/apps/adu-console.png');
  expect(files).toContain('/usr/share/icons/hicolor/scalable/apps/adu-console.svg');
});

for (const script of ['postinst', 'postrm']) {
  test(`${script} has udev look at ADU units again, and passes without udev`, () => {
    const runWith = (PATH) =>
      run(`/var/lib/dpkg/info/adu-console.${script}`, [], { env: { PATH } });
    const udevadm = (body) => {
      fs.writeFileSync(`${home}/udevadm`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
      return home;
    };
    const calls = `${home}/${script}-calls`;
    runWith(udevadm(`echo "$@" >> ${calls}`));
    expect(linesOf(fs.readFileSync(calls, 'utf8'))).toEqual([
      'control --reload',
      'trigger --subsystem-match=usb --attr-match=idVendor=0a07',
    ]);
    expect(runWith(udevadm('exit 1'))).toBe('');
    expect(runWith('/no-udevadm-here')).toBe('');
  });
}

test('holds one node-hid binary, and depends on every library that it and Electron link', () => {
  expect(files.filter((file) => file.endsWith('.node'))).toEqual([NODE_HID]);
  expect(run('dpkg-deb', ['--field', deb, 'Depends'])).toContain('libusb-1.0-0');
  const linked = run('ldd', [NODE_HID, `${APP}/adu-console`]);
  const needed = [...linked.matchAll(/(\S+) =>/g)].map(([, library]) => library);
  const brought = new Set(filesWithDependencies('adu-console').map((file) => path.basename(file)));
  expect(needed).toContain('libusb-1.0.so.0');
  expect(needed.filter((library) => !brought.has(library))).toEqual([]);
});

test('has the fuses of a release', async () => {
  const wire = await getCurrentFuseWire(`${APP}/adu-console`);
  const isOn = (fuse) => wire[fuse] === '1'.charCodeAt(0);
  expect(isOn(Fuse.RunAsNode)).toBe(true);
  expect(isOn(Fuse.OnlyLoadAppFromAsar)).toBe(true);
  expect(isOn(Fuse.EnableEmbeddedAsarIntegrityValidation)).toBe(true);
  expect(isOn(Fuse.EnableNodeOptionsEnvironmentVariable)).toBe(false);
  expect(isOn(Fuse.EnableNodeCliInspectArguments)).toBe(false);
  expect(isOn(Fuse.GrantFileProtocolExtraPrivileges)).toBe(false);
});

test('aductl runs with no Node and no display', () => {
  const relays = aductl('send', '--simulate', 'SK3', 'RPK');
  expect(relays).toMatchObject({ status: 0, stdout: '1000\n', stderr: '' });
  expect(aductl('send', '--simulate', 'SK4')).toMatchObject({ status: 2, stdout: '' });
});

test('aductl runs an example script from the package', () => {
  const script = '/usr/share/doc/adu-console/examples/adu200-relay-walk.adu';
  const { status, stderr } = aductl('run', '--simulate', script);
  expect(status, stderr).toBe(0);
});

test('aductl scans with the packaged node-hid', () => {
  const { status, stdout, stderr } = aductl('list', '--json');
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toBeInstanceOf(Array);
});

test("the app follows the manual's walk-through in its sandbox, and quits", async () => {
  await expectWorkingApp(['xvfb-run', '-a', '-s', '-screen 0 1280x1024x24', 'adu-console'], home, {
    spawning: asUser(home),
    check: expectSandboxed,
  });
});

test('leaves nothing when removed', () => {
  aptGet('purge', 'adu-console');
  expect(isInstalled('adu-console')).toBe(false);
  const names = ['(', '-name', '*adu-console*', '-o', '-name', 'aductl*', ')'];
  const places = ['/usr/bin', '/usr/lib', '/usr/share', '/var/lib/dpkg/info'];
  const { stdout } = spawnSync('find', [...places, '/etc', ...names], { encoding: 'utf8' });
  expect(stdout).toBe('');
  const left = files.filter((file) => fs.existsSync(file) && !fs.statSync(file).isDirectory());
  expect(left).toEqual([]);
});
