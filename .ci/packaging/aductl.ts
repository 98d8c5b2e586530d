// aductl for a computer without Node: a folder for each target, and a zip of it.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { build } from 'vite';
import { ZipFile } from 'yazl';
import { version } from '../../package.json';
import { fail } from './fail';
import { ADUCTL_NODES, fetchNode, type Target } from './nodes';
import { makeBlob, makeExecutable } from './single-executable';

const BUNDLE = 'out/executable';

/** As in the app's packages: win-x64, mac-arm64, linux-x64. */
const labelOf = (target: Target): string => target.replace('win32', 'win').replace('darwin', 'mac');

/** The other files of the folder, and where each comes from. */
function companionsOf(target: Target): Record<string, string> {
  // npm's package of Node for Windows has no copy of the licence.
  const node = fetchNode(ADUCTL_NODES[target === 'win32-x64' ? 'linux-x64' : target]);
  return {
    [`HID-${target}.node`]: `node_modules/node-hid/prebuilds/HID-${target}/node-napi-v4.node`,
    examples: 'assets/examples',
    'docs/aductl.md': 'docs/aductl.md',
    'docs/script-rules.md': 'docs/script-rules.md',
    'docs/scripts.md': 'docs/scripts.md',
    'docs/soak.md': 'docs/soak.md',
    'docs/testing-boards.md': 'docs/testing-boards.md',
    'licences/aductl.txt': 'LICENSE',
    'licences/node.txt': path.join(node, '../../LICENSE'),
    'licences/node-hid.txt': 'node_modules/node-hid/LICENSE-bsd.txt',
    'licences/hidapi.txt': 'node_modules/node-hid/hidapi/LICENSE-bsd.txt',
    'licences/bundled.md': `${BUNDLE}/THIRD-PARTY-LICENSES.md`,
    ...(target.startsWith('linux') && {
      '70-adu-console.rules': 'assets/linux/70-adu-console.rules',
    }),
  };
}

async function zipFolder(folder: string, name: string): Promise<string> {
  const zip = new ZipFile();
  for (const file of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    const source = path.join(folder, file);
    // The modes must not depend on the builder's system or umask.
    const mode = file === 'aductl' ? 0o100755 : 0o100644;
    if (fs.statSync(source).isFile()) zip.addFile(source, `${name}/${file}`, { mode });
  }
  zip.end();
  const file = path.resolve('dist/release', `${name}.zip`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await pipeline(zip.outputStream, fs.createWriteStream(file));
  return file;
}

/** Leaves each zip in dist/release, and each folder in dist/aductl, for the app's packages. */
export async function packAductl(platform: string, arch?: string): Promise<void> {
  const all = Object.keys(ADUCTL_NODES) as Target[];
  const targets = all.filter((target) => target.startsWith(`${platform}-${arch ?? ''}`));
  if (targets.length === 0) fail(`aductl is built for ${all.join(', ')}, not ${platform}-${arch}.`);

  await build({ configFile: 'vite.node.config.ts', mode: 'executable' });
  const blob = makeBlob(`${BUNDLE}/aductl.cjs`);
  for (const target of targets) {
    const folder = path.join('dist/aductl', labelOf(target));
    fs.rmSync(folder, { recursive: true, force: true });
    for (const [to, from] of Object.entries(companionsOf(target))) {
      fs.cpSync(from, path.join(folder, to), { recursive: true });
    }
    makeExecutable(target, blob, path.join(folder, platform === 'win32' ? 'aductl.exe' : 'aductl'));
    console.log(`The zip is ${await zipFolder(folder, `aductl-${version}-${labelOf(target)}`)}`);
  }
}
