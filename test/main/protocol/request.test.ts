import { describe, expect, test } from 'vitest';
import { helpWithCommand, helpWithRs232 } from '../../../main/workspace/assist';
import { modelOf, parseProductId } from '../../../main/protocol/models';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { readAnswer } from '../../../main/protocol/reading';

const adu200 = modelOf(200);
const problem = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('a device command', () => {
  test.each([
    [200, 'SK4', 'the ADU200 has relays 0-3'],
    [200, 'sk', 'the ADU200 has relays 0-3'],
    [200, 'MK16', 'takes 0-15'],
    [200, 'SPK110', '4 bits'],
    [200, 'RE4', 'counters 0-3'],
    [200, 'DB3', 'debounce settings 0-2'],
    [200, 'SK 1', 'Did you mean SK1?'],
    [200, 'PI', 'no command PI'],
    [218, 'RI', 'Did you mean PI?'],
    [218, 'MK256', 'takes 0-255'],
    [218, 'SB', 'no command SB'],
    [100, 'SK1', 'only relay 0'],
    [100, 'RUN20', 'channel 2 has gains 1 and 2'],
  ])('on an ADU%i, %s is explained and goes out only unchecked', (productId, text, reason) => {
    const model = modelOf(productId);
    expect(() => deviceRequest(model, text)).toThrow(problem('doubtful', reason));
    expect(deviceRequest(model, text, { unchecked: true })).toMatchObject({
      text,
      reply: 'possible',
    });
  });

  test.each([
    ['SPK11000', 'at most 7'],
    ['ſK1', 'U+017F'],
    ['SK\u200b1', 'U+200B'],
    ['SK1\0', 'U+0000'],
    ['SK1\nPK', 'U+000A'],
    ['   ', 'Type a command'],
  ])('%j is refused even unchecked', (text, reason) => {
    expect(() => deviceRequest(adu200, text, { unchecked: true })).toThrow(
      problem('invalid', reason),
    );
  });

  test('loses the spaces around it', () => {
    expect(deviceRequest(adu200, ' \u00a0spk1100\t')).toMatchObject({
      text: 'spk1100',
      reply: 'none',
    });
  });

  test.each([
    [222, 64],
    [73, 64],
    [258, 64],
    [120, 8],
    [999, 8],
  ])('on an ADU%i, anything that fits %i bytes goes out with no warning', (productId, size) => {
    const model = modelOf(productId);
    expect(deviceRequest(model, 'X'.repeat(size - 1)).reports[0]).toHaveLength(size);
    expect(helpWithCommand(model, 'SK4').problem).toBeUndefined();
    expect(() => deviceRequest(model, 'X'.repeat(size))).toThrow(problem('invalid', 'at most'));
  });
});

test.each([
  ['RPK', '100'],
  ['RPK', '1020'],
  ['PK', '16'],
  ['PK', '2'],
  ['PK', '-1'],
  ['PK', ' 2'],
  ['RE0', '65536'],
  ['DB', '3'],
  ['WD', ''],
])('%s cannot have the reply %j', (command, reply) => {
  expect(readAnswer(adu200.commands.get(command).query, reply, 0)).toBeUndefined();
});

describe('RS232 text', () => {
  test.each([
    ['CR', ' Rd\r'],
    ['LF', ' Rd\n'],
    ['CRLF', ' Rd\r\n'],
    ['none', ' Rd'],
  ])('keeps its case and spaces, and ends in %s', (terminator, text) => {
    expect(rs232Request(adu200, ' Rd', terminator).text).toBe(text);
  });

  test('may be 40 characters with its terminator', () => {
    expect(helpWithRs232(adu200, 'x'.repeat(39), 'CR')).toEqual({ used: 40, limit: 40 });
    expect(helpWithRs232(adu200, 'x'.repeat(39), 'CRLF')).toMatchObject({
      used: 41,
      problem: problem('invalid', '41'),
    });
  });

  test.each([
    [200, 'é', 'U+00E9'],
    [200, 'a\0b', 'U+0000'],
    [218, 'rd', 'no RS232 port'],
  ])('on an ADU%i, %j is refused', (productId, text, reason) => {
    expect(() => rs232Request(modelOf(productId), text, 'CR')).toThrow(problem('invalid', reason));
  });
});

describe('help while typing', () => {
  test.each([
    ['s', ['SKn', 'SPKxxxx', 'SBn', 'SB']],
    ['sk', ['SK0', 'SK1', 'SK2', 'SK3']],
    ['spk110', ['SPK1100', 'SPK1101']],
  ])('offers ways to go on from %s, and no complaint', (text, labels) => {
    const { completions, problem } = helpWithCommand(adu200, text);
    expect([completions.map(({ label }) => label), problem]).toEqual([labels, undefined]);
  });

  test.each([
    [200, ['RPK', 'RPA', 'RE0']],
    [218, ['PK', 'PI', 'RE0']],
    [100, ['RPK0', 'RPA', 'RUN00', 'RE0']],
    [222, ['RPK0']],
    [73, []],
  ])('offers an ADU%i its first reads while nothing is typed', (productId, texts) => {
    const { completions } = helpWithCommand(modelOf(productId), '');
    expect(completions.map(({ text }) => text)).toEqual(texts);
  });

  test('guesses at the commands of three models, until a choice has been made', () => {
    const models = [modelOf(228), modelOf(258), modelOf(252), modelOf(72), modelOf(228, 208)];
    const guesses = models.map((model) => helpWithCommand(model, '').guessedLike);
    expect(guesses).toEqual([218, 218, 222, undefined, undefined]);
  });

  test('explains a whole command', () => {
    expect(helpWithCommand(adu200, 're1').explanation).toBe(
      'Reads counter 1 (PA1). Reply: 5 digits, 00000-65535.',
    );
  });
});

test.each([
  ['200', 200],
  [' adu200 ', 200],
  ['0xC8', 200],
  ['0x00c8', 200],
  ['C8', undefined],
  ['2e2', undefined],
  ['', undefined],
  ['65536', undefined],
])('the product id %j is %s', (text, productId) => {
  expect(parseProductId(text)).toBe(productId);
});
