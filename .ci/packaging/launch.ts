// `npm start` and `npm run dev`. electron-vite alone neither downloads Electron nor says how to.
import { build, createServer } from 'electron-vite';
import { widenThreadPool } from '../../main/transport/thread-pool';
import { findElectron, runElectron } from './electron';

const [mode, ...appArguments] = process.argv.slice(2);
// Chromium refuses to start as root with its sandbox on.
if (process.getuid?.() === 0) appArguments.push('--no-sandbox');

const electron = findElectron();
process.env.ELECTRON_EXEC_PATH = electron;
// An editor that is built on Electron can pass this on to its terminal.
delete process.env.ELECTRON_RUN_AS_NODE;
// Electron has used the pool by the time that it loads a checkout, so the app's own call comes too late.
widenThreadPool();

if (mode === 'dev') {
  process.env.ELECTRON_CLI_ARGS = JSON.stringify(appArguments);
  await createServer({ build: { watch: {} } }, {});
} else {
  await build();
  process.exitCode = await runElectron(electron, ['.', ...appArguments]);
}
