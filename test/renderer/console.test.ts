import { screen } from '@testing-library/svelte';
import { expect, test } from 'vitest';
import { showOpenUnit, showWindow } from './window';

test('a reply appears by itself, with its meaning beside it', async () => {
  const { type, textOf, find, unit } = await showOpenUnit();
  unit.board.relays = 0b1000;
  await type('Device command', ' rpk {Enter}');
  await expect.poll(textOf('status', 'Device reply')).toBe('1000');
  expect((await find('status', 'Device reply')).nextElementSibling.textContent).toBe(
    'K3 closed, K0-K2 open',
  );
  expect(unit.received).toEqual(['rpk']);
});

test('SK4 goes out only through Send anyway, which an edit takes away', async () => {
  const { type, find, press, user, unit } = await showOpenUnit();
  await type('Device command', 'SK4{Enter}');
  expect((await find('alert')).textContent).toContain('the ADU200 has relays 0-3');
  await user.keyboard('SK5');
  expect(screen.queryByRole('button', { name: 'Send anyway' })).toBeNull();
  await press('Send ADU');
  await press('Send anyway');
  await expect.poll(() => unit.received).toEqual(['SK5']);
});

test('text that is too long stays whole in the field, and cannot be sent', async () => {
  const { type, find, unit } = await showOpenUnit();
  const field = await type('Device command', 'SPK11000{Enter}');
  expect((await find('alert')).textContent).toContain('at most 7');
  expect(screen.queryByRole('button', { name: 'Send anyway' })).toBeNull();
  expect([field.value, unit.received]).toEqual(['SPK11000', []]);
});

test('typing replaces the sent text, even before its reply has come', async () => {
  const { type, unit } = await showOpenUnit();
  unit.isMute = true;
  const field = await type('Device command', 'PK{Enter}RK0');
  expect(field.value).toBe('RK0');
});

test('Tab completes, and the whole command is explained', async () => {
  const { type, user } = await showOpenUnit();
  const field = await type('Device command', 'sp');
  await screen.findByText('Tab completes');
  await user.keyboard('{Tab}1100');
  await screen.findByText('Sets K2 and K3 closed, K0 and K1 open.');
  expect(field.value).toBe('SPK1100');
});

test('Up and Down walk the history and come back to the draft', async () => {
  const { type, user, store } = await showOpenUnit();
  for (const text of ['SK0', 'PK']) await type('Device command', `${text}{Enter}`);
  await expect.poll(() => store.state.selected.history.device).toHaveLength(2);
  const field = await type('Device command', 'RE');
  const seen = [];
  for (const key of ['Up', 'Up', 'Up', 'Down', 'Down', 'Down']) {
    await user.keyboard(`{Arrow${key}}`);
    seen.push(field.value);
  }
  expect(seen).toEqual(['PK', 'SK0', 'SK0', 'PK', 'RE', 'RE']);
});

test('RS232 text is counted with its terminator, and markup from a device stays text', async () => {
  const { type, user, find, textOf, unit } = await showOpenUnit();
  unit.peripheral = (text) => `<img src=x>${text}`;
  await user.selectOptions(await find('combobox', /Terminator/), 'CRLF');
  await type('RS232 text', 'Rd');
  await screen.findByText('4/40');
  await user.keyboard('{Enter}');
  await expect.poll(textOf('status', 'RS232 reply')).toBe('<img src=x>Rd‹CR›‹LF›');
  expect(document.querySelector('img')).toBeNull();
});

test('the baud rate control sends SBn, and reads it back', async () => {
  const { user, find, unit } = await showOpenUnit();
  await user.selectOptions(await find('combobox', /Baud rate/), 'SB1');
  await expect.poll(() => unit.received).toEqual(['SB1', 'SB']);
});

test('the reference is searched, and an example is filled in but not sent', async () => {
  const { press, user, find, unit } = await showOpenUnit();
  await press('Reference', 'tab');
  await user.type(await find('searchbox', 'Search commands'), 'baud');
  await expect
    .poll(() => screen.getAllByRole('rowheader').map((cell) => cell.textContent))
    .toEqual(['SBn', 'SB']);
  await press('SB3');
  expect([(await find('textbox', 'Device command')).value, unit.received]).toEqual(['SB3', []]);
});

test('a model with few known commands says so', async () => {
  await showOpenUnit(222);
  expect((await screen.findByText(/reference for the ADU222/)).textContent).toContain('incomplete');
});

test('escapes are off until asked for, and a saved command keeps them and its lines', async () => {
  const { type, press, user, find, unit, state } = await showOpenUnit();
  await press('Options…');
  await user.selectOptions(await find('combobox', /Reply lines/), '0');
  await type('RS232 text', '\\x41{Enter}');
  await press('Escapes', 'checkbox');
  await screen.findByText('2/40');
  await press('Options…');
  await screen.findByText('escapes on, reply lines: 0');
  await press('Options…');
  await user.click(screen.getAllByRole('button', { name: 'Save…' })[1]);
  await type('Button name', 'A{Enter}');
  await press('Escapes', 'checkbox');
  await press(/^A RS232/);
  await expect.poll(() => unit.received).toEqual(['\\x41\r', 'A\r']);
  expect(state().preferences.savedCommands[0].message).toMatchObject({ lines: 0, escapes: true });
});

test('each unit keeps its own terminator, and one with none takes that of older settings', async () => {
  const { app, open, press, type, find, user, units } = await showWindow(
    [200, 'A00222'],
    [200, 'B00099'],
  );
  app.settings.update({ terminator: 'CRLF' });
  await open('A00222');
  await user.selectOptions(await find('combobox', /Terminator/), 'LF');
  await open('B00099');
  await type('RS232 text', 'b{Enter}');
  await press(/A00222/, 'option');
  await expect.poll(async () => (await find('combobox', /Terminator/)).value).toBe('LF');
  await type('RS232 text', 'a{Enter}');
  await expect.poll(() => units.map(({ received }) => received)).toEqual([['a\n'], ['b\r\n']]);
  await screen.findAllByText(/check the terminator \(LF\), baud rate/);
});

test('a bad gap is named, with the one that still applies', async () => {
  const { type, press, find, state } = await showOpenUnit();
  await press('Options…');
  await type('Gap', '250{Tab}');
  await type('Gap', '5{Tab}');
  expect((await find('alert')).textContent).toMatch(/from 10 to 10000.*stays at 250/);
  expect(state().preferences.gapMs).toBe(250);
});

test("another model's commands give help and a reference, marked as assumed", async () => {
  const { user, find, type, press, textOf } = await showOpenUnit(228);
  await user.selectOptions(await find('combobox', /Use the commands of/), '218');
  await type('Device command', 'SK7');
  await screen.findByText('Closes relay K7.');
  expect(textOf('option', /A00222/)()).toContain('ADU218 assumed');
  await press('Reference', 'tab');
  await find('rowheader', 'MKddd');
  expect(textOf('tabpanel')()).toContain('is only assumed');
});
