// Runs a script on the Node that the official Electron has inside: `npm run test:node24`.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findElectronNode } from './electron-node';

const node = findElectronNode();
// So that what the tests start gets it too.
const env = { ...process.env, PATH: [path.dirname(node), process.env.PATH].join(path.delimiter) };
spawnSync(node, ['--print', '`On Node ${process.versions.node}`'], { stdio: 'inherit' });
process.exitCode = spawnSync(node, process.argv.slice(2), { env, stdio: 'inherit' }).status ?? 1;
