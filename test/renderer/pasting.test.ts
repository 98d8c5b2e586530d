import { createEvent, fireEvent, screen, within } from '@testing-library/svelte';
import { expect, test } from 'vitest';
import { severalLines } from '../../renderer/console/pasted-lines';
import { showOpenUnit } from './window';

test.each([
  ['SK0', undefined],
  ['SK0\n', undefined],
  ['SK0\r\n', undefined],
  ['SK0\nSK1\r\nPK\r', ['SK0', 'SK1', 'PK']],
  ['\nSK0\n \n', ['SK0']],
  [' a \rb', [' a ', 'b']],
])('%j is offered as %j', (text, lines) => expect(severalLines(text)).toEqual(lines));

test("pasted lines replace the field's text, and go out only when asked, one by one", async () => {
  const { type, user, press, unit, textOf } = await showOpenUnit();
  const field = await type('Device command', 'RK');
  await user.paste('SK0\nSK4\nPK\n');
  expect(textOf('group', 'Pasted lines')()).toContain('3 separate commands');
  await press('Send in Order');
  await expect.poll(textOf('alert')).toContain('Command 2');
  expect([field.value, unit.received]).toEqual(['', []]);
  await press('Send anyway');
  await expect.poll(() => screen.queryByRole('group', { name: 'Pasted lines' })).toBeNull();
  await expect.poll(() => unit.received).toEqual(['SK0', 'SK4', 'PK']);
});

test.each([
  ['Device command', 'sk3', ['sk3', 'PK', 'PA']],
  ['RS232 text', 'go', ['go\r', 'PK\r', 'PA\r']],
])('Enter after a paste in %s sends the lines, not the old text', async (name, old, received) => {
  const { type, user, unit } = await showOpenUnit();
  await type(name, `${old}{Enter}`);
  await user.paste('PK\nPA\n');
  await user.keyboard('{Enter}');
  await expect.poll(() => unit.received, { timeout: 5000 }).toEqual(received);
});

test('lines dropped on the RS232 field are offered too, and one can be picked', async () => {
  const { find, user, unit } = await showOpenUnit();
  const field = await find('textbox', 'RS232 text');
  const drop = createEvent.drop(field);
  Object.defineProperty(drop, 'dataTransfer', { value: { getData: () => 'rd\r\n<b>v</b>' } });
  await fireEvent(field, drop);
  await user.click(within(await find('group', 'Pasted lines')).getByText('<b>v</b>'));
  expect([drop.defaultPrevented, field.value, unit.received]).toEqual([true, '<b>v</b>', []]);
});
