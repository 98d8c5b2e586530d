import { setTimeout as sleep } from 'node:timers/promises';
import { deviceRequest } from '../../main/protocol/request';
import { SimulatedBus } from '../../main/simulator/bus';
import { inTurns, median, report, timeOf } from './figures';
import { openInApp } from './in-app';
import { nextPoll } from './poll-grid.cjs';

/** Moves each report at the host's next poll, which makes a query 16 ms. */
class PolledBus extends SimulatedBus {
  async open(unit, listener) {
    const link = await super.open(unit, {
      report: (report) => void nextPoll().then(() => listener.report(report)),
      lost: (cause) => listener.lost(cause),
    });
    return { ...link, write: (report) => nextPoll().then(() => link.write(report)) };
  }
}

/** The whole path, so that the log and the readings are paid for as they are in the window. */
async function openQuery(bus, folder) {
  const { workspaces } = await openInApp(bus, folder);
  const [{ unit, consoles }] = workspaces;
  return () => consoles.device.send(deviceRequest(unit.model, 'RE0'));
}

async function plug(bus) {
  const { serial } = bus.plug(200);
  return (await bus.list()).find((unit) => unit.serial === serial);
}

async function openBare(bus) {
  let onReport;
  const link = await bus.open(await plug(bus), { report: (report) => onReport(report), lost() {} });
  const report = Buffer.from('\x01RE0\0\0\0\0');
  return () => Promise.all([new Promise((resolve) => (onReport = resolve)), link.write(report)]);
}

/** Each turn is `count` queries on end, so that a poll which is missed counts against its side. */
async function compareQueries(bus, rounds, count, folder) {
  const [query, bare] = [await openQuery(bus, folder), await openBare(bus)];
  const turnOf = (ask) => async () =>
    (await timeOf(async () => {
      for (let i = 0; i < count; i++) await ask();
    })) / count;
  const [value, baseline] = await inTurns(rounds, turnOf(query), turnOf(bare));
  return { value, baseline, unit: 'ms' };
}

export async function queries(folder) {
  const slow = await compareQueries(new PolledBus({ pollMs: 0 }), 15, 40, folder);
  report('A query on a 16 ms unit, to a bare loop', { ...slow, ratio: 1.02 });
  const instant = await compareQueries(new SimulatedBus({ pollMs: 0 }), 20_000, 1, folder);
  report('A query on a unit with no delay, to a bare loop', { ...instant, above: 0.2 });
}

export async function exchanges(folder) {
  const query = await openQuery(new SimulatedBus({ pollMs: 0 }), folder);
  async function heapAfter(count) {
    for (let i = 0; i < count; i++) await query();
    globalThis.gc();
    return process.memoryUsage().heapUsed / 2 ** 20;
  }
  const [baseline, value] = [await heapAfter(100_000), await heapAfter(900_000)];
  report('Heap after 1,000,000 exchanges, to after 100,000', {
    value,
    baseline,
    unit: 'MiB',
    ratio: 1.05,
  });
}

async function roundTime(count, folder) {
  const bus = new SimulatedBus();
  const { app, workspaces, units } = await openInApp(bus, folder, count);
  const [mute, unplugged, ...healthy] = count > 1 ? units : [undefined, undefined, ...units];
  const rounds = [];
  for (const unit of healthy) {
    let last;
    unit.on('write', (report) => {
      if (!Buffer.from(report).includes('RPK')) return;
      if (last) rounds.push(performance.now() - last);
      last = performance.now();
    });
  }
  if (mute) mute.isMute = true;
  for (const { panel } of workspaces) panel.setLive({ isOn: true, intervalMs: 100 });
  await sleep(1000);
  bus.unplug(unplugged);
  await sleep(4000);
  await app.units.shutDown();
  return median(rounds);
}

export async function units(folder) {
  const [baseline, value] = [await roundTime(1, folder), await roundTime(16, folder)];
  report('A Live round with 16 units, 2 faulty, to 1 unit', {
    value,
    baseline,
    unit: 'ms',
    ratio: 1.1,
  });
}
