import { screen } from '@testing-library/svelte';
import { expect, test, vi } from 'vitest';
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

test('Enter in an RS232 option sends nothing', async () => {
  const { type, press, user, unit, state } = await showOpenUnit();
  await type('RS232 text', 'go');
  await press('Options…');
  await type('Gap', '250{Enter}{Tab}');
  await press('Escapes', 'checkbox');
  await user.keyboard('{Enter}');
  await type('Device command', 'SK0{Enter}');
  await expect.poll(() => unit.received).toEqual(['SK0']);
  expect(state().preferences.gapMs).toBe(250);
});

test('an empty field offers reads, which a click fills in and Tab does not', async () => {
  const { find, press, user, unit } = await showOpenUnit(222);
  const field = await find('textbox', 'Device command');
  await find('button', /^RPK0/);
  await user.type(field, '{Tab}');
  expect(field.value).toBe('');
  await press(/^RPK0/);
  expect([field.value, unit.received]).toEqual(['RPK0', []]);
});

test('an ADU228 is offered the commands of the ADU218, as a guess', async () => {
  const { press, state, unit } = await showOpenUnit(228);
  await screen.findByText(/is a guess/);
  await press('Use the ADU218’s Commands');
  await expect.poll(() => screen.queryByText(/is a guess/)).toBeNull();
  expect([state().selected.info.like, unit.received]).toEqual([218, []]);
});

test('each unit keeps its own RS232 options, starting from those of older settings', async () => {
  const { app, open, press, type, find, user, units, state } = await showWindow(
    [200, 'A00222'],
    [200, 'B00099'],
  );
  app.settings.update({ rs232Lines: 3, gapMs: 250 });
  await open('A00222');
  await press('Options…');
  await press('Escapes', 'checkbox');
  await user.selectOptions(await find('combobox', /Reply lines/), 'any');
  await type('Gap', '40{Tab}');
  await type('RS232 text', 'C:\\t{Enter}');
  expect(state().preferences.rs232Lines).toBeUndefined();
  await open('B00099');
  await type('RS232 text', 'C:\\t{Enter}');
  await expect.poll(() => units.map(({ received }) => received)).toEqual([['C:\t\r'], ['C:\\t\r']]);
  expect(state().preferences.rs232Lines).toBe(3);
  expect(app.units.all.map(({ options }) => options.gapMs())).toEqual([40, 250]);
});

test('OK stands only beside the text that went out', async () => {
  const { type, find, user, dispatch, store } = await showOpenUnit();
  const mark = (await find('button', 'Send ADU')).nextElementSibling;
  await type('Device command', 'SK0{Enter}');
  await expect.poll(() => mark.textContent).toBe('OK');
  await user.keyboard('SK0');
  expect(mark.textContent).toBe('');
  await user.keyboard('{Enter}');
  await expect.poll(() => mark.textContent).toBe('OK');
  const message = { pipe: 'device', text: 'RK0', unchecked: false };
  await dispatch('send', { unitId: store.unitId, message });
  await expect.poll(() => mark.textContent).toBe('');
});

test("the RS232 reply box names a Repeat's text, whatever is in the field", async () => {
  const { type, find, dispatch, store, unit } = await showOpenUnit();
  unit.peripheral = () => '4.98\r';
  await type('RS232 text', 'amps?');
  const message = { pipe: 'rs232', text: 'volts?', terminator: 'CR' };
  await dispatch('startRepeat', { unitId: store.unitId, message, interval: '60000' });
  const box = (await find('status', 'RS232 reply')).parentElement;
  await expect.poll(() => box.textContent).toMatch(/4\.98‹CR›\s+volts\?‹CR›/);
});

test('a scroll that is reported after its log has gone is no error', async () => {
  const { open, find } = await showWindow([200, 'A00222'], [200, 'B00099']);
  await open('A00222');
  const log = await find('log');
  const onError = vi.fn();
  window.addEventListener('error', onError);
  await open('B00099');
  log.dispatchEvent(new Event('scroll'));
  expect([log.isConnected, onError.mock.calls]).toEqual([false, []]);
});
