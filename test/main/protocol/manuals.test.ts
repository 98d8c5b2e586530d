// Every example in the manuals, sent to the simulator and decoded by the app's rows.
import { describe, expect, test } from 'vitest';
import { modelOf, MODELS } from '../../../main/protocol/models';
import { payloadText } from '../../../main/protocol/hid-reports';
import { deviceRequest } from '../../../main/protocol/request';
import { readAnswer } from '../../../main/protocol/reading';
import { SIMULATED_PRODUCT_IDS, SimulatedUnit } from '../../../main/simulator/unit';

/** The simulated ADU228 stands for one whose owner has assumed the ADU218's commands. */
const modelFor = (productId) => modelOf(productId, productId === 228 ? 218 : undefined);

function bench(productId) {
  const unit = new SimulatedUnit(productId, 'A00222');
  function ask(text) {
    const { reports, command } = deviceRequest(modelFor(productId), text, { unchecked: true });
    unit.write(reports[0]);
    const reply = unit.outbox.length ? payloadText(unit.outbox.shift()) : undefined;
    return { reply, ...(command?.query && reply && readAnswer(command.query, reply, 0)) };
  }
  return { unit, board: unit.board, ask };
}

const relays = (bits) => (board) => (board.relays = bits);
const high =
  (...lines) =>
  (board) =>
    lines.forEach((line) => board.drive(line, true));
const counted = (n, count) => (board) => (board.inputs[n].count = count);
const set = (name, value) => (board) => (board.settings[name] = value);

describe('the ADU200 manual', () => {
  test.each([
    ['SK2', 0b0000, 0b0100],
    ['sk3', 0b0000, 0b1000],
    ['RK1', 0b1111, 0b1101],
    ['MK15', 0b0000, 0b1111],
    ['MK5', 0b1010, 0b0101],
    ['MK05', 0b1010, 0b0101],
    ['SPK1100', 0b0011, 0b1100],
  ])('%s turns relays %i into %i, with no reply', (command, before, after) => {
    const { board, ask } = bench(200);
    board.relays = before;
    expect(ask(command).reply).toBeUndefined();
    expect(board.relays).toBe(after);
  });

  test.each([
    ['RPK2', '1', 'K2 closed', relays(0b0100)],
    ['RPK', '1000', 'K3 closed, K0-K2 open', relays(0b1000)],
    ['PK', '02', 'K1 closed, K0, K2 and K3 open', relays(0b0010)],
    ['RPA2', '1', 'PA2 high', high(2)],
    ['RPA', '0100', 'PA2 high, PA0, PA1 and PA3 low', high(2)],
    ['PA', '15', 'PA0-PA3 high', high(0, 1, 2, 3)],
    ['RE1', '00023', '23 events on counter 1', counted(1, 23)],
    ['RC3', '00156', '156 events on counter 3, now cleared', counted(3, 156)],
    ['DB', '0', 'Debounce 10 ms', set('DB', 0)],
    ['SB', '0', '9600 baud', () => {}],
    ['SB', '1', '19200 baud', set('SB', 1)],
    ['WD', '0', 'Watchdog off, or it has expired', () => {}],
  ])('%s gives %s: %s', (command, reply, meaning, arrange) => {
    const { board, ask } = bench(200);
    arrange(board);
    expect(ask(command)).toMatchObject({ reply, meaning });
  });

  test.each([
    ['DB0', 'DB', 'Debounce 10 ms'],
    ['SB3', 'SB', '56K baud'],
    ['WD2', 'WD', 'Watchdog 10 s'],
  ])('after %s, %s reads %s', (write, read, meaning) => {
    const { ask } = bench(200);
    expect(ask(write).reply).toBeUndefined();
    expect(ask(read)).toMatchObject({ reply: write.at(-1), meaning });
  });

  test('has these 18 commands', () => {
    expect(
      modelOf(200)
        .data.rows.map(({ syntax }) => syntax)
        .join(' '),
    ).toBe('SKn RKn MKdd SPKxxxx RPKn RPK PK RPAn RPA PA REx RCx DBn DB SBn SB WDn WD');
  });
});

test.each([
  ['RUN07', '34567', 0.0103019, 1e-7, /^10\.30[12]\d? mV on AN0$/],
  ['RUC07', '37357', 0.0111334, 1e-7, /^11\.133\d mV on AN0$/],
  ['RBN14', '54690', 0.10453, 1e-5, /^0\.1045\d+ V on AN1$/],
  ['RUC21', '42133', 6.429, 1e-4, /^6\.429\d* V on AN2$/],
])('ADU100 %s: %s is %d V, to the last digit', (command, count, volts, lastDigit, meaning) => {
  const decoded = readAnswer(modelOf(100).commands.get(command).query, count, 0);
  expect(Math.abs(decoded.readings[0].value - volts)).toBeLessThanOrEqual(lastDigit);
  expect(decoded.meaning).toMatch(meaning);
});

test("the ADU100's debounce is shown by number, since its manual contradicts itself", () => {
  const { ask } = bench(100);
  ask('DB3');
  expect(ask('DB').meaning).toMatch(/^Debounce setting 3; .*contradict/);
});

test.each([208, 218])(
  'an ADU%i puts port A in the low bits of PI, and counts PB0 as 4',
  (productId) => {
    const { board, ask } = bench(productId);
    high(1, 4)(board);
    counted(4, 7)(board);
    ask('MK129');
    expect(ask('PI')).toMatchObject({
      reply: '018',
      meaning: expect.stringMatching(/^PA1 and PB0 high/),
    });
    expect(ask('PK')).toMatchObject({ reply: '129', meaning: 'K0 and K7 closed, K1-K6 open' });
    expect(ask('RPB').reply).toBe('0001');
    expect(modelFor(productId).commands.get('RE4').description).toContain('PB0');
  },
);

describe.each(SIMULATED_PRODUCT_IDS)(
  'the rows and the simulator agree on the ADU%i',
  (productId) => {
    const { commands } = modelFor(productId);

    test('on which commands reply, and in what shape', () => {
      const { unit, ask } = bench(productId);
      for (const [text, { query }] of commands) {
        const { reply, meaning } = ask(text);
        expect([reply !== undefined, meaning !== undefined], text).toEqual([!!query, !!query]);
      }
      unit.powerOff();
    });

    test("on silence for every other model's commands", () => {
      const { ask, board } = bench(productId);
      const others = MODELS.flatMap((model) => [...model.commands.keys()]).filter(
        (text) => !commands.has(text),
      );
      const before = JSON.stringify(board);
      expect([...others, 'RI', 'SK', 'SK9', 'XYZ'].filter((text) => ask(text).reply)).toEqual([]);
      expect(JSON.stringify(board)).toBe(before);
    });
  },
);
