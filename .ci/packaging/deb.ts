import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { author, description, name, version } from '../../package.json';

export const DEBIAN_ARCHITECTURES = { x64: 'amd64', arm64: 'arm64' };

export interface DebOptions {
  /** The folder of the unpacked app. */
  app: string;
  output: string;
  arch: keyof typeof DEBIAN_ARCHITECTURES;
  /** Marks the version, so that the package cannot pass for a release. */
  test: boolean;
}

const APP = 'usr/lib/adu-console';
const ICONS = 'usr/share/icons/hicolor';

const DATA_FILES = {
  'usr/lib/udev/rules.d/70-adu-console.rules': 'assets/linux/70-adu-console.rules',
  'usr/share/applications/adu-console.desktop': 'assets/linux/adu-console.desktop',
  'usr/share/doc/adu-console/copyright': 'LICENSE',
  'usr/share/doc/adu-console/examples': 'assets/examples',
  [`${ICONS}/48x48/apps/adu-console.png`]: 'assets/icons/icon-48.png',
  [`${ICONS}/512x512/apps/adu-console.png`]: 'assets/icons/icon.png',
  [`${ICONS}/scalable/apps/adu-console.svg`]: 'assets/icons/icon.svg',
};
const SCRIPTS = {
  'DEBIAN/postinst': 'assets/linux/reload-udev.sh',
  'DEBIAN/postrm': 'assets/linux/reload-udev.sh',
  'usr/bin/aductl': 'assets/linux/aductl.sh',
};
// The t64 names are those of Debian 13 and Ubuntu 24.04.
const DEPENDS = [
  'libasound2t64 | libasound2',
  'libgbm1',
  'libgtk-3-0t64 | libgtk-3-0',
  'libnss3',
  'libstdc++6',
  'libusb-1.0-0',
];

const run = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: 'utf8' });

function stageFiles(root: string, app: string): void {
  const at = (file: string): string => path.join(root, file);
  fs.cpSync(app, at(APP), { recursive: true });
  for (const [to, from] of Object.entries({ ...DATA_FILES, ...SCRIPTS })) {
    fs.cpSync(from, at(to), { recursive: true });
  }
  fs.symlinkSync('../lib/adu-console/adu-console', at('usr/bin/adu-console'));

  // The modes must not depend on the builder's umask.
  run('chmod', '-R', 'u=rwX,go=rX,a-s', root);
  for (const script of Object.keys(SCRIPTS)) fs.chmodSync(at(script), 0o755);
  // Chromium's sandbox falls back on this helper where user namespaces are off, as on Ubuntu 24.04.
  fs.chmodSync(at(`${APP}/chrome-sandbox`), 0o4755);
}

/** Makes the .deb of an unpacked app, and gives its path. */
export function makeDeb({ app, output, arch, test }: DebOptions): string {
  // Debian sorts a version with ~ before the release that it leads to.
  const debVersion = version.replace('-', '~') + (test ? '~test' : '');
  const file = path.resolve(output, `${name}_${debVersion}_${DEBIAN_ARCHITECTURES[arch]}.deb`);
  const root = fs.mkdtempSync(path.join(output, 'deb-'));
  try {
    stageFiles(root, app);
    const control = [
      `Package: ${name}`,
      `Version: ${debVersion}`,
      `Architecture: ${DEBIAN_ARCHITECTURES[arch]}`,
      `Maintainer: ${author} <maintainers@adu-console.invalid>`,
      `Installed-Size: ${parseInt(run('du', '-sk', '--apparent-size', root))}`,
      `Depends: ${DEPENDS.join(', ')}`,
      'Recommends: udev, libnotify-bin',
      'Section: electronics',
      'Priority: optional',
      `Description: ${description}`,
      ' Sends commands to ADU units and explains their replies, in a window or with',
      ' the aductl command. Its udev rule lets ordinary users open the units.',
    ];
    fs.writeFileSync(path.join(root, 'DEBIAN/control'), `${control.join('\n')}\n`);
    // Every dpkg reads xz. Level 0 saves the tests a minute.
    run('dpkg-deb', '--root-owner-group', '-Zxz', test ? '-z0' : '-z6', '--build', root, file);
  } finally {
    fs.rmSync(root, { recursive: true });
  }
  return file;
}
