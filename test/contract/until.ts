import { setTimeout as sleep } from 'node:timers/promises';

const LIMIT_MS = 20_000;

export async function until(what, isSo) {
  const start = performance.now();
  while (!(await isSo())) {
    if (performance.now() - start > LIMIT_MS) throw new Error(`Gave up waiting until ${what}`);
    await sleep(20);
  }
}
