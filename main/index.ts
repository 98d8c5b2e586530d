// The entry point of the desktop app's main process.

import path from 'node:path';
import { runDesktop } from './desktop/electron/start';
import { HidTransport } from './transport/hid-transport';
import { widenThreadPool } from './transport/thread-pool';

widenThreadPool();
void runDesktop(new HidTransport({ holder: 'ADU Console' }), path.join(__dirname, '..'));
