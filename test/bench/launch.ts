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

/** Those of main/desktop/electron/chromium.ts. */
const APP_SWITCHES = [
  '--in-process-gpu',
  '--disable-gpu',
  '--enable-features=NetworkServiceInProcess2',
];

/** The packaged app's own Electron, with an empty window in place of the app. */
async function packageEmptyWindow(folder) {
  const copy = path.join(folder, 'empty');
  fs.cpSync(path.dirname(PACKAGED_APP), copy, { recursive: true });
  await createPackage('test/bench/empty-window', path.join(copy, 'resources/app.asar'));
  return path.join(copy, path.basename(PACKAGED_APP));
}

/** Nothing attaches to the app until it has been measured; Chromium keeps the time of the paint. */
async function measure([executable, ...switches], dataFolder) {
  const start = Date.now();
  const child = spawn(executable, [
    ...argumentsFor(dataFolder),
    ...switches,
    '--remote-debugging-port=0',
  ]);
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
  const commands = { app: [PACKAGED_APP], empty: [empty], alike: [empty, ...APP_SWITCHES] };
  const runs = { app: [], empty: [], alike: [] };
  for (let round = 0; round < 22; round++) {
    for (const [side, command] of Object.entries(commands)) {
      const run = await measure(command, path.join(folder, side));
      // The first run of each fills the caches.
      if (round > 0) runs[side].push(run);
    }
  }
  const compare = (figure, baseline, unit) => ({
    value: median(runs.app.map((run) => run[figure])),
    baseline: median(runs[baseline].map((run) => run[figure])),
    unit,
  });
  const alike = "The same, to one with the app's Chromium switches";
  report('Launch to the device list, to an empty window', {
    ...compare('time', 'empty', 'ms'),
    ratio: 1.2,
  });
  report(alike, compare('time', 'alike', 'ms'));
  report('Memory when idle, to an empty window', {
    ...compare('memory', 'empty', 'MiB'),
    ratio: 1.15,
  });
  report(alike, compare('memory', 'alike', 'MiB'));
}
