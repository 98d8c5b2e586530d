import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { KEYWORDS } from '../../../main/script/grammar';
import { readScript } from '../../../main/script/source';
import { useFakeClock } from '../../support/clock';
import { compileScript } from '../../support/compile';
import { openRig, settled } from '../run/rig';
import { passes } from './judged';

useFakeClock();

const NAMES = `name Pump K0
name Door PA1
name Pressure RUN21 0.5..4.5 V as 0..10 bar
name "Water in" C0 0..450 as 0..1 L
name Supply RUN00
`;

const compile = (text, productId = 100) => compileScript(text, modelOf(productId));
const sentBy = (text, productId?) => {
  const { script, errors } = compile(text, productId);
  return errors ?? script.steps.map(({ task }) => (task.request ?? task.close).text);
};

async function run(text, wire) {
  const { start, unit, sent } = await openRig(100);
  wire(unit.board, unit);
  return { ...(await settled(start(NAMES + text).finished)), sent };
}

test('each use sends the one plain command, and its result leads with the name', async () => {
  const uses = `wait until Door = 1 within 30 s\nPump on\nPressure in 2..3 bar\n"Water in" > 0.5\nPressure\npulse Pump 500 ms\nfinally\nPump off`;
  const { verdict, sent, lines, records } = await run(uses, (board) => {
    board.drive(1, true);
    board.volts[2] = 1.5;
    board.inputs[0].count = 900;
  });
  expect(verdict).toBe('passed');
  expect(sent).toEqual(['RPA1', 'SK0', 'RUN21', 'RE0', 'RUN21', 'SK0', 'RK0', 'RK0']);
  expect(lines.slice(0, 5).map(({ detail }) => detail)).toEqual([
    expect.stringMatching(/^Door \(PA1\) high \(1\) after/),
    'Closes relay K0 · Pump',
    'Pressure 2.5 bar · 1.49996 V on AN2 (09830)',
    'Water in 2 L · 900 events on counter 0 (00900)',
    'Pressure 2.5 bar · 1.49996 V on AN2 (09830)',
  ]);
  expect(records[2]).toMatchObject({ value: 2.5, unit: 'bar', volts: expect.closeTo(1.5, 3) });
  expect(lines[4]).toMatchObject({ unit: 'bar', numbers: { mean: 2.5 } });
});

test.each([
  ['Pressure > 2', 0.5, 'failed', 'Expected > 2 bar, got Pressure 0 bar · 0.500038 V'],
  ['Pressure > 0', 0.5, 'failed', 'too close to the limit'],
  ['Pressure in 0..1', 0.5, 'passed', 'Pressure 0 bar'],
  ['Pressure >= 2', 1.2999, 'failed', 'too close to the limit'],
  ['pressure IN 2 bar .. 3 BAR', 1.5, 'passed', '2.5 bar'],
  ['Pressure>2bar', 1.5, 'passed', '2.5 bar'],
  ['Pressure > 2', 12, 'failed', 'got Pressure · over range'],
  ['Supply > 2', 0.5, 'failed', 'Expected > 2 V, got Supply · 0.5'],
  ['Supply in 400..600 mV', 0.5, 'passed', 'Supply'],
])('%s at %f V has %s', async (check, volts, status, detail) => {
  const { lines } = await run(check, (board) => board.volts.fill(volts));
  expect(lines).toMatchObject([{ status, detail: expect.stringContaining(detail) }]);
});

test.each([
  ['RUN10 -1..1 V as -50..50', 'failed'],
  ['RUN10 0..1 V as 0..50', 'passed'],
  ['RBN10 -1..1 V as -5..5', 'passed'],
])('-0.9 V, read by %s, has %s a limit about zero', async (scale, verdict) => {
  const text = `name Tilt ${scale} deg\nTilt in -10..10`;
  expect((await run(text, (board) => board.volts.fill(-0.9))).verdict).toBe(verdict);
});

test.each([
  ['0..10 as 1000..999', 9999, '> 0.1', 'failed'],
  ['0..10 as 1000..999', 9999, '= 0.1', 'passed'],
  ['0..10 as 1000..999', 9997, '< 0.3', 'failed'],
  ['0..1 as 100..100.1', 1000, '< 200', 'failed'],
  ['0..1 as -50..-49.9', 500, '!= 0', 'failed'],
])('on a scale of %s, %i events %s has %s', async (scale, count, check, verdict) => {
  const text = `name Left C1 ${scale} L\nLeft ${check}`;
  expect((await run(text, (board) => (board.inputs[1].count = count))).verdict).toBe(verdict);
});

test("a counter's total goes on past 65,535 for the run, until it is cleared", async () => {
  const counts = [65_367, 45, 45, 45];
  const { verdict, lines } = await run(
    '"Water in" in 145..145.5\n"Water in" > 145.7\nRC0\n"Water in" = 0.1',
    (board, unit) => unit.prependListener('write', () => (board.inputs[0].count = counts.shift())),
  );
  expect([verdict, lines[1].numbers.mean]).toEqual(['passed', 145.736]);
});

