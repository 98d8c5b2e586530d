import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createPackage } from '@electron/asar';
import { chromium } from '@playwright/test';
import { argumentsFor, PACKAGED_APP } from '../e2e/support/launch';
import { median, report } from './figures';
import { memoryMiB } from './processes';

/** The packaged app's own Electron, with an empty window in place of the app. */
async function packageEmptyWindow(folder) {
  const copy = path.join(folder, 'empty');
  fs.cpSync(path.dirname(PACKAGED_APP), copy, { recursive: true });
  await createPackage('test/bench/empty-window', path.join(copy, 'resources/app.asar'));
  return path.join(copy, path.basename(PACKAGED_APP));
}

/** Nothing attaches to the app until it has been measured; Chromium keeps the time of the paint. */
async function measure(executable, dataFolder) {
  const start = Date.now();
  const child = spawn(executable, [...argumentsFor(dataFolder), '--remote-debugging-port=0']);
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  await sleep(3000);
  const memory = memoryMiB(child.pid);

  const browser = await chromium.connectOverCDP(/ws:\S+/.exec(output)[0], { noDefaults: true });
  const painted = await browser
    .contexts()[0]
    .pages()[0]
    .evaluate(
      () =>
        new Promise((resolve) => {
          const observer = new PerformanceObserver((list) =>
            resolve(performance.timeOrigin + list.getEntries()[0].renderTime),
          );
          observer.observe({ type: 'element', buffered: true });
        }),
    );
  child.kill();
  await once(child, 'exit');
  return { time: painted - start, memory };
}

export async function launch(folder) {
  const empty = await packageEmptyWindow(folder);
  const executables = { app: PACKAGED_APP, empty };
  const runs = { app: [], empty: [] };
  for (let round = 0; round < 22; round++) {
    for (const [side, executable] of Object.entries(executables)) {
      const run = await measure(executable, path.join(folder, side));
      // The first run of each fills the caches.
      if (round > 0) runs[side].push(run);
    }
  }
  const compare = (figure, unit, ratio) => ({
    value: median(runs.app.map((run) => run[figure])),
    baseline: median(runs.empty.map((run) => run[figure])),
    unit,
    ratio,
  });
  report('Launch to the device list, to an empty window', compare('time', 'ms', 1.4));
  report('Memory when idle, to an empty window', compare('memory', 'MiB', 1.15));
}
