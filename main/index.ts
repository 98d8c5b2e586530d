import path from 'node:path';
import { runDesktop } from './desktop/app';
import { HidTransport } from './transport/hid-transport';

// node-hid holds a pool thread for each write, and with libuv's four, units would wait on each other.
process.env.UV_THREADPOOL_SIZE ??= '32';

void runDesktop(new HidTransport(), path.join(__dirname, '..'));