test.each([
  [1.5, 'passed'],
  [0.5, 'failed'],
])('a pump that takes its sensor to %f V has %s the pressure example', async (volts, verdict) => {
  const text = await readScript('assets/examples/adu100-pressure.adu');
  const { start, unit } = await openRig(100, { pollMs: 8 });
  const { board } = unit;
  board.drive(1, true);
  unit.on('write', () => {
    board.volts[2] = board.relays ? volts : 0.5;
    if (board.relays) board.inputs[0].count = 300;
  });
  expect([(await settled(start(text).finished)).verdict, board.relays]).toEqual([verdict, 0]);
});

test("a name does not come between a short pulse's two times", async () => {
  const { lines } = await run('WD1\npulse Pump 2 s', () => {});
  expect(lines[1].detail).toMatch(/^K0 was closed for .* ms, not 2 s · Pump: the watchdog/);
});

test('the mean of a scaled name has no more digits than its readings', async () => {
  const volts = [1.3, 1.3, 1.7];
  const { lines } = await run('repeat 3\nPressure\nend', (board, unit) =>
    unit.prependListener('write', () => (board.volts[2] = volts.shift())),
  );
  expect(lines[0].numbers).toMatchObject({ least: 2, mean: 2.333, greatest: 3 });
});

describe('what cannot stand is an error, with its line and cause', () => {
  test.each([
    ['name Fan', 'a name and a channel'],
    ['name Big fan K1', 'several words'],
    ['name "" K1', 'a name and a channel'],
    ['name "Fan K1', 'a name and a channel'],
    ['name "F\\an" PA0', 'not an escape'],
    ['name Fan? PA0', 'not one word'],
    ['name PUMP PA0', 'a name already, on line 1'],
    ['name Motor K0', 'K0 is named Pump already, on line 1'],
    ['name Again RBN22', 'AN2 is named Pressure already'],
    ['name Fan K1', 'has no channel K1'],
    ['name Fan WD', 'has no channel WD'],
    ['name Fan RPA0', 'write its channel: PA0'],
    ['name Level AN1', 'such as RUN10'],
    ['name Level RUN19', 'has no channel RUN19'],
    ['name sk0 PA0', 'an ADU command'],
    ['name RPK PA0', 'an ADU command'],
    ['name PA2 PA0', 'the id of a channel'],
    ['name wait5s PA0', 'a word of the script'],
    ...KEYWORDS.map(({ word }) => [`name ${word} PA0`, 'a word of the script']),
    ['name Fan PA0 0..1 as 0..5 V', 'Only an analog input or a counter'],
    ['name Level RUN10 0..1 as 0..5 m', 'Write V or mV'],
    ['name Level RUN10 4..20 mA as 0..5 m', 'reads volts, not mA'],
    ['name Level RUN10 0..1 V as 0..2,5 m', 'no commas'],
    ['name Level RUN10 0..1 V as 0..1 000 m', 'two ranges'],
    ['name Level RUN10 0..1 V as 0 m..5 cm', 'the same unit'],
    ['name Level RUN10 0..1 V as 0..5 m of tank 2', 'several words'],
    ['name Level RUN10 1..1 V as 0..5 m', 'two different points'],
    ['name Level RUN10 0..1 V as 5..5 m', 'two different points'],
    ['name Flow C1 0..1 V as 0..5 L', 'reads events, not V'],
    ['Pressure in 2..3 psi', 'is in bar, not psi'],
    ['Pressure > 2000 mbar', 'is in bar, not mbar'],
    ['Pressure > 1 V', 'is in bar, not V'],
    ['Pressure > 2,5', 'no commas'],
    ['Pressure in 3..2', 'backwards'],
    ['Pressure > 30', 'reads -1.25 to 23.75 bar, never > 30 bar'],
    ['Pressure = 2', 'hardly ever'],
    ['Pressure != 2', 'hardly ever'],
    ['Pressure matches "2*"', 'has a scale'],
    ['Pressure on', 'not switched'],
    ['"Water in" < 0', 'counts from 0 L'],
    ['"Water in" != 0.001', 'never reads exactly'],
    ['Door = 2', 'never 2'],
    ['Pump open', 'on, off or a check'],
    ['Pump on 2 s', 'pulse Pump'],
    ['pulse Door 1 s', 'PA1, which is no relay'],
    ['wait until Pump on within 1 s', 'a query and a check'],
    ['Pmup on', 'Pmup is not a name'],
    ['pulse Pmup 1 s', 'Pmup is not a name'],
    ['"Water out" > 1', '"Water out" is not a name'],
    ['Temperature in 2..3 bar', 'has its name line'],
    ['RUN21 in 2..3 bar', 'a name with a scale'],
    ['RUN21 > 30', 'not on the scale of Pressure'],
    ['wait until ruc22 in 20..30 within 1 s', 'not on the scale of Pressure'],
  ])('%s', (line, cause) => {
    expect(compile(`${NAMES}${line}\nSK0`).errors).toEqual([
      { line: 6, message: expect.stringContaining(cause) },
    ]);
  });

  test('a wrong name line is not reported again at each use', () => {
    const { errors } = compile('name Fan K9\nFan on\npulse Fan 1 s\nSK9');
    expect(errors.map(({ line }) => line)).toEqual([1, 4]);
  });

  test.each([
    ['name Pump K0\nPump on', 999, 'No channel of the ADU999 is known'],
    ['name Door PA1\nDoor on', 200, 'not switched'],
    ['name Pump K0', 200, 'no steps'],
    ['name Pump K0\nPump on\nfinally\nPumpoff', 222, 'name in this script'],
    ['name Fan K0\nFan-off', 222, 'name in this script'],
    ['name Fan K0\nwait until Fna = 1 within 1 s', 222, 'name in this script'],
  ])('%j on the ADU%i', (text, productId, cause) => {
    expect(compile(text, productId).errors[0].message).toContain(cause);
  });
});

