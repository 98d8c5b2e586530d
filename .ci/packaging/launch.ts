// `npm start` and `npm run dev`. electron-vite alone neither downloads Electron nor says how to.
import { createServer, preview } from 'electron-vite';
import { widenThreadPool } from '../../main/transport/thread-pool';
import { findElectron } from './electron';

const [mode, ...appArguments] = process.argv.slice(2);
// Chromium refuses to start as root with its sandbox on.
if (process.getuid?.() === 0) appArguments.push('--no-sandbox');

process.env.ELECTRON_EXEC_PATH = findElectron();
process.env.ELECTRON_CLI_ARGS = JSON.stringify(appArguments);
// An editor that is built on Electron can pass this on to its terminal.
delete process.env.ELECTRON_RUN_AS_NODE;
// Electron has used the pool by the time that it loads a checkout, so the app's own call comes too late.
widenThreadPool();

if (mode === 'dev') await createServer({ build: { watch: {} } }, {});
else await preview({}, {});
