// Save Log as Python: each file is saved by the app, and run by Python.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODELS } from '../../main/protocol/models';
import { quote } from '../../main/protocol/escapes';
import { SIMULATED_PRODUCT_IDS } from '../../main/simulator/unit';
import { openUnit } from '../support/application';
import { pass, useFakeClock } from '../support/clock';
import { checkTypes, runTool } from './tools';

useFakeClock();

const hex = (report) => Buffer.from(report).toString('hex');

/** An open unit. `replay` runs the saved file on a real one that answers as this one did. */
async function byHand(productId = 200) {
  const rig = await openUnit(productId);
  const [reports, answers] = [[], []];
  rig.unit.on('write', (report) => [reports.push(hex(report)), answers.push([])]);
  rig.unit.prependListener('readable', () => answers.at(-1).push(hex(rig.unit.outbox.at(-1))));
  const file = path.join(rig.folder, 'steps.py');
  rig.system.askWhereToSave.mockResolvedValue(file);

  async function replay() {
    await rig.call('saveLogAsPython');
    const unit = { product_id: productId, serial_number: 'B00099' };
    const input = JSON.stringify({ unit, answers });
    const done = JSON.parse(runTool('python', ['test/python/replay.py', file], { input }));
    expect(done.reports).toEqual(reports);
    return done;
  }
  const rs232 = (text, options = {}) =>
    rig.call('send', { message: { pipe: 'rs232', text, terminator: 'CR', ...options } });
  return { ...rig, file, replay, rs232 };
}

test('the file sends the same reports, keeps the pauses, and prints each reply', async () => {
  const { send, rs232, replay, file } = await byHand();
  await send('sk3');
  await pass(5000);
  await send('RPK');
  await rs232('rd');
  await rs232('ABCDEF');
  await send('XY', true);
  await send('WD1');
  await pass(3000);
  await send('WD');
  const { printed, times } = await replay();
  expect(printed).toEqual(['1000', "'3702 1024 0512 0000 4095 3071 0100 0007'", '0']);
  expect(times[1] - times[0]).toBeCloseTo(0.5, 1);
  expect(times.at(-1) - times.at(-2)).toBeGreaterThan(1);
  expect(fs.readFileSync(file, 'utf8')).toMatch(/query\("RPK"\)\) {2}# was 1000: K3 closed/);
  checkTypes(file);
});

test.each(SIMULATED_PRODUCT_IDS)('it does so for each command of an ADU%i', async (productId) => {
  const { send, replay, workspace } = await byHand(productId);
  const commands = [...workspace.unit.model.commands.values()];
  const oneOfEach = [...new Map(commands.map((command) => [command.row, command])).values()];
  // A stream's packets would be taken for answers here.
  const sent = oneOfEach.filter(({ text }) => text !== 'SS');
  for (const { text } of sent) await send(text);
  await send('X"\\#\'', true);
  expect((await replay()).printed).toHaveLength(sent.filter(({ query }) => query).length);
});

test("the class has each model's report size", () => {
  const code = 'import adu; print(sorted(adu.LARGE_REPORT_MODELS))';
  const large = MODELS.flatMap(({ data }) => (data.reportSize === 64 ? data.productId : []));
  expect(JSON.parse(runTool('python', ['-c', code]))).toEqual(large.sort((a, b) => a - b));
});

test('text stays text, whatever it holds', async () => {
  const { rs232, replay, unit } = await byHand();
  const byte = fc.integer({ min: 1, max: 255 }).map((code) => String.fromCharCode(code));
  const piece = fc.oneof(byte, fc.constantFrom(...'"\'\\#{}\r\n', '"""', '\\N', '\\u'));
  const texts = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 12 }), {
    seed: 1,
    numRuns: 200,
  });
  unit.peripheral = (text) => text;
  for (const [i, text] of ['")\nraise SystemExit(9) #', ...texts].entries()) {
    const terminator = ['CR', 'LF', 'CRLF', 'none'][i % 4];
    await rs232(quote(text).slice(1, -1), { escapes: true, terminator });
  }
  expect((await replay()).printed).toHaveLength(201);
});

test("it has the Console's Reply lines, timeout and gap", async () => {
  const { rs232, replay, unit, dispatch, call, file } = await byHand();
  await dispatch('setTimeout', { text: '2500' });
  await call('setGap', { text: '40' });
  unit.peripheral = () => 'a\rb\r';
  await rs232('v', { lines: 2 });
  expect((await replay()).printed).toEqual(["'a\\rb'"]);
  expect(fs.readFileSync(file, 'utf8')).toMatch(/timeout=2.5, gap=0.04\)[^]*"v", lines=2/);
});
