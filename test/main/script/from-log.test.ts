import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { scriptFromLog } from '../../../main/script/from-log';
import { openRig, settled } from '../run/rig';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The script's steps for a log of "SENT>REPLY" strings and pauses in ms. */
function stepsOf(productId, ...log) {
  let time = 0;
  const exchanges = log.flatMap((item) => {
    if (typeof item === 'number') {
      time += item;
      return [];
    }
    const [text, reply] = item.split('>');
    return { time, text, reply, pipe: /^[a-z]/.test(text) ? 'rs232' : 'device' };
  });
  const script = scriptFromLog({ productId, serial: 'A00222', simulated: false }, exchanges);
  return script.split('\n').flatMap((line) => line.replace(/(^| +);.*/, '') || []);
}

test.each([
  ['a read of what was just set', 200, ['MK8', 'RPK>1000'], ['MK8', 'RPK = 1000']],
  ['what is never set', 200, ['PK>05', 'DB>1', 'PA>04'], ['PK = 05', 'DB = 1', 'PA = 04']],
  ['what is set only later', 200, ['RPK>0000', 'SK3', 'RPK>1000'], ['RPK', 'SK3', 'RPK = 1000']],
  ['what is put back', 200, ['PK>00', 'SK3', 'RK3'], ['PK = 00', 'SK3', 'RK3']],
  ['an input that moved', 200, ['RPA0>0', 'RPA1>1', 'PA>03'], ['RPA0', 'RPA1 = 1', 'PA']],
  ['a cleared counter', 200, ['RC1>00023', 2000, 'RE1>00000'], ['RC1', 'RE1 = 00000']],
  ['a still counter', 200, ['RE1>00023', 2000, 'RE1>00023'], ['RE1 = 00023', 'RE1 = 00023']],
  ['a moving counter', 200, ['RE1>00000', 2000, 'RE1>00024'], ['RE1', 'RE1']],
  ['volts', 100, ['RUC21>42133'], ['RUC21 in 6.329..6.529 V']],
  ['an output', 100, ['CPA1110', 'SA0', 'RPA0>1'], ['CPA1110', 'SA0', 'RPA0 = 1']],
  ['unlisted commands', 72, ['RD>12345', 'A B'], ['raw RD matches "?????"', 'raw "A B"']],
  ['a star', 200, ['a\r>*1\r'], ['rs232 "a" = "*1"']],
  ['terminators', 200, ['a\r\n', 'a\n', 'a'], ['rs232 "a" CRLF', 'rs232 "a" LF', 'rs232 "a" none']],
  ['replies that vary', 200, ['a\r>1\r', 'a\r>2\r'], Array(2).fill('rs232 "a" matches "*"')],
  ['a reply at an earlier baud rate', 200, ['a\r>1\r', 'SB1'], ['rs232 "a"', 'SB1']],
  ['a pause after switching', 200, ['SK0', 9000, 'RK0'], ['SK0', 'wait 500 ms', 'RK0']],
  [
    'a watchdog that expired',
    200,
    ['SK0', 'WD1', 5000, 'PK>00', 'WD>0'],
    ['SK0', 'WD1', 'wait 1500 ms', 'PK = 00', 'WD = 0'],
  ],
  [
    'a watchdog that polling fed',
    200,
    ['MK1', 'WD1', 5000, 'PK>01', 'WD>1'],
    ['MK1', 'WD1', 'PK = 01', 'WD = 1'],
  ],
])('%s', (_, productId, log, expected) => {
  expect(stepsOf(productId, ...log)).toEqual(expected);
});

test('a reply that is not checked stays as a comment, and a simulated unit is marked', () => {
  const unit = { productId: 200, serial: 'S00200', simulated: true };
  const script = scriptFromLog(unit, [{ time: 0, pipe: 'device', text: 'RC1', reply: '00023' }]);
  expect(script).toMatch(/\(simulated\)[^]*\nRC1 +; was 00023/);
});

const SHARED = 'SK0 RK0 RPK0 RPA0 RPA PA RE0 RC0 RE1 DB0 DB2 DB WD0 WD1 WD1 WD2 WD WD XYZ end';
const COMMANDS = {
  200: `${SHARED} sk3 RK3 MK5 SPK0000 RPK PK SB1 SB0 SB`,
  218: `${SHARED} SK7 MK255 MK0 PK PI RC7`,
  100: `${SHARED} CPA1110 CPA1111 SA0 RA0 MA15 P1 PU RUN07 RBN14 RUC21 RUN00 RCH`,
  222: 'SK0 RK0 SK1 RPK0 RPK1 XYZ',
};

test.each([200, 218, 100, 222])('ADU%i: any session passes again, and again', async (productId) => {
  const commands = fc.constantFrom(...COMMANDS[productId].split(' '));
  const texts = fc.string({ unit: fc.constantFrom(...'a*?"\\;#\r\n\x01 '), minLength: 1 });
  const actions = fc.oneof(
    { weight: 12, arbitrary: commands.map((command) => ({ command })) },
    { weight: 4, arbitrary: fc.constantFrom(200, 900, 1000, 1200, 11_000).map((ms) => ({ ms })) },
    { weight: productId === 218 ? 0 : 1, arbitrary: texts.map((text) => ({ text })) },
  );
  const session = fc.record({
    before: fc.array(commands, { maxLength: 4 }).map((all) => all.filter((c) => !/^WD/.test(c))),
    inputs: fc.tuple(fc.boolean(), fc.boolean()),
    log: fc.tuple(commands, fc.array(actions, { maxLength: 25, size: 'max' })),
    rests: fc.tuple(fc.constantFrom(0, 15_000), fc.constantFrom(0, 15_000)),
  });

  let checks = 0;
  const property = fc.asyncProperty(session, async ({ before, inputs, log, rests }) => {
    const rig = await openRig(productId, { pollMs: 8, timeoutMs: 500 });
    const { open, unit, sent } = rig;
    const { model } = open;
    const exchange = (request) => settled(open.send(request));
    const device = (command) => deviceRequest(model, command, { unchecked: true });
    unit.peripheral = (text) => (text.includes('a') ? `*${text}\xf0\r` : undefined);
    inputs.forEach((isHigh, line) => unit.board.drive(line, isHigh));
    for (const command of before) await exchange(device(command));
    sent.length = 0;

    const exchanges = [];
    let time = 0;
    unit.on('write', () => (time = Date.now()));
    for (const { command, text, ms } of [{ command: log[0] }, ...log[1]]) {
      if (ms) await vi.advanceTimersByTimeAsync(ms);
      if (ms) continue;
      const request = command ? device(command) : rs232Request(model, text, 'none');
      const { reply } = await exchange(request);
      exchanges.push({ time, pipe: request.pipe, text: request.text, reply: reply?.text });
    }
    const written = () => sent.splice(0).map((text) => text.toUpperCase());
    const byHand = written();

    const script = scriptFromLog(rig.info, exchanges);
    checks += script.match(/^[^;\n]* (=|in) /gm)?.length ?? 0;
    for (const rest of rests) {
      await vi.advanceTimersByTimeAsync(rest);
      unit.board.volts[0] *= 1.002;
      const { verdict, summary } = await settled(rig.start(script).finished);
      expect(verdict, `${summary}\n${script}`).toBe('passed');
      expect(written()).toEqual(byHand);
    }
    await open.close();
  });
  await fc.assert(property, { seed: 5, numRuns: 100 });
  expect(checks).toBeGreaterThan(100);
});
