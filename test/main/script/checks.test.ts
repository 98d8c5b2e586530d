import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { readText } from '../../../main/protocol/reading';
import { tokensOf } from '../../../main/script/grammar';
import { compileScript } from '../../support/compile';
import { passes } from './judged';

const compile = (text, productId = 200, timeoutMs?) =>
  compileScript(text, modelOf(productId), timeoutMs);
const taskOf = (text, productId?) => compile(text, productId).script.steps[0].task;

test.each([
  [
    'in 12..13',
    ['+1.25000E+01', ' 12.5 V', '0012.50VDC', '125e-1', '12.5\xb0C', '+  12.5'],
    ['1.25E+02', '12,5', '12 13', '0x0C', ''],
  ],
  ['= 12.5', ['12.50', '+1.25E1', 'v\r\n12.5 V\r\n'], ['12.51', '-12.5', '12.5.1']],
  ['= "12.5"', ['12.5', 'v\r12.5\rOK\r'], ['12.50']],
  ['= 0', ['-0.000', '+0E+00'], ['OK']],
  ['= 1F', ['1F'], ['1', '1E']],
  ['= 12345678901234567890', ['012345678901234567890'], ['12345678901234567891']],
  ['!= 0', ['1', 'v\r2\r'], ['0.0', 'v\r0\r']],
  ['!= "ERR"', ['OK', 'OK\rERROR\r'], ['OK\rERR\r']],
  ['< 1e-3', ['0.0009', '-5'], ['0.001', 'ERR']],
  ['<=5', ['5.0'], ['5.01']],
  ['> -2.5', ['-2.4 mA'], ['-2.5']],
  ['>= 5', ['5', '6\r7\r'], ['4.99', '1\r7\r']],
  ['matches "OK*"', ['echo\r\nOK 1\r\n'], ['NOK\r']],
  ['= "a\\rb"', ['a\rb\r'], ['a\r']],
])('rs232 %s passes %j and fails %j', (text, good, bad) => {
  expect([...good, ...bad].filter((reply) => passes(`rs232 "v" ${text}`, reply))).toEqual(good);
});

test.each([
  [200, 'PK != 8', '09', '08'],
  [200, 'PK!=8', '09', '08'],
  [200, 'PK<15', '14', '15'],
  [200, 'PK<16', '15', '16'],
  [200, 'RE1>=20', '00020', '00019'],
  [200, 'RPK > 0010', '0011', '0010'],
  // By the manual, 42133 is 6.4290 V on this range.
  [100, 'RUC21 > 6.4 V', '42133', '41900'],
  [100, 'RUN21 in 9..10 V', '65534', '65535'],
  [100, 'RUN21 > 9 V', '65534', '65535'],
  [100, 'RBN21 < -9 V', '00001', '00000'],
  [100, 'RUN21 in 0..1 V', '00000', '65535'],
  [100, 'RUN21 > 65000', '65534', '65535'],
])('ADU%i: %s passes %j and fails %j', (productId, text, good, bad) => {
  expect([good, bad].map((reply) => passes(text, reply, productId))).toEqual([true, false]);
});

test('any number is read back from the ways in which it can be printed', () => {
  const number = fc.integer({ min: -1e7, max: 1e7 }).map((n) => n / 1000);
  const property = fc.property(number, fc.constantFrom('', ' V', 'mA', '%'), (value, unit) => {
    const forms = [
      value.toFixed(5),
      value.toExponential(9).toUpperCase(),
      String(value).padStart(12),
    ];
    const read = (form) => readText({ text: `${form}${unit}\r\n`, complete: true }, 0).number;
    expect(forms.map(read)).toEqual([value, value, value]);
  });
  fc.assert(property, { seed: 10 });
});

test.each([
  [200, 'pulse K4 1 s', 'has K0, K1, K2 and K3'],
  [200, 'pulse K0', 'ms, s, min or h'],
  [200, 'pulse K0 0 ms', 'more than 0'],
  [200, 'pulse 100 ms', 'takes a relay'],
  [228, 'pulse K0 1 s', 'No relay command'],
  [200, 'repeat 2 every 0 s\nPK\nend', 'more than 0'],
  [200, 'repeat 2 every 5\nPK\nend', 'ms, s, min or h'],
  [200, 'wait until RPA0 = 1', 'ends with within'],
  [200, 'wait until RPA0 within 1 s', 'a query and a check'],
  [200, 'wait until SK0 = 1 within 1 s', 'no reply to check'],
  [200, 'wait until RC0 > 5 within 1 s', 'changes what it reads'],
  [200, 'wait until raw rc0 > 5 within 1 s', 'changes what it reads'],
  [228, 'wait until RC0 > 5 within 1 s', 'changes what it reads'],
  [200, 'PK > 15', 'never > 15'],
  [200, 'PK < 0', 'never < 0'],
  [200, 'PK > "3"', 'takes a number'],
  [100, 'RUN00 > 3 V', 'reads 0 V to 2.5 V'],
  [200, 'rs232 "x" lines 0 = 1', 'lines 0 waits for no reply'],
  [200, 'rs232 "x" lines 1.5', 'whole number'],
  [200, 'rs232 "°"', '\\xB0'],
])('ADU%i refuses %j', (productId, text, cause) => {
  const message = expect.stringContaining(cause);
  expect(compile(text, productId).errors).toEqual([{ line: 1, message }]);
});

test.each([
  ['pulse', 'pulse'],
  ['pulse = 1', 'pulse'],
  ['pulse in 1..2', 'pulse'],
  ['until', 'until'],
  ['A<B', 'A<B'],
  ['PK>3', 'PK>3'],
  ['PK > 3', 'PK'],
  ['A!=5', 'A!'],
  ['rs232 "\\xB0\\xff" LF lines 2', '\xb0\xff\n'],
])('on an unlisted model, %j sends %j', (text, sent) => {
  expect(taskOf(text, 72).request.text).toBe(sent);
});

describe('the watchdog', () => {
  test.each([
    ['WD1\nwait 1 s', [2]],
    ['WD1\nwait 900 ms\nPK\nwait 900 ms', []],
    ['WD1\nwait 600 ms\nwait 600 ms\nwait 600 ms', [3]],
    ['WD2\npulse K0 11 s', [2]],
    ['WD1\nrs232 "x"\nrs232 "x" lines 0', [2]],
    ['WD1\nrepeat 2 every 2 s\nPK\nend', [2]],
    ['WD1\nrepeat 20\nwait 100 ms\nend', [2]],
    ['repeat 2\nwait 2 s\nWD1\nend', [2]],
    ['wait 2 s\nWD1\nWD0\nwait 2 s', []],
    ['WD1\nwait until RPA0 = 1 within 1 min', []],
  ])('in %j is warned of at %j', (text, lines) => {
    expect(compile(text).script.warnings.map(({ line }) => line)).toEqual(lines);
  });

  test('is not outlasted by a short timeout', () => {
    expect(compile('WD1\nrs232 "x"', 200, { timeoutMs: 100 }).script.warnings).toEqual([]);
  });
});

test('a line is cut into tokens for highlighting', () => {
  const line = 'wait until rs232 "a;b" >= 1.5 within 2 s ; PK';
  expect(tokensOf(line).map(({ from, to, kind }) => `${kind} ${line.slice(from, to)}`)).toEqual([
    ...['keyword wait', 'keyword until', 'keyword rs232', 'string "a;b"', 'operator >='],
    ...['number 1.5', 'keyword within', 'number 2 s', 'comment ; PK'],
  ]);
});
