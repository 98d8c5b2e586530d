import assert from 'node:assert/strict';
import { cpSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Application } from '../../main/desktop/application';
import { saveText } from '../../main/files/save';
import { Records } from '../../main/records/records';
import { csvReport, htmlReport } from '../../main/reports';
import { SimulatedBus } from '../../main/simulator/bus';
import { exportLog } from '../../main/workspace/log/export';
import { inTurns, percentile, report, timeOf } from './figures';
import { openInApp, startScript } from './in-app';

async function openIn(folder) {
  const bus = new SimulatedBus();
  bus.plug(200, 'A00222');
  const settingsPath = path.join(folder, 'settings.json');
  const app = new Application({
    hardware: bus,
    settingsPath,
    system: { exit() {} },
    onChange() {},
  });
  await app.units.open({ by: 'vendor' });
  return { app, log: app.workspaces[0].log };
}

/** Adds that many entries, as of queries and their replies, and waits until they are on disk. */
async function fill({ app, log }, count) {
  const common = { kind: 'reply', pipe: 'device', isFault: false, roundTripMs: 16.0625 };
  const reports = '01 30 30 30 30 37 00 00';
  for (let i = 1; i <= count; i++) {
    log.add({ ...common, time: Date.now(), text: String(i), meaning: `C0: ${i} events`, reports });
    if (i % 50_000 === 0) await app.records.flush();
  }
}

async function opening(folder) {
  const measures = [];
  for (const count of [1_000_000, 100_000]) {
    const own = path.join(folder, String(count));
    const first = await openIn(own);
    await fill(first, count);
    await first.app.shutdown.quit('');
    measures.push(async () => {
      globalThis.gc();
      let opened;
      const time = await timeOf(async () => {
        opened = await openIn(own);
        while (!opened.log.page('', 1, 0).rows[0]?.isEarlier) await sleep(2);
      });
      await opened.app.shutdown.quit('');
      return time;
    });
  }
  const [value, baseline] = await inTurns(9, ...measures);
  const what = 'Open with 1,000,000 stored entries, to with 100,000';
  report(what, { value, baseline, unit: 'ms', ratio: 1.2 });
}

async function longRun(folder) {
  const { app, workspaces } = await openInApp(new SimulatedBus({ pollMs: 0 }), folder);
  const [{ latestRun }] = workspaces;
  const run = startScript(workspaces[0], 'repeat 1000001\nRE0 = 0\nend');
  async function heapAfter(steps) {
    await new Promise((resolve) => {
      latestRun.on('step', ({ number }) => number === steps && resolve(run.step()));
      run.resume();
    });
    await app.records.flush();
    globalThis.gc();
    return process.memoryUsage().heapUsed / 2 ** 20;
  }
  const [baseline, value] = [await heapAfter(200_000), await heapAfter(1_000_000)];
  await app.units.shutDown();
  await app.records.flush();
  report('Heap after 1,000,000 steps, to after 200,000', {
    value,
    baseline,
    unit: 'MiB',
    ratio: 1.05,
  });

  let kept = 0;
  for await (const steps of app.records.runs.stepsOf(latestRun)) kept += steps.length;
  report('Steps of that run, to those on disk', {
    value: latestRun.result.stepsDone,
    baseline: kept,
    unit: '',
    above: 0,
  });
  await reports(app, folder);
}

/** Each is made as Earlier Runs makes it, from the disk alone. */
async function reports({ records: { runs, list } }, folder) {
  const [{ id }] = (await list.find('', 1)).rows;
  const save = (name, make) => () =>
    timeOf(async () => {
      runs.forgetOpened();
      await saveText(path.join(folder, name), make(await runs.open(id), runs.stepsOf(id)));
    });
  const [value, baseline] = await inTurns(3, save('a.html', htmlReport), save('a.csv', csvReport));
  report('Its HTML report, to its CSV', { value, baseline, unit: 'ms', ratio: 1 });
  const [html, csv] = ['a.html', 'a.csv'].map(
    (name) => statSync(path.join(folder, name)).size / 1e6,
  );
  report('Their sizes', { value: html, baseline: csv, unit: 'MB', atMost: 1 });
}

