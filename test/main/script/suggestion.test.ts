import { expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { compileScript } from '../../support/compile';

const NAMES = 'name Pump K1\nname Sleep K2\nname Pressure C1\nname "Water in" C0\n';
const messageOf = (line, productId = 200) =>
  compileScript(NAMES + line, modelOf(productId)).errors[0].message;

test.each([
  ['delay 100 ms', 'wait 100 ms'],
  ['Pause(0.5s) ; settle', 'wait 0.5s'],
  ['wait for 2 h', 'wait 2 h'],
  ['loop 5', 'repeat 5'],
  ['K0 on', 'SK0'],
  ['k3 OFF', 'RK3'],
  ['open K0', 'RK0'],
  ['relay 0 close', 'SK0'],
  ['PA0 = 1', 'RPA0 = 1'],
  ['wait until C0 > 5 within 1 h', 'wait until RE0 > 5 within 1 h'],
  ['SK 0', 'SK0'],
  ['MK 5', 'MK5'],
  ['RE 0 => 5', 'RE0 >= 5'],
  ['RE0 =<5', 'RE0 <=5'],
  ['Pressure ≥ 5', 'Pressure >= 5'],
  ['rs232 "a=>b" <> 5', 'rs232 "a=>b" != 5'],
  ['Pmup on', 'Pump on'],
  ['Pumpoff', 'Pump off'],
  ['Pump of', 'Pump on or Pump off'],
  ['pulse Pum 1 s', 'pulse Pump 1 s'],
  ['wait until presur > 5 within 1 s', 'wait until Pressure > 5 within 1 s'],
  ['"Watr in" > 1', '"Water in" > 1'],
  ['wiat 1 s', 'wait 1 s'],
  ['wait untill RPA0 = 1 within 1 s', 'wait until RPA0 = 1 within 1 s'],
])('%s was meant as %s', (line, meant) => {
  expect(messageOf(line)).toContain(`Did you mean ${meant}?`);
});

test.each([200, 222, 999])('the advice for sleep is the same on an ADU%i', (productId) => {
  const [{ message }] = compileScript('sleep 1 s', modelOf(productId)).errors;
  expect(message).toContain('Did you mean wait 1 s?');
});

test.each([
  ['delay 100', 'ms, s, min or h'],
  ['SK 9', 'has relays 0-3'],
  ['K9 on', 'has relays 0-3'],
  ['Sleep 1 s', 'on, off or a check'],
  ['RPK 0010', 'a check starts with'],
  ['Heater on', 'name Heater'],
])('%s gets no suggestion that would be an error too', (line, cause) => {
  expect(messageOf(line)).toContain(cause);
  expect(messageOf(line)).not.toContain('Did you mean');
});
