import { expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { Tally } from '../../../main/run/tally';
import { compileScript } from '../../support/compile';
import { judged, passes } from './judged';

const compile = (text, productId = 200) => compileScript(text, modelOf(productId));

const MINUS = '\xe2\x88\x92';
/** Replies of a good line and one other, in both orders. */
const beside = (good, others) => others.flatMap((it) => [`${good}\r${it}`, `${it}\r${good}\r`]);

const NO_NUMBERS = [
  ...['0xFF', '0F', '1A', '1C', '12B', '1E', '1E5', '0e0', '10dB', '3 ERROR', '0 NG', '4.7k'],
  ...['0L', '0.L MOhm', '.0L', '-0L', '0L.', 'OL', 'O.L kOhm', 'OVLD', '0.0L', 'NaN', '-INF'],
  ...['+9.90000E+37', '-9.9E37', '9.91E37', '9.89999993E+37', '1.0E+38 VDC', '1.0e999'],
  ...['1,5', '1 2', '1.2.3', '5 V?', '5\xff', '', ' '],
];

test.each(['= 0', '!= 7', '< 1e9', '> -1e9', 'in -1e38..1e38'])(
  '%s fails on no number',
  (check) => {
    for (const reply of NO_NUMBERS) {
      expect([reply, judged(`rs232 "m" ${check}`, `${reply}\r\n`)]).toMatchObject([
        reply,
        { status: 'failed', value: undefined, detail: expect.stringContaining('no number') },
      ]);
    }
  },
);

test.each([
  ['= 12.5', ['12.5 V', '12.5V', '12.5 mV', '12.5A', '12.5 V DC', '12.5 KOHM', '12.5 L/min'], []],
  ['= 2', ['2 SLPM', '2 cfm', '2 inWC', '2 cP', '2 mmol/L', '2 Gauss', '2 % FS', '2 ft-lb'], []],
  ['= 2 Nm', ['2 N.m', '2 N-m', '2 N\xb7m', '2000 mN\xc2\xb7m'], ['2 N', '2 lbf.in']],
  ['= 2 m3/h', ['2 m\xb3/h', '2 m\xc2\xb3/h'], ['2 m\xb2/h']],
  ['= 20 mm', ['20 MM', '2 CM'], ['20 CM']],
  ['= 100 kPa', ['1000 HPA'], ['100 HPA']],
  ['= 25 degC', ['25 CEL', '25 Celsius'], ['25 FAR']],
  [
    '> 4.5 V',
    ['4950 mV', '5VDC', '5 DCV', '5 Volts', '0.005 kV'],
    ['950 mV', '950 MV', '5 A', '5', '5 VA', '5 W'],
  ],
  ['= 4.95 V', ['4950 mV', '4.950V', '4950000 uV'], ['4951 mV', '4.95 mV']],
  ['in 0.7..1.1 V', ['700 mV', '1100 mV'], ['1100.0000000000000001 mV']],
  ['in 500 mV..2 V', ['0.5 V', '2000 mV'], ['499 mV']],
  ['= 12.5V', ['12.5V', '12.50 V'], ['12.5', '12.5 A']],
  ['!= 12.5V', ['12.6 V'], ['12500 mV', '1 A', 'ERR']],
  ['in 11..13 VDC', ['12 V', '12 Vdc'], ['12 VAC']],
  ['> 1 MOhm', ['2 MOHM', '1500 k\xea', '2 M\xce\xa9'], ['2 mOhm', '0.L MOhm']],
  ['< 1 kΩ', ['999 Ohms', '5 m\xe2\x84\xa6'], ['1 MOhm']],
  ['< 2 µA', ['1 \xb5A', '1 \xc2\xb5A', '1 \xe6A', '1 UA', '900 nA'], ['1 mA', '1 Pa']],
  ['in 20..30 °C', ['25\xb0C', '25 \xf8C', '25 deg C', '25C'], ['25 \xb0F', '25 K']],
  ['< 10 ms', ['5 ms', '0.005 s'], ['5 mS']],
  ['>= 1 F', ['1F', '1000 mF'], ['1A', '1 H']],
  ['> 1 uF', ['1F'], ['72 \xb0F']],
  ['= O2', ['O2'], ['02']],
  ['< 1 L', ['0 L', '0.5L'], ['0L']],
  ['!= 1F', ['2A'], ['1F']],
  ['= 1E5', ['1E5', 'm\r1E5\r', '100000'], ['01E5']],
  ['= 12E345', ['12E345'], ['12E346']],
  ['= 0L', ['0L'], ['0 L']],
  ['= 1.2.3', ['1.2.3'], ['1.2']],
  ['= OK', ['OK', 'm\rOK\r>'], ['NOK']],
  ['!= ERR', ['OK'], ['ERR', ' ERR ', 'OK\rERR', '\r\n', 'm\r\n']],
  ['< 6', ['4.5A\r5A'], ['4.5A\r9A', '5\r1E5', '5A']],
  ['in 4..6', ['m\r5.0\r>', '5\r6\r'], ['5.0\r99.0', '5.0\rOL', '5.0\r9.91E37', 'm\r>']],
  [
    'reads "S S # g" in 12..13',
    ['S S     12.34 g', 'S D 1 g\rS S +  12.5 g'],
    ['S D     12.34 g', 'S S -   12.34 g', 'S S 12.5 kg', 'S S 12.5 g\rS S OL g', 'S S 1 12 g'],
  ],
  [
    'reads "*# g" in 2..3',
    ['N+2.5 g', 'CH1 2 g'],
    ['12.5 g', '-2.5 g', '-\t2.5 g', '1,2 g', '1.1.2 g'],
  ],
  [
    'reads "#*" < 2',
    ['1 OK', '1.5V, on'],
    ['0L', '0xFF', '1F', '1,5', '12', '-9.9E37 V', '1.5-', '1E5'],
  ],
  ['reads "*,#" = 5', ['1,5'], ['5,1']],
  ['reads "No.#." = 5', ['No.5.'], ['No.6.']],
  ['reads "\\#1 #F" = 72', ['#1 72F'], ['#2 72F']],
  ['reads "U=# *" > 4.5 V', ['U=4950 mV OK'], ['U=950 mV OK', 'U=5 OK']],
  ['reads "T=#"', ['T=-3'], ['T=', 'T=9.9E37']],
  ['matches "#1"', ['#1'], ['51']],
  [
    'in 4..6 V',
    beside('5.0 V', [
      '>',
      'OK',
      'CH1>',
      '#01>',
      '\x1b[0m>',
      '-----',
      'Model 2000',
      '*** Ready ***',
    ]),
    beside('5.0 V', [
      ...[
        '99.0 V HI',
        ' -99.0 V LO',
        '+ .5 V?',
        '99,0 V',
        '3 ERROR',
        '0xFF',
        '1>',
        '>10 V',
        '*99 V',
      ],
      ...[`${MINUS}5.0 V`, '\x965.0 V', '\xe2\x89\xa510 V', 'OL HI', '---- V', '-.--- mV'],
      ...['OVERLOAD!', 'CMD> 99.0 V', 'CMD>OL'],
    ]),
  ],
  [
    'reads "CH? # V" in 4..6',
    beside('CH1 5.0 V', [
      'CH2 5.5 V  ',
      'CH1 0.2 A',
      'CH1 range 10 V',
      'CH1 set=10 V',
      'CH1>',
      '2 on',
    ]),
    beside('CH1 5.0 V', [
      ...['CH2 ---- V', 'CH2 - - - V', 'CH2  V', 'CH2 ERR V', 'CH2 N/A V', 'CH2 OVER RANGE V'],
      ...['CH2 > 10 V', 'CH2 9,9 V', 'CH2 5.\xff V', 'CH2 950 mV', 'CH2 5kV', 'CH2 OL mV'],
      ...['CH2 ---- mV', 'CH2 99.0V', 'CH2 99.0 V HI', 'CH2 99.0 V!', ' CH2 99.0 V '],
      ...['CH2 OL', 'CH2 ----', '>CH2 99.0 V', 'CMD> CH2 OL V'],
    ]),
  ],
  ['reads "I=#mA" < 9', beside('I=5mA', ['U=12V']), beside('I=5mA', ['I=2A', 'I=***mA', 'I=mA'])],
  ['reads "T=#" < 9', beside('T=5', ['H=40', '>']), beside('T=5', ['T=', 'T=open', 'T=99 HI'])],
  ['reads "# V" < 9', beside('5 V', ['20 A', 'Range 10 V', '20 VA']), beside('5 V', ['99 V HI'])],
  ['reads "#" < 9', beside('5', ['OK', '>', '-----', 'Model 2000']), beside('5', ['99 HI', 'OL'])],
  ['reads "*#" < 9', beside('U 5', ['INFO', '-----', 'Model 2000 ready']), beside('U 5', ['U OL'])],
  ['reads "*=#" < 9', beside('A=5', ['MODE=DC', '=>']), beside('A=5', ['B=----', 'B=>99', 'B>=5'])],
  ['reads "CMD> #" < 9', beside('CMD> 5', ['CMD> ']), beside('CMD> 5', ['CMD> ---'])],
  [
    'reads "*# MOhm" < 1000',
    [
      'R 999 MOhm',
      'R=+999 MOhm',
      'R -> 999 MOhm',
      'R|999 MOhm',
      '25\xb0 999 MOhm',
      '\xce\x94999 MOhm',
    ],
    ['>', '> ', '>=', '<', '>+', '~', '\xe2\x89\xa5', '\xf2', '\xb1', 'over ', '1 ', "1'", '1.5 E+']
      .map((mark) => `R ${mark}999 MOhm`)
      .concat('R 5 MOhm\rR >999 MOhm'),
  ],
  ['reads "R * # MOhm" < 1000', ['R = 999 MOhm'], ['R > 999 MOhm']],
  ['reads "R ?# MOhm" < 1000', ['R =999 MOhm'], ['R >999 MOhm']],
  ['reads "*>#" > 900', ['R>999'], ['R=999']],
  [
    'reads "*# C" > 0',
    ['T=5.0 C', 'T(1): 5.0 C'],
    [MINUS, `${MINUS} `, '\xe2\x80\x93', '\x96', '\xef\xbc\x8d', 'minus '].map(
      (it) => `T=${it}5.0 C`,
    ),
  ],
  ['reads "*# C" = -5', [`T=${MINUS}5.0 C`], ['T=5.0 C']],
  ['reads "T=\\xE2\\x88\\x92# C" = 5', [`T=${MINUS}5.0 C`], ['T=5.0 C']],
  ['reads "R=# *" < 9', ['R=4.7 OK', 'R=4.7 - OK'], ['R=4.7 k', 'R=4.7 k Ohm', 'R=4.7 x10^3']],
  [
    'reads "N # g" in 0..1',
    ['N     +    0.006 g  ', '  N 0.006 g\t'],
    ['N     -    0.006 g  ', 'N     +    0.006    ', 'N 0.006 g ?', 'G     +    0.006 g  '],
  ],
  [
    '!= "ERR"',
    ['m\rOK\r>', '>m\rOK', '<OK>', '> OK', '5.0>', '\x06', 'm\rm\r', '+'],
    [
      ...[
        '\x11ERR',
        '\x02ERR\x03',
        'm\r>',
        'm\r\n\r\n> ',
        '>',
        '>m\r>',
        '>\rm\r>',
        'm>',
        'm\rCMD>',
        'm\r=>',
        'm\r$ ',
        'm\r#',
      ],
      ...['m\r:', 'm\rpi@rig:~$ ', '\x13m\r\x11', 'm\r> ERR', 'm\rERR>'],
    ],
  ],
])('%s passes %j and fails %j', (check, good, bad) => {
  expect([...good, ...bad].filter((reply) => passes(`rs232 "m" ${check}`, reply))).toEqual(good);
});

test('an echo that is a number neither fails a check nor passes it', () => {
  expect(judged('rs232 "1" in 4..6', '1\r5.0\r')).toMatchObject({ status: 'passed', value: 5 });
  expect(passes('rs232 "5" in 4..6', '5\rERR\r')).toBe(false);
  expect(passes('rs232 "1MEAS" in 4..6', '>1MEAS\r5.0\r>')).toBe(true);
  expect(passes('rs232 "1A?\\r2A?" in 4..6', '1A?\r5.0\r2A?\r5.5\r')).toBe(true);
});

test('a reply with an unclear line has no number for the figures', () => {
  expect(judged('rs232 "m"', '5.0 V\r99.0 V HI').value).toBeUndefined();
});

test.each([
  [200, ['PK != 0010', 'PK = "0011"', 'PA < 0100', 'PK in 0001..0011'], ['PK = 10', 'PK = 0000']],
  [208, ['PK != 00000010', 'PK = 0110', 'PI != 00000100'], ['PK = 010', 'RE0 = 0010', 'PK = 0012']],
])('on an ADU%i, %j are bits after a decimal query, and %j are not', (productId, slips, sound) => {
  for (const line of slips) expect(compile(line, productId).errors[0].message).toContain('bits');
  expect(compile(sound.join('\n'), productId).errors).toBeUndefined();
});

test.each([
  ...['1,5', '1,000', '1.000,5', '1,5V', '1..5', '1O', '--5', '1.5e', '1.5.0', '4k7', '>5'].map(
    (limit) => [`!= ${limit}`, 'mistyped number'],
  ),
  ['= 1,5', 'mistyped number'],
  ["!= 'ERR'", 'double quotes'],
  ['= ‘NO GO’', 'double quotes'],
  ['!= `ERR`', 'double quotes'],
  ['!= "5 Ω"', 'No reply can hold'],
  ['matches "*\\x00"', 'No reply can hold'],
  ['!= 1e999', 'as large as'],
  ['> 5 furlongs', 'not a known unit'],
  ['in 1 V..2 A', 'same unit'],
  ['in 2 V..500 mV', 'backwards'],
  ['reads "g" > 1', 'one #'],
  ['reads "# #" > 1', 'one #'],
  ['reads "#" = OK', 'gives a number'],
])('%s is refused', (check, cause) => {
  expect(compile(`rs232 "m" ${check}`).errors[0].message).toContain(cause);
});

test.each([
  ['raw X != "12345678"', 'at most 7 characters'],
  ['RUN21 in 2..3 bar', 'reads volts, not bar'],
  ['RUN21 != 2 V', 'Give a range'],
  ['RE0 reads "#"', 'a number already'],
])('%s is refused on an ADU100', (line, cause) => {
  expect(compile(line, 100).errors[0].message).toContain(cause);
});

test.each([
  [222, 'RPK0!=0', 'RPK0! is sent'],
  [222, 'RPK0>0', 'RPK0>0 is sent'],
  [200, 'raw PK>=3', 'PK> is sent'],
  [100, 'RUN21 > 2', 'in counts'],
  [100, 'RUN07 in 10..15', 'write 15 mV'],
  [222, 'RPK0 != 0\nraw "A<B"', undefined],
  [100, 'RUN21 > 2 V\nRUN21 > 30000\nRUN21 < 00005\nRUN07 < 5 MV', undefined],
])('ADU%i: %j is warned of with %j', (productId, text, cause) => {
  const expected = cause ? [{ line: 1, message: expect.stringContaining(cause) }] : [];
  expect(compile(text, productId).script.warnings).toEqual(expected);
});

test('a limit in counts says so, and over range meets none', () => {
  expect(judged('RUN21 > 2', '00100', 100).detail).toContain('> 2 counts');
  expect(judged('RUN21 != 5', '65535', 100)).toMatchObject({
    status: 'failed',
    value: undefined,
    volts: undefined,
    detail: expect.stringContaining('00005 counts'),
  });
});

test.each(['rs232 "m"', 'rs232 "m" > 0 V'])('the figures of %s are in one unit', (source) => {
  const [tally, place] = [new Tally(), { line: 1, source }];
  for (const reply of ['1.5 V', '500 mV', '9.9E37', '7 A'])
    tally.add(place, judged(source, reply), 1);
  expect(tally.resultOf(place)).toMatchObject({
    unit: 'V',
    numbers: { count: 2, least: 0.5, mean: 1, greatest: 1.5 },
  });
});
