import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { Probe } from '../contract/probe';
import { until } from '../contract/until';
import { plug, SLOW_HOST, transport, unplug } from './guest/hub';

const ROUNDS = 1000;
const ROUNDS_PER_PLUGGING = 20;

const resources = () => ({
  descriptors: fs.readdirSync('/proc/self/fd').length,
  threads: fs.readdirSync('/proc/self/task').length,
});

// No reply is ever left waiting here, so there is none to listen for.
const open = (listed) =>
  new Probe(transport, listed.serial, { ...SLOW_HOST, firstReportMs: 0 }).open(listed);

/** The last round on a unit: each pulls the cable at another moment. */
const ENDINGS = [
  async function whileIdle(unit, listed) {
    const probe = await open(listed);
    await unplug(unit);
    await until('the loss is noticed', () => probe.losses.length === 1);
    await probe.close();
  },
  async function duringAQuery(unit, listed) {
    const probe = await open(listed);
    unit.isMute = true;
    await Promise.all([assert.rejects(probe.ask('RPK0'), { code: 'lost' }), unplug(unit)]);
    await probe.close();
  },
  async function whileClosing(unit, listed) {
    const probe = await open(listed);
    await Promise.all([probe.close(), unplug(unit)]);
  },
  async function whileOpening(unit, listed) {
    const opening = transport.open(listed, { report() {}, lost() {} }).then(
      (link) => link.close(),
      (error) => assert.equal(error.code, 'unplugged'),
    );
    await Promise.all([opening, unplug(unit)]);
  },
];

async function useOneUnit(number) {
  const unit = await plug([200, 218, 222][number % 3], 'A00222', 1 + (number % 5));
  const [listed] = await transport.list();
  for (let round = 1; round < ROUNDS_PER_PLUGGING; round++) {
    const probe = await open(listed);
    // The other rounds close at once, before the reading thread has settled.
    if (round % 2) assert.equal(await probe.ask('RPK0'), '0');
    await probe.close();
  }
  await ENDINGS[number % ENDINGS.length](unit, listed);
}

test(`${ROUNDS} rounds of open and close, with replugging, leak no descriptor or thread`, async () => {
  // Node makes some of each on first use, and keeps them.
  await useOneUnit(0);
  const before = resources();
  for (let number = 1; number <= ROUNDS / ROUNDS_PER_PLUGGING; number++) {
    await useOneUnit(number);
    if (number % 5 === 0) console.log(number * ROUNDS_PER_PLUGGING, 'rounds:', resources());
  }
  // node-hid's reading thread ends a moment after its close, so either count may still include one.
  await until(`no more than ${JSON.stringify(before)} are left`, () =>
    Object.entries(resources()).every(([kind, count]) => count <= before[kind]),
  );
});
