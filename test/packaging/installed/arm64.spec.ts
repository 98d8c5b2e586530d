// What `npm run package:aductl` has left for Linux on arm64, under QEMU on Debian.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test, unzipAductl } from './fixture';
import { expectNativeAductl } from './installed-aductl';

const LIBRARIES = ['libc6', 'libgcc-s1', 'libstdc++6', 'libudev1', 'libusb-1.0-0'];

/** Unpacks Debian's arm64 libraries. apt keeps its lists here too, so the system is not changed. */
function fetchLibraries(cwd) {
  fs.mkdirSync(path.join(cwd, 'partial'), { recursive: true });
  const settings = [
    'APT::Architecture=arm64',
    'APT::Architectures=arm64',
    `Dir::State::Lists=${cwd}`,
    `Dir::Cache=${cwd}`,
    'Dir::State::Status=/dev/null',
  ].flatMap((setting) => ['-o', setting]);
  const run = (...words) => execFileSync(words[0], words.slice(1), { cwd, stdio: 'pipe' });
  run('apt-get', ...settings, 'update');
  run('apt-get', ...settings, 'download', ...LIBRARIES);
  for (const deb of fs.readdirSync(cwd).filter((name) => name.endsWith('.deb'))) {
    run('dpkg-deb', '--extract', deb, 'root');
  }
  return path.join(cwd, 'root');
}

test('linux-arm64 runs with no Node, and scans with its node-hid', async ({ home }) => {
  test.slow();
  const emulator = ['/usr/bin/qemu-aarch64', '-L', fetchLibraries(path.join(home, 'apt'))];
  await expectNativeAductl(unzipAductl('linux-arm64', home), home, emulator);
});
