/**
 * Enlarges libuv's thread pool. node-hid holds a thread for each write, so with the default four,
 * units would wait for each other. The setting works only before the pool's first use, and child
 * processes inherit it.
 */
export function widenThreadPool(): void {
  // On Windows, libuv up to 1.51 always uses four threads, and later ones may commit 8 MB for each.
  process.env.UV_THREADPOOL_SIZE ??= process.platform === 'win32' ? '8' : '32';
}
