import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../../.ci/packaging/fail';
import { ADUCTL_NODES, fetchNode } from '../../.ci/packaging/nodes';

export const cache = path.resolve('.cache/windows');
const COMPILER = 'x86_64-w64-mingw32-gcc';

function requireTools() {
  const isMissing = (tool) => spawnSync(tool, ['--version']).error;
  if (
    process.platform !== 'linux' ||
    process.arch !== 'x64' ||
    ['wine', COMPILER].some(isMissing)
  ) {
    fail(
      'The Windows tests need Linux on x86-64, with Wine and a compiler for Windows:',
      '  sudo apt install $(cat test/windows/packages.txt)',
    );
  }
}

/** Sets up Windows Node, and a Windows 10 for it. */
export function prepareWine() {
  requireTools();
  const node = fetchNode(ADUCTL_NODES['win32-x64']);
  fs.mkdirSync(cache, { recursive: true });
  const env = {
    ...process.env,
    WINEPREFIX: path.join(cache, 'prefix'),
    WINEDEBUG: '-all',
    // No offers to install .NET or a browser, and no entries in the desktop's menu.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
    DISPLAY: '',
    // Wine takes the encoding of file names from the locale.
    LC_ALL: 'C.UTF-8',
  };
  const quietly = { env, stdio: 'ignore' };
  execFileSync('wine', ['winecfg', '-v', 'win10'], quietly);
  const library = path.join(env.WINEPREFIX, 'drive_c/windows/system32/bcryptprimitives.dll');
  if (!fs.existsSync(library))
    execFileSync(COMPILER, ['-shared', '-o', library, 'test/windows/process-prng.c']);

  return {
    /** Gives the status and the output of a short program, which comes by way of files. */
    async run(cwd, ...words) {
      const files = ['stdout', 'stderr'].map((name) => path.join(cache, name));
      const outputs = files.map((file) => fs.openSync(file, 'w'));
      const child = spawn('wine', words, { cwd, env, stdio: ['ignore', ...outputs] });
      const [status] = await once(child, 'exit');
      for (const descriptor of outputs) fs.closeSync(descriptor);
      const [stdout, stderr] = files.map((file) => fs.readFileSync(file, 'utf8'));
      return { status, stdout, stderr };
    },

    /** Resolves with the exit code. */
    async runNode(cwd, ...args) {
      // Node under Wine cannot write to a Unix pipe, so its output comes by way of a file.
      const log = path.join(cache, 'output.log');
      const [writing, reading] = [fs.openSync(log, 'w'), fs.openSync(log, 'r')];
      const showNews = () => process.stdout.write(fs.readFileSync(reading));
      const timer = setInterval(showNews, 200);
      const child = spawn('wine', [node, ...args], {
        cwd,
        env,
        stdio: ['ignore', writing, writing],
      });
      const [code] = await once(child, 'exit');
      clearInterval(timer);
      showNews();
      for (const descriptor of [writing, reading]) fs.closeSync(descriptor);
      return code ?? 1;
    },

    /** Ends what runs in this prefix, and nothing else. */
    stop: () => spawnSync('wineserver', ['--kill'], quietly),
  };
}
