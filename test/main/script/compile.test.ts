import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quote, unescape } from '../../../main/protocol/escapes';
import { modelOf } from '../../../main/protocol/models';
import { unroll } from '../../../main/script/parse';
import { compilePattern } from '../../../main/protocol/pattern';
import { compileScript } from '../../support/compile';
import { passes } from './judged';

const checkSyntax = (text) => compileScript(text, undefined).errors;
const compile = (text, productId = 200) => compileScript(text, modelOf(productId));
const plan = (block) => [...unroll(block)].map(({ task }) => task.request?.text ?? task.ms);

test('reads every kind of step', () => {
  const { script } = compile(`; a comment
    SK3        ; a command
    RPK = 1000 # a query
    RE1 in 10..20
    wait 250 ms
    rs232 "rd" matches "3702 *"
    raw XYZ
    repeat 2
      PA
    end
    finally
    MK0`);
  expect(plan(script.body)).toEqual(['SK3', 'RPK', 'RE1', 250, 'rd\r', 'XYZ', 'PA', 'PA']);
  expect(plan(script.cleanup)).toEqual(['MK0']);
  expect(script.stepsTotal).toBe(9);
});

test.each([
  ['wait 250ms', 250],
  ['WAIT\t0.25 S', 250],
  ['wait\xa0.25\u202fs', 250],
  ['wait 2 min', 120_000],
  ['wait 1.5 h', 5_400_000],
  ['WAIT 24H', 86_400_000],
  ['\u200bsk3;x', 'sk3'],
  ['rs232 “Rd”', 'Rd\r'],
  ['rs232 "a;b#c" ; comment with a "', 'a;b#c\r'],
  ['rs232 " a\\"\\\\\\x02\\t" crlf', ' a"\\\x02\t\r\n'],
  ['rs232 "a" LF = "b"', 'a\n'],
  ['rs232 "a" none', 'a'],
  ['raw "A ;B"', 'A ;B'],
  ['raw end', 'end'],
])('%j gives %j', (text, expected) => {
  expect(plan(compile(text).script.body)).toEqual([expected]);
});

test.each([
  [200, 'RPK=1000', '1000', '0001'],
  [200, 'PK = 8', '08', '09'],
  [200, 'RE1 = 23', '00023', '00230'],
  [200, 'RE1 in 10..20', '00010', '00009'],
  [200, 'RE1 IN 10 .. 20', '00020', '00021'],
  [200, 'RPK in 0010..0100', '0011', '0101'],
  [200, 'RPK matches "1??0"', '1010', '1011'],
  [200, 'rs232 "rd" matches "3702 *"', '3702 0001\r', '13702 0001\r'],
  [200, 'rs232 "x" matches "\\*?"', '*1\r', '11\r'],
  [200, 'rs232 "x" = "OK"', 'OK\r\n', 'ok\r\n'],
  [200, 'rs232 "x" = "OK\\r"', 'OK\r', 'OK\n'],
  [200, 'rs232 "x" in -1.5..0', '-1.25\r', '\r'],
  // The ADU100 manual's worked examples: 10.3019 mV, 0.10453 V and 6.4290 V.
  [100, 'RUN07 in 10.301..10.303 mV', '34567', '34577'],
  [100, 'RBN14 in 104mV..0.105V', '54690', '10845'],
  [100, 'RBN14 in −0.105..–0.104 v', '10845', '54690'],
  [100, 'RUC21 in 6.428 V..6.430', '42133', '42150'],
])('ADU%i: %s passes %j and fails %j', (productId, text, good, bad) => {
  expect([good, bad].map((reply) => passes(text, reply, productId))).toEqual([true, false]);
});

test.each([
  [200, 'SK4', 'has relays 0-3'],
  [218, 'RI', 'Did you mean PI?'],
  [200, 'raw SPK11000', 'at most 7'],
  [200, 'SK0 SK1', 'one step a line'],
  [200, 'SK3 = 1', 'no reply to check'],
  [200, 'RPK = 10', '4 bits'],
  [200, 'PK = 16', '00-15'],
  [200, 'RPK == 1000', 'Did you mean RPK = 1000?'],
  [200, 'RE1 in 20..10', 'backwards'],
  [200, 'RE1 in 1,000..2,000', 'no commas'],
  [100, 'RUN00 in 0...5 V', 'two dots'],
  [200, 'RE1 in 1..2 V', 'does not read volts'],
  [100, 'RUN07 in 10..11 V', 'reads 0 V to 19.53'],
  [100, 'RUN07 in 0.01..0.02', 'For volts'],
  [200, 'wait 250', 'ms, s, min or h'],
  [200, 'wait 1,000 ms', 'ms, s, min or h'],
  [200, 'wait -1 s', 'ms, s, min or h'],
  [200, 'wait 1441 min', '24 hours'],
  [200, 'rs232 rd', 'double quotes'],
  [200, 'rs232 "rd', 'closing quote'],
  [200, 'rs232 "\\q"', 'not an escape'],
  [200, 'rs232 "\\x00"', 'without NUL'],
  [200, `rs232 "${'x'.repeat(40)}"`, 'at most 40'],
  [218, 'rs232 "rd"', 'no RS232 port'],
  [200, 'raw', 'missing'],
  [200, 'end', 'no repeat'],
  [200, 'repeat 2\nPA', 'needs an end'],
  [200, 'repeat 1.5\nPA\nend', 'whole number'],
  [200, '; nothing', 'no steps'],
  [200, 'x'.repeat(10_001), '10,000 characters'],
])('ADU%i refuses case %#', (productId, text, cause) => {
  expect(compile(text, productId).errors).toEqual([
    { line: 1, message: expect.stringContaining(cause) },
  ]);
});

