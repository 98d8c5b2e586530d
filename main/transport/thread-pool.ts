/**
 * node-hid holds a pool thread for each write, and with libuv's four, units would wait on each other.
 * It counts only before the pool's first use, in this process and in those that it starts.
 */
export function widenThreadPool(): void {
  // On Windows, libuv up to 1.51 keeps to four regardless, and later ones may commit 8 MB a thread.
  process.env.UV_THREADPOOL_SIZE ??= process.platform === 'win32' ? '8' : '32';
}
