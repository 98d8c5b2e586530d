// Times are taken at simulated units whose writes take 8 ms, through the whole main process.
import assert from 'node:assert/strict';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createDispatch } from '../../main/desktop/dispatch';
import { SimulatedBus } from '../../main/simulator/bus';
import { noteEntry } from '../../main/workspace/log/entry';
import { median, percentile, report } from './figures';
import { openInApp, startScript } from './in-app';

export const PULSES = 200;

const textOf = (report) => Buffer.from(report).toString('latin1', 1).split('\0')[0];

/** When each of these commands reaches the unit, from now on. */
function arrivals(unit, command) {
  const times = [];
  unit.on('write', (report) => textOf(report) === command && times.push(performance.now()));
  return times;
}

async function openBare() {
  const bus = new SimulatedBus();
  const unit = bus.plug(200);
  const link = await bus.open((await bus.list())[0], { report() {}, lost() {} });
  return { unit, write: (text) => link.write(Buffer.from(`\x01${text}`.padEnd(8, '\0'))) };
}

async function openBench(folder, count = 1) {
  const opened = await openInApp(new SimulatedBus(), folder, count);
  await sleep(300);
  const [unit] = opened.units;
  const [workspace] = opened.workspaces;
  async function run(text) {
    startScript(workspace, text);
    await workspace.latestRun.active.ended;
    assert.equal(workspace.latestRun.result.verdict, 'passed');
    return workspace.latestRun.result;
  }
  return { ...opened, unit, workspace, run, dispatch: createDispatch(opened.app, () => {}) };
}

async function widthErrors(unit, pulseAll, ms = 50) {
  const [closed, opened] = [arrivals(unit, 'SK0'), arrivals(unit, 'RK0')];
  await pulseAll();
  assert.equal(opened.length, PULSES);
  return opened.map((time, i) => Math.abs(time - closed[i] - ms));
}

export async function bareLoopErrors() {
  const bare = await openBare();
  return widthErrors(bare.unit, async () => {
    for (let i = 0; i < 2 * PULSES; i++)
      await bare.write(i % 2 ? 'RK0' : 'SK0').then(() => sleep(i % 2 ? 20 : 50));
  });
}

export async function pulses(folder) {
  const loop = await bareLoopErrors();
  const show = (what, errors, fraction, atMost) =>
    report(what, {
      value: percentile(errors, fraction),
      baseline: percentile(loop, fraction),
      unit: 'ms',
      atMost,
    });

  const { app, unit, workspace, run, dispatch } = await openBench(folder);
  const script = `repeat ${PULSES}\npulse K0 50 ms\nwait 20 ms\nend`;
  const quiet = await widthErrors(unit, () => run(script));
  show('Error in a 50 ms pulse, median, to a bare loop', quiet, 0.5, 1);
  show('The same at p99', quiet, 0.99, 4);

  // A pulse of 335 ms ends just as the watchdog is due to be fed.
  for (const ms of [50, 335]) {
    const text = `watchdog 1 s\n${script.replace('50 ms', `${ms} ms`)}`;
    const guarded = await widthErrors(unit, () => run(text), ms);
    show(`Error in a guarded ${ms} ms pulse, median, to a bare loop`, guarded, 0.5, 1);
    show('The same at p99', guarded, 0.99, 4);
  }

  for (let i = 0; i < 100_000; i++) workspace.log.add(noteEntry(`Entry ${i}`, false));
  app.system.askWhereToSave = async () => path.join(folder, 'log.csv');
  const unitId = workspace.unit.id;
  const busy = await widthErrors(unit, async () => {
    const running = run(script);
    for (let i = 0; workspace.latestRun.active; i++) {
      assert.ok((await dispatch('readLog', { unitId, filter: `entry ${i}`, count: 50 })).ok);
      assert.ok((await dispatch('saveLog', { unitId, filter: '', format: 'csv' })).ok);
    }
    await running;
  });
  show('A 50 ms pulse at p99, while a full log is filtered and saved', busy, 0.99, 8);
  await app.units.shutDown();
}

export async function drift(folder) {
  // Medians of ten at each end, so that the jitter of one round is not taken for drift.
  const driftOf = (times) => {
    const offsets = times.map((time, i) => time - i * 50);
    return Math.abs(median(offsets.slice(-10)) - median(offsets.slice(0, 10)));
  };
  const [bare, { app, unit, run }] = [await openBare(), await openBench(folder)];
  const [looped, paced] = [arrivals(bare.unit, 'SK0'), arrivals(unit, 'SK0')];
  for (let i = 0; i < 1000; i++) await bare.write('SK0').then(() => sleep(50));
  const { lines } = await run('repeat 1000 every 50 ms\nSK0\nend');
  const what = `Drift in 1,000 rounds (${lines[0].detail}), to a bare loop`;
  report(what, { value: driftOf(paced), baseline: driftOf(looped), unit: 'ms', atMost: 3 });
  await app.units.shutDown();
}

export async function until(folder) {
  const { app, unit, run } = await openBench(folder);
  const [asked, seen, changed] = [arrivals(unit, 'RPA0'), arrivals(unit, 'RK0'), []];
  unit.on('write', (report) => {
    if (textOf(report) === 'RK0') unit.board.drive(0, false);
    if (textOf(report) !== 'SK0') return;
    setTimeout(
      () => {
        unit.board.drive(0, true);
        changed.push(performance.now());
      },
      60 + (changed.length % 17),
    );
  });
  await run('repeat 100\nSK0\nwait until RPA0 = 1 within 1 s\nRK0\nend');
  const queries = changed.map(
    (from, i) => asked.filter((time) => time > from && time < seen[i]).length,
  );
  report('Queries until a change is seen, at most, to the least', {
    value: Math.max(...queries),
    baseline: 1,
    unit: '',
    ratio: 2,
  });
  await app.units.shutDown();
}

export async function stopAll(folder) {
  const { app, units, workspaces, dispatch } = await openBench(folder, 16);
  const bare = await openBare();
  units[0].isMute = true;
  const offs = units.map((unit) => arrivals(unit, 'MK0'));
  const [times, writes] = [[], []];
  for (let round = 0; round < 200; round++) {
    for (const workspace of workspaces) {
      const { unit, panel } = workspace;
      panel.setLive({ isOn: true, intervalMs: 100 });
      const message = { pipe: 'device', text: unit.id % 2 ? 'PA' : 'SK1', unchecked: false };
      assert.ok((await dispatch('startRepeat', { unitId: unit.id, message, interval: '20' })).ok);
      // Live waits for a script, so every other unit runs none.
      if (unit.id % 2)
        startScript(workspace, 'repeat 9999\nSK0\nPK\nrs232 "rd"\nend\nfinally\nRK0');
    }
    await sleep(120 + (round % 23));
    const pressed = performance.now();
    await dispatch('stopAll', {});
    await Promise.all(workspaces.map(({ latestRun }) => latestRun.active?.ended));
    await sleep(100);
    assert.ok(offs.every((off) => off.length === round + 1));
    times.push(Math.max(...offs.map((off) => off.at(-1))) - pressed);
    const start = performance.now();
    await bare.write('MK0');
    writes.push(performance.now() - start);
  }
  const figures = { value: percentile(times, 0.99), baseline: median(writes), unit: 'ms' };
  report('Stop All to the last of 16 writes, p99, to a bare write', { ...figures, atMost: 50 });
  await app.units.shutDown();
}