test.each([
  ['Насос', 'НАСОС'],
  ['Größe', 'GRÖSSE'],
  ['Κύκλος', 'ΚΎΚΛΟΣ'],
  ['Işık', 'IŞIK'],
  ['İniş', 'iniş'],
  ['ポンプ', 'ポンプ'],
  ['पंप', 'पंप'],
  ['Válvula', 'va\u0301lvula'],
  ['24V', '"24v"'],
  ['“Bob’s; #1”', `"BOB'S; #1"`],
  // These begin like words of the language.
  ...['Endübertrager', 'end-stop', 'Repeat_2', 'Inès', 'Rawé', 'in1'].map((name) => [name, name]),
])('%s is used as %s', (name, use) => {
  const text = `name ${name} K0\n${use} on\npulse ${use} 1 s\nwait until ${use}=1 within 1 s`;
  expect(sentBy(text)).toEqual(['SK0', 'SK0', 'RPK0']);
});

describe('a name hides nothing', () => {
  test('one in quotes leaves the command, the channel and the word as they were', () => {
    const names = 'name "SK1" K0\nname "K2" K1\nname "end" K3\n';
    const uses = 'repeat 1\nSK1\n"SK1" on\npulse K2 1 s\npulse "K2" 1 s\n"end" off\nend';
    expect(sentBy(names + uses, 200)).toEqual(['SK1', 'SK0', 'SK2', 'SK1', 'RK3']);
  });

  test('a command beside names can still be checked in volts or counts, or be unlisted', () => {
    const checks = 'RUN21 > 1 V\nraw RUN21 > 30000\nRUN00 > 30000\nRE0 > 5';
    expect(sentBy(NAMES + checks)).toEqual(['RUN21', 'RUN21', 'RUN00', 'RE0']);
    expect(sentBy('name Pump K0\nwd1\nraw XY', 222)).toEqual([expect.stringMatching(/wd1/i), 'XY']);
  });

  test('it holds above its line too, so it is never sent as a command, except after raw', () => {
    expect(sentBy('Pump = 1\nraw Pump\nname Pump K1', 222)).toEqual(['RPK1', 'Pump']);
  });

  test.each([
    ...['name', 'NAME?', 'name1', 'names', 'name:x', 'on', 'off', 'as', 'Pump'].map((it) => [
      it,
      it,
    ]),
    ...['= 3', '!= x', '> 3', 'in 1..2', 'in-1..2', 'matches "a*"', 'reads "a#"'].map((check) => [
      `name ${check}`,
      'name',
    ]),
  ])('%s is still a command on a model that is not fully known', (line, command) => {
    for (const productId of [73, 222, 999]) expect(sentBy(line, productId)).toEqual([command]);
  });
});

test.each([
  ['0.4..2 V as 0..10', '< 0.5', 0, false],
  ['0.4..2 V as 0..10', '<= 10', 0.19, false],
  ['0.4..2 V as 0..10', '< 0.5', 0.21, true],
  ['400..2000 mV as 0..10', '< 0.5', 0, false],
  ['0.4..2 V as 10..0', '> 9', 0, false],
  ['2..0.4 V as 0..10', '>= 9', 0, false],
  ['2..0.4 V as 10..0', '< 1', 0.1, false],
  ['0.4..2 V as 0..10', 'in -3..0.5', 0, true],
  ['0.4..2 V as 0..10', '> -3', 0, true],
  ['0..2 V as 0..10', '< 0.5', 0, true],
])('a sensor of %s bar, checked with %s at %d V, passes: %s', (scale, check, volts, isPassed) => {
  const count = String(Math.round((volts / 2.5) * 65_535)).padStart(5, '0');
  expect(passes(`name P RUN00 ${scale} bar\nP ${check}`, count, 100)).toBe(isPassed);
});

test('a sensor looks disconnected in its result, and a counter never does', async () => {
  const { lines } = await run('Pressure < 0.5', (board) => (board.volts[2] = 0));
  expect(lines[0]).toMatchObject({
    status: 'failed',
    detail: expect.stringContaining('looks disconnected'),
  });
  expect(passes('name Flow C0 100..200 as 0..1 L\nFlow < 1', '00000', 100)).toBe(true);
});
