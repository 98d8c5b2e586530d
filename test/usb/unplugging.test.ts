import assert from 'node:assert/strict';
import { once } from 'node:events';
import { afterEach, beforeEach, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { deviceRequest, rs232Request } from '../../main/protocol/request';
import { SimulatedBus } from '../../main/simulator/bus';
import { OpenUnits } from '../../main/unit/open-units';
import { Workspace } from '../../main/workspace/workspace';
import { until } from '../contract/until';
import { noSettings } from '../support/no-settings';
import { driverOf, plug, SLOW_HOST, transport, unplug, unplugAll } from './guest/hub';

const LOST = { code: 'lost', message: 'ADU200 A00222 was unplugged or stopped responding.' };
let units, open, workspace, unit, failures, autoReconnect;

const send = (text) => open.send(deviceRequest(open.model, text), 'user');
const sendRs232 = (text) => open.send(rs232Request(open.model, text, 'CR'), 'user');
const logged = (text) => workspace.log.entries().find((entry) => entry.text === text);
const untilStatus = (status) => until(`the unit is ${status}`, () => open.status === status);

function recordWrites(unit) {
  const writes = [];
  unit.on('write', (report) => writes.push(report.toString('latin1', 1).replace(/\0+$/, '')));
  return writes;
}

async function assertOneLoss() {
  await untilStatus('lost');
  await until('the unit has left the list', () => units.attached.list.length === 0);
  assert.deepEqual(failures, [LOST]);
}

/** Gives a reconnection that must not happen the chance to. */
async function scanAndSettle() {
  await units.attached.rescan();
  await sleep(2000);
}

beforeEach(async () => {
  [failures, autoReconnect] = [[], true];
  unit = await plug(200, 'A00222');
  units = new OpenUnits(transport, new SimulatedBus(), {
    // So long that only the loss itself can end a query.
    unitOptions: () => ({ ...SLOW_HOST, timeoutMs: () => 60_000 }),
    autoReconnect: () => autoReconnect,
    created: (created) => (workspace = new Workspace(created, noSettings(), () => {})),
    changed() {},
    failed: ({ code, message }) => failures.push({ code, message }),
  });
  units.attached.watch();
  open = await units.open({ by: 'serial', text: 'A00222' });
});

afterEach(async () => {
  await units.shutDown();
  await unplugAll();
});

test('unplugged while idle: one notice', async () => {
  await unplug(unit);
  await assertOneLoss();
  await assert.rejects(send('SK0'), { code: 'not-open' });
});

test('unplugged during a query: it fails, and so does the work behind it', async () => {
  const writes = recordWrites(unit);
  unit.isMute = true;
  const pending = [send('RPK'), send('SK0')].map((work) => assert.rejects(work, LOST));
  await until('the query is out', () => writes.length > 0);
  await unplug(unit);
  await Promise.all(pending);
  await assertOneLoss();
  assert.deepEqual(writes, ['RPK']);
});

test('unplugged halfway through sending RS232 text: the rest is never sent', async () => {
  let unplugged;
  unit.once('write', () => (unplugged = unplug(unit)));
  await assert.rejects(sendRs232('a message of four reports'), LOST);
  await unplugged;
  await assertOneLoss();

  const writes = recordWrites(await plug(200, 'A00222'));
  await untilStatus('open');
  await send('PK');
  assert.deepEqual(writes, ['PK']);
});

test('unplugged halfway through an RS232 reply: the half is kept in the log', async () => {
  unit.peripheral = () => unit.sendRs232('2048 10', { closingNul: false });
  const failed = assert.rejects(sendRs232('rd'), LOST);
  await once(unit, 'readable');
  // Reports keep their order, so the half has been read when a later one has.
  unit.send(1, 'MARK');
  await until('the half has been read', () => logged('MARK'));
  await unplug(unit);
  await failed;
  await assertOneLoss();
  assert.match(logged('2048 10').meaning, /incomplete/i);
});

test('reconnects to its own unit in another port, not to another in its port, and replays nothing', async () => {
  unit.isMute = true;
  const pending = [send('RPK'), send('SK0'), send('SK1')].map((work) => assert.rejects(work, LOST));
  await unplug(unit);
  await Promise.all(pending);

  const strangerWrites = recordWrites(await plug(200, 'B00099', 1));
  await plug(208, 'A00222', 3);
  await scanAndSettle();
  assert.deepEqual([open.status, driverOf(1), driverOf(3)], ['lost', 'adutux', 'adutux']);

  const writes = recordWrites(await plug(200, 'A00222', 2));
  await untilStatus('open');
  assert.equal(open.info.address, '1-2:1.0');
  assert.equal((await send('RPK')).reply.text, '0000');
  assert.deepEqual([writes, strangerWrites, failures], [['RPK'], [], [LOST]]);
});

test('stays disconnected when reconnecting is turned off', async () => {
  autoReconnect = false;
  await unplug(unit);
  await plug(200, 'A00222');
  await scanAndSettle();
  assert.deepEqual([open.status, driverOf(1)], ['lost', 'adutux']);
});

test('lets go of the unit for a suspend, and finds it again in another port', async () => {
  await units.suspend();
  assert.equal(driverOf(1), 'adutux');
  await unplug(unit);
  const writes = recordWrites(await plug(200, 'A00222', 2));
  await units.resume();
  await untilStatus('open');
  assert.match(workspace.notices.get('connection').message, /may have been reset/);
  assert.equal((await send('PK')).reply.text, '00');
  assert.deepEqual(writes, ['PK']);
});
