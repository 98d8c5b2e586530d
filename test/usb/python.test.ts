// Save Log as Python, run by the real hidapi package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { afterEach, test } from 'node:test';
import { deviceRequest, rs232Request } from '../../main/protocol/request';
import { Unit } from '../../main/unit/unit';
import { logAsPython } from '../../main/workspace/log/as-python';
import { trafficEntry } from '../../main/workspace/log/entry';
import { Log } from '../../main/workspace/log/log';
import { plug, SLOW_HOST, transport, unplugAll } from './guest/hub';
import { shell } from './guest/processes';

const FILE = '/run/steps.py';

afterEach(unplugAll);

/** Sends each text from the app, and saves the log. Gives a function that runs the saved file. */
async function saveLogOf(simulated, commands, rs232Texts = []) {
  const reports = [];
  simulated.on('write', (report) => reports.push(Buffer.from(report).toString('hex')));
  const info = (await transport.list()).find(({ serial }) => serial === simulated.serial);
  const [unit, log] = [new Unit(info, SLOW_HOST), new Log()];
  unit.on('traffic', (traffic) => log.add(trafficEntry(traffic)));
  await unit.connect(transport);
  for (const text of commands) await unit.send(deviceRequest(unit.model, text));
  for (const text of rs232Texts) await unit.send(rs232Request(unit.model, text, 'CR'));
  await unit.close();
  fs.writeFileSync(FILE, logAsPython(log, info, unit.options));

  return async () => {
    const fromApp = reports.splice(0);
    const { stdout } = await shell(`python3 ${FILE}`);
    assert.deepEqual(reports, fromApp);
    return stdout;
  };
}

test('an ADU200 gets the same reports, and its old replies answer nothing', async () => {
  const unit = await plug(200, 'A00222');
  const run = await saveLogOf(unit, ['RPK', 'SK3', 'PK', 'RK3'], ['rd', 'ABCDEF']);
  unit.send(1, '1111');
  unit.sendRs232('old\r');
  assert.equal(await run(), "0000\n08\n'3702 1024 0512 0000 4095 3071 0100 0007'\n");
});

test('an ADU218 is told from another, though hidapi cannot read their serial numbers', async () => {
  await plug(218, 'E00001', 1);
  const run = await saveLogOf(await plug(218, 'E02246', 2), ['SK7', 'PK']);
  assert.equal(await run(), '128\n');
});

test('an ADU222 gets reports of 64 bytes', async () => {
  const run = await saveLogOf(await plug(222, 'M00001'), ['SK1', 'RPK1']);
  assert.equal(await run(), '1\n');
});
