import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../../.ci/packaging/fail';

/** The major version that the official Electron has inside. */
const MAJOR = 24;

/** Gives the path of such a Node: this one if it fits, or else conda-forge's, kept in .cache. */
export function findElectronNode() {
  if (parseInt(process.versions.node) === MAJOR) return process.execPath;

  const prefix = path.resolve(`.cache/node-${MAJOR}`);
  const node = path.join(prefix, process.platform === 'win32' ? 'node.exe' : 'bin/node');
  if (fs.existsSync(node)) return node;
  if (spawnSync('micromamba', ['--version']).error) {
    fail(`This needs Node ${MAJOR}. Run it on that, or install micromamba, which will fetch it.`);
  }
  const flags = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge'];
  execFileSync('micromamba', ['create', ...flags, '--prefix', prefix, `nodejs=${MAJOR}`], {
    stdio: 'inherit',
  });
  return node;
}
