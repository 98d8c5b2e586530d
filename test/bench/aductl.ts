import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { inTurns, median, report } from './figures';

// With ADU_TEST_SERIAL, that unit is used through the real node-hid. It is only read.
const serial = process.env.ADU_TEST_SERIAL ?? 'A00222';
const preload = process.env.ADU_TEST_SERIAL ? [] : ['--require', './test/bench/stand-in-unit.cjs'];
const send = [...preload, 'out/cli/aductl.cjs', 'send', '--serial', serial];

/** When each line was printed, and when the process ended, from its start. */
async function run(args) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = [];
  createInterface(child.stdout).on('line', () => lines.push(performance.now() - start));
  assert.deepEqual(await once(child, 'close'), [0, null]);
  return { lines, end: performance.now() - start };
}

async function queryTime(args) {
  const { lines } = await run([...args, ...Array(100).fill('RE0')]);
  assert.equal(lines.length, 100);
  return median(lines.slice(1).map((time, i) => time - lines[i]));
}

export async function aductl() {
  const bare = [...preload, 'test/bench/bare-loop.cjs', serial];
  const [value, baseline] = await inTurns(
    5,
    () => queryTime(send),
    () => queryTime(bare),
  );
  report('An aductl query, to a bare node-hid loop', { value, baseline, unit: 'ms', ratio: 1.02 });

  const loadNodeHid =
    "const hid = require('node-hid'); hid.setDriverType('libusb'); hid.getHidapiVersion()";
  const [exited, loaded] = await inTurns(
    31,
    async () => (await run([...send, 'RE0'])).end,
    async () => (await run(['-e', loadNodeHid])).end,
  );
  report('aductl send from start to exit, to Node loading node-hid', {
    value: exited,
    baseline: loaded,
    unit: 'ms',
    ratio: 1.8,
  });
}
