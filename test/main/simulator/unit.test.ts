import { expect, test } from 'vitest';
import { SimulatedUnit } from '../../../main/simulator/unit';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

function power(productId = 200) {
  const unit = new SimulatedUnit(productId, 'A00222');
  const ask = (text, id = 1) => {
    unit.write(Buffer.from(String.fromCharCode(id) + text.padEnd(7, '\0'), 'latin1'));
    return unit.outbox
      .splice(0)
      .map((report) => report.toString('latin1', 1))
      .join('')
      .replace(/\0+$/, '');
  };
  async function pulse(ms) {
    unit.board.drive(1, true);
    await pass(ms);
    unit.board.drive(1, false);
    await pass(20);
  }
  return { board: unit.board, ask, pulse };
}

test('a counter counts rising edges, rolls over after 65535, and is cleared by RC', async () => {
  const { board, ask, pulse } = power();
  board.inputs[1].count = 65534;
  const counts = [];
  for (let i = 0; i < 3; i++) counts.push(await pulse(5).then(() => ask('RE1')));
  expect([...counts, ask('RC1'), ask('RE1')]).toEqual([
    '65535',
    '00000',
    '00001',
    '00001',
    '00000',
  ]);
});

test.each([
  ['DB0', 9, '00000'],
  ['DB0', 10, '00001'],
  ['DB1', 0.5, '00000'],
  ['DB1', 1, '00001'],
  ['DB2', 0.5, '00001'],
])('after %s, a pulse of %d ms counts as %s', async (setting, ms, count) => {
  const { ask, pulse } = power();
  ask(setting);
  await pulse(ms);
  expect(ask('RE1')).toBe(count);
});

test.each([
  ['WD1', 1000],
  ['WD2', 10_000],
  ['WD3', 60_000],
])(
  '%s opens the relays after %i ms with no command, good or bad, on either pipe',
  async (command, ms) => {
    const { board, ask } = power();
    ask('MK15');
    ask(command);
    for (const [text, pipe] of [
      ['XYZ', 1],
      ['hi\r', 2],
    ]) {
      await pass(ms - 1);
      ask(text, pipe);
    }
    await pass(ms - 1);
    expect(board.relays).toBe(15);
    await pass(1);
    expect([ask('PK'), ask('WD')]).toEqual(['00', '0']);
  },
);

test('the device on the RS232 port answers rd alone, with eight readings', () => {
  const { ask } = power();
  expect(ask('rd\r', 2)).toMatch(/^\d{4}( \d{4}){7}\r$/);
  expect(ask('xx\r', 2)).toBe('');
  expect(power(218).ask('rd\r', 2)).toBe('');
});

test('an ADU100 drives only the lines that are outputs', () => {
  const { ask } = power(100);
  ask('MA15');
  expect(ask('RPA')).toBe('0000');
  ask('CPA0011');
  ask('RA2');
  expect(ask('RPA')).toBe('1000');
});

test("an ADU100 converts as in the manual's example, and clips at full scale", () => {
  const { board, ask } = power(100);
  board.volts[0] = 0.0103019;
  expect(ask('RUN07')).toBe('34567');
  board.volts[0] = -3;
  expect([ask('RUN00'), ask('RBN00')]).toEqual(['00000', '00000']);
  board.volts[2] = 6;
  expect(ask('RUN22')).toBe('65535');
});
