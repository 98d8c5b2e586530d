import { setTimeout as sleep } from 'node:timers/promises';
import { Connection } from '../../main/connection/connection';
import { deviceRequest } from '../../main/protocol/request';
import { SimulatedBus } from '../../main/simulator/bus';
import { Workbench } from '../../main/workbench/workbench';
import { inTurns, median, report, timeOf } from './figures';

/** Sessions, so that logging and the readings are paid for as they are in the app. */
async function openSessions(bus, count = 1) {
  const host = { timeoutMs: () => 500, autoReconnect: () => true, changed() {}, failed() {} };
  const workbench = new Workbench(bus, host);
  const units = Array.from({ length: count }, () => bus.plug(200));
  for (const { serial } of units) await workbench.open({ by: 'serial', text: serial });
  const [session] = workbench.sessions;
  const query = () => session.consoles.device.send(deviceRequest(session.model, 'RE0'));
  return { workbench, units, query };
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

async function openConnection(bus) {
  const connection = await Connection.open(bus, await plug(bus), { timeoutMs: () => 500 });
  return () => connection.exchange(deviceRequest(connection.model, 'RE0'), 'user');
}

async function compareQueries(pollMs, rounds, open) {
  const bus = new SimulatedBus({ pollMs });
  const [query, bare] = [await open(bus), await openBare(bus)];
  const [value, baseline] = await inTurns(
    rounds,
    () => timeOf(query),
    () => timeOf(bare),
  );
  return { value, baseline, unit: 'ms' };
}

export async function queries() {
  const slow = await compareQueries(8, 600, openConnection);
  report('A query on a 16 ms unit, to a bare loop', { ...slow, ratio: 1.02 });
  const instant = await compareQueries(0, 20_000, async (bus) => (await openSessions(bus)).query);
  report('A logged query on a unit with no delay, to a bare loop', { ...instant, above: 0.2 });
}

export async function exchanges() {
  const { query } = await openSessions(new SimulatedBus({ pollMs: 0 }));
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

async function roundTime(count) {
  const bus = new SimulatedBus();
  const { workbench, units } = await openSessions(bus, count);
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
  for (const { panel } of workbench.sessions) panel.setLive({ isOn: true, intervalMs: 100 });
  await sleep(1000);
  bus.unplug(unplugged);
  await sleep(4000);
  await workbench.shutDown();
  return median(rounds);
}

export async function units() {
  const [baseline, value] = [await roundTime(1), await roundTime(16)];
  report('A Live round with 16 units, 2 faulty, to 1 unit', {
    value,
    baseline,
    unit: 'ms',
    ratio: 1.1,
  });
}