/** How late a timer comes at p99 during the work, which is what a pulse would suffer. */
async function latenessDuring(work) {
  const delays = [];
  let isDone = false;
  const done = work().finally(() => (isDone = true));
  while (!isDone) delays.push((await timeOf(() => sleep(2))) - 2);
  await done;
  return percentile(delays, 0.99);
}

async function stalls(folder) {
  const opened = await openIn(path.join(folder, 'stalls'));
  const { app, log } = opened;
  const { info } = app.workspaces[0].unit;
  await fill(opened, 100_000);
  const jobs = {
    filtered: (i) => log.read(`events ${i}`, 50),
    saved: () => saveText(path.join(folder, 'log.csv'), exportLog(log, info, 'csv', '')),
    'read back': async () => {
      const again = await openIn(path.join(folder, 'stalls'));
      while (!again.log.page('', 1, 0).rows[0]?.isEarlier) await sleep(20);
      await again.app.shutdown.quit('');
    },
  };
  const baseline = await latenessDuring(() => sleep(1000));
  for (const [name, job] of Object.entries(jobs)) {
    const value = await latenessDuring(async () => {
      for (let i = 0; i < 5; i++) await job(i);
    });
    report(`A timer's delay, p99, while a full log is ${name}`, {
      value,
      baseline,
      unit: 'ms',
      above: 8,
    });
  }
  await app.shutdown.quit('');
}

/** Leaves so many runs in the folder. One in ten has failed. */
async function keepRuns(folder, count) {
  const { app } = await openIn(folder);
  const [workspace] = app.workspaces;
  for (const text of ['RPK0 = 1', 'RPK0 = 0']) {
    startScript(workspace, text).resume();
    await workspace.latestRun.active?.ended;
  }
  await app.shutdown.quit('');
  const runs = path.join(folder, 'records', 'runs');
  const [failed, passed] = readdirSync(runs).sort();
  for (let number = 3; number <= count; number++) {
    const id = passed.replace('-000002-', `-${String(number).padStart(6, '0')}-`);
    cpSync(path.join(runs, number % 10 ? passed : failed), path.join(runs, id), {
      recursive: true,
    });
  }
}

export async function runList(parent) {
  const folder = path.join(parent, 'run-list');
  await keepRuns(folder, 20_000);
  const host = { isOn: () => true, changed() {}, notify() {} };
  const start = () => new Records(path.join(folder, 'records'), host);
  const { list, sizeLimit } = start();
  let firstPage;
  const baseline = await timeOf(async () => {
    firstPage = await timeOf(() => list.find('', 50));
    while ((await list.find('', 50)).unread > 0);
  });
  const filter = (of = list) =>
    timeOf(async () => assert.equal((await of.find('failed rpk0', 50)).total, 2001));
  const [filtered, afterStart] = await inTurns(9, filter, () => filter(start().list));
  const measured = sizeLimit.measure();
  const [meanwhile] = await inTurns(5, filter);
  await measured;
  for (const [what, value] of Object.entries({
    'A filter of 20,000 runs, to reading every folder': filtered,
    'The first filter after a start': afterStart,
    "A filter while the folder's size is measured": meanwhile,
    'The first page, with no copy of the list': firstPage,
  })) {
    report(what, { value, baseline, unit: 'ms', atMost: 1000 });
  }
  report("A timer's delay, p99, while they are filtered", {
    value: await latenessDuring(() => inTurns(20, filter)),
    baseline: await latenessDuring(() => sleep(1000)),
    unit: 'ms',
    above: 8,
  });
}

export async function records(folder) {
  await opening(folder);
  await stalls(folder);
  await longRun(folder);
}
