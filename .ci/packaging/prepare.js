// npm's `prepare` step: builds aductl and the library, and nothing that needs Electron.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const { env } = process;

function npm(...args) {
  execFileSync(process.execPath, [env.npm_execpath, ...args], { stdio: 'inherit' });
}

// To install from a git URL, npm runs `npm install` in a temporary clone. It passes --global on to
// that, which then installs no build tools, and leaves a link to the clone in the package's place.
// So install the tools, and put back the empty folder that npm is about to unpack into.
// What npm had already unpacked there is lost, which is why node-hid is a bundled dependency.
const isGitClone = env._PACOTE_NO_PREPARE_ !== undefined;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
if (isGitClone && isGlobal) {
  npm(
    'ci',
    '--global=false',
    '--location=project',
    '--prefix=.',
    '--include=dev',
    '--ignore-scripts',
  );
  const lib = process.platform === 'win32' ? '' : 'lib';
  const home = path.join(env.npm_config_global_prefix, lib, 'node_modules', env.npm_package_name);
  const isLink = fs.lstatSync(home, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && fs.realpathSync(home) === fs.realpathSync('.')) {
    fs.unlinkSync(home);
    fs.mkdirSync(home);
  }
}

const { build } = await import('vite');
for (const mode of ['production', 'library'])
  await build({ configFile: 'vite.node.config.ts', mode });