test('gives every error in the order of the lines, those of the model only with a model', () => {
  const text = 'SK4\nwait\nfinally\nfinally\nrepeat 2\nfinally\nSK5';
  expect(compile(text).errors.map(({ line }) => line)).toEqual([1, 2, 4, 5, 6, 7]);
  expect(checkSyntax(text).map(({ line }) => line)).toEqual([2, 4, 5, 6]);
});

test('a model with an incomplete reference takes any command that fits', () => {
  expect(plan(compile('XYZ', 222).script.body)).toEqual(['XYZ']);
});

describe('limits', () => {
  const nested = (depth, count, inner = 'PA\n') =>
    `repeat ${count}\n`.repeat(depth) + inner + 'end\n'.repeat(depth);

  test.each([
    ['nesting', nested(32, 1), nested(33, 1), '32 deep'],
    ['steps', nested(2, 1e6), nested(2, 1e6 + 1), '1,000,000,000,000 steps'],
    ['lines', '\n'.repeat(250_000), '\n'.repeat(250_001), '250,000 lines'],
  ])('%s', (_, atLimit, pastLimit, cause) => {
    expect(checkSyntax(atLimit)).toEqual([]);
    expect(checkSyntax(pastLimit).map(({ message }) => message)).toEqual([
      expect.stringContaining(cause),
    ]);
  });

  test('a file of nothing but mistakes is given up on', () => {
    expect(checkSyntax('end\n'.repeat(5000))).toHaveLength(1001);
  });

  test('loops with no steps take no time', () => {
    const { script } = compile(`${nested(3, 1e9, nested(1, 0))}PK`);
    expect(plan(script.body)).toEqual(['PK']);
  });

  test('a pattern of many stars does not backtrack', () => {
    expect(compilePattern(`${'*a'.repeat(30)}b`)('a'.repeat(63))).toBe(false);
  });
});

describe('properties', () => {
  const seeded = { seed: 5, numRuns: 500 };

  test('any text gives a script, or errors on lines that exist', () => {
    const word = fc.oneof(
      fc.constantFrom(...'repeat end finally wait rs232 raw in matches RPK RUN07 V ms'.split(' ')),
      fc.constantFrom(...'\n\n\n"“\\=;#*12', '..'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const texts = fc.array(word, { maxLength: 30 }).map((words) => words.join(' '));
    const property = fc.property(texts, (text) => {
      const { script, errors } = compile(text, 100);
      expect(script?.stepsTotal ?? errors.length).toBeGreaterThan(0);
      for (const { line } of errors ?? []) {
        expect(text.split(/\r\n?|\n/)[line - 1]).toBeDefined();
      }
    });
    fc.assert(property, seeded);
  });

  test('spacing, case, comments and line ends do not change what runs', () => {
    const leaf = fc.constantFrom(
      { lines: [['SK3']], plan: ['SK3'] },
      { lines: [['RPK', '=', '1000']], plan: ['RPK'] },
      { lines: [['RE1', 'in', '1', '..', '2']], plan: ['RE1'] },
      { lines: [['wait', '0.5', 's']], plan: [500] },
      { lines: [['rs232', '"1;#2"', 'LF']], plan: ['1;#2\n'] },
    );
    const { block } = fc.letrec((tie) => ({
      block: fc
        .array(fc.oneof({ maxDepth: 3 }, leaf, tie('repeat')), { minLength: 1, maxLength: 3 })
        .map((items) => ({
          lines: items.flatMap((item) => item.lines),
          plan: items.flatMap((item) => item.plan),
        })),
      repeat: fc.tuple(fc.integer({ min: 1, max: 3 }), tie('block')).map(([count, inner]) => ({
        lines: [['repeat', String(count)], ...inner.lines, ['end']],
        plan: Array(count).fill(inner.plan).flat(),
      })),
    }));
    const style = fc.record({
      space: fc.constantFrom(' ', '\t', '\xa0', ' \u2009 '),
      comment: fc.constantFrom('', ';', ' # end', '; "x'),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      letterCase: fc.constantFrom('toLowerCase', 'toUpperCase'),
    });
    const property = fc.property(block, style, (model, { space, comment, lineEnd, letterCase }) => {
      const lines = model.lines.map((words) => space + words.join(space)[letterCase]() + comment);
      const { script } = compile(lines.join(lineEnd));
      expect(plan(script.body)).toEqual(model.plan.map((step) => step[letterCase]?.() ?? step));
      expect(script.stepsTotal).toBe(model.plan.length);
    });
    fc.assert(property, seeded);
  });

  test('any bytes survive quoting', () => {
    const bytes = fc.uint8Array({ maxLength: 40 }).map((array) => String.fromCharCode(...array));
    const property = fc.property(bytes, (text) => {
      expect(unescape(quote(text).slice(1, -1))).toBe(text);
      const sendable = text.replaceAll('\0', '');
      const line = `rs232 "x" = ${quote(sendable)} ; comment`;
      expect([passes(line, sendable), passes(line, `x${sendable}`)]).toEqual([true, false]);
    });
    fc.assert(property, seeded);
  });

  test('patterns agree with regular expressions', () => {
    const of = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });
    const property = fc.property(of('ab*?'), of('ab'), (pattern, text) => {
      const expression = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      expect(compilePattern(pattern)(text)).toBe(expression.test(text));
    });
    fc.assert(property, seeded);
  });
});
