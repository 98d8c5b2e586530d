import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { productName, version } from '../../package.json';
import { fail } from './fail';
import { ADUCTL_NODES, fetchNode, type Target } from './nodes';

const POSTJECT = createRequire(import.meta.url).resolve('postject/dist/cli.js');
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';
const ENGLISH = { lang: 1033, codepage: 1200 };

/** Makes what Node runs in place of a script. With no code cache, it suits every system. */
export function makeBlob(script: string): string {
  const host = `${process.platform}-${process.arch}`;
  if (!(host in ADUCTL_NODES)) fail(`aductl cannot be built on ${host}.`);
  const cwd = path.dirname(script);
  const config = {
    main: path.basename(script),
    output: 'sea.blob',
    disableExperimentalSEAWarning: true,
    // NODE_OPTIONS is meant for other programs, and a bad one would stop `aductl off` from starting.
    execArgvExtension: 'none',
  };
  fs.writeFileSync(path.join(cwd, 'sea.json'), JSON.stringify(config));
  // Only a Node of the targets' version writes a blob that they can read.
  const node = fetchNode(ADUCTL_NODES[host as Target]);
  execFileSync(node, ['--experimental-sea-config', 'sea.json'], { cwd, stdio: 'pipe' });
  return path.join(cwd, config.output);
}

/** Writes the target's Node, with the blob inside, to `file`. */
export function makeExecutable(target: Target, blob: string, file: string): void {
  const node = fs.readFileSync(fetchNode(ADUCTL_NODES[target]));
  fs.writeFileSync(file, target.startsWith('win32') ? renamed(node) : node, { mode: 0o755 });
  const flags = ['--sentinel-fuse', FUSE, '--macho-segment-name', 'NODE_SEA'];
  execFileSync(process.execPath, [POSTJECT, file, 'NODE_SEA_BLOB', blob, ...flags], {
    stdio: 'pipe',
  });

  if (!target.startsWith('darwin')) return;
  // The injection has removed Node's signature, and Apple silicon runs nothing unsigned.
  if (spawnSync('codesign').error) {
    console.log(`No codesign here, so ${file} is unsigned. On the Mac: codesign --sign - aductl`);
  } else execFileSync('codesign', ['--force', '--sign', '-', file]);
}

/** node.exe without its signature, which would no longer hold, and under aductl's name. */
function renamed(node: Buffer): Buffer {
  const executable = NtExecutable.from(node, { ignoreCert: true });
  const resources = NtExecutableResource.from(executable);
  for (const info of Resource.VersionInfo.fromEntries(resources.entries)) {
    const numbers = version.replace(/-.*/, '');
    info.setFileVersion(numbers, ENGLISH.lang);
    info.setProductVersion(numbers, ENGLISH.lang);
    info.removeStringValue(ENGLISH, 'CompanyName');
    info.setStringValues(ENGLISH, {
      ProductName: productName,
      FileDescription: 'aductl',
      InternalName: 'aductl',
      OriginalFilename: 'aductl.exe',
    });
    info.outputToResourceEntries(resources.entries);
  }
  resources.outputResource(executable);
  return Buffer.from(executable.generate());
}
