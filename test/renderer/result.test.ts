import { screen } from '@testing-library/svelte';
import { expect, onTestFinished, test, vi } from 'vitest';
import { showOpenUnit } from './window';

async function start(text) {
  const window = await showOpenUnit();
  await window.dispatch('editScript', { text });
  await window.press('Script', 'tab');
  await window.press('Run');
  const focusedItem = () =>
    expect.poll(() => document.activeElement.getAttribute('aria-label')).toBe('Item');
  const scan = async (item) => {
    await focusedItem();
    await window.user.keyboard(`${item}{Enter}`);
  };
  return { ...window, focusedItem, scan, latestRun: window.app.workspaces[0].latestRun };
}

test('one scan tests one board, and text that does not fit is asked for again', async () => {
  const { scan, find, press, user, textOf, latestRun } = await start(
    'ask item "Scan the board" matches "SN-*"\nRPK0 = 0',
  );
  await scan('4711');
  await expect.poll(textOf('alert')).toContain('4711');
  await scan('SN-1');
  await find('heading', 'Passed SN-1');
  await scan('4712');
  await expect.poll(textOf('alert')).toContain('4712');
  await scan('SN-2');
  await find('heading', 'Passed SN-2');

  await press('Operator and note');
  await user.keyboard('SN-3{Enter}{Enter}');
  await find('heading', 'Passed SN-3');
  expect(latestRun.summary.number).toBe(3);
});

test('a label that is read twice tests its board once', async () => {
  const { scan, find, textOf, latestRun } = await start('ask item "Scan"\nRPK0 = 0');
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
  onTestFinished(() => clock.mockRestore());
  await scan('SN-7');
  await find('heading', 'Passed SN-7');
  await scan('SN-7');
  await expect.poll(textOf('alert')).toContain('twice');
  expect(latestRun.summary.number).toBe(1);

  clock.mockReturnValue(performance.now() + 2001);
  await scan('SN-7');
  await expect.poll(() => latestRun.summary.number).toBe(2);
});

test('a script that asks later shows no field under its verdict', async () => {
  const { scan, find } = await start('RK0\nask item "Scan"\nRPK0 = 0');
  await scan('SN-1');
  await find('heading', 'Passed SN-1');
  expect(screen.queryByRole('textbox', { name: 'Item' })).toBeNull();
});

test('the end of a scan that began during the run is not taken for an item', async () => {
  const { scan, find, user, textOf, latestRun } = await start('ask item "Scan"\nask "Lit?"');
  await scan('SN-8');
  await find('button', 'Yes');
  const scanTime = performance.now();
  await user.keyboard('0');
  const { operator } = latestRun.active.work;
  operator.answer(operator.question.id, true);
  // The scanner goes on typing until the field has come.
  do await user.keyboard('0');
  while (document.activeElement.getAttribute('aria-label') !== 'Item');
  // A scanner makes no pause, however long a busy machine takes to draw the field.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(scanTime);
  await user.keyboard('2{Enter}').finally(() => clock.mockRestore());
  await expect.poll(textOf('alert')).toContain('Scan again');
  expect(latestRun.summary.number).toBe(1);
});

test("a unit keeps its result and its Keep going while another unit's script is in the editor", async () => {
  const { find, press, dispatch, store, user, textOf, state } = await start('RPK0 = 1');
  await find('heading', 'Failed');
  const first = store.unitId;
  const { value: unitId } = await dispatch('simulate', { productId: 218 });
  await dispatch('setKeepGoing', { unitId, isOn: true });
  expect(state().script.keepsGoing).toBe(true);
  await dispatch('editScript', { text: 'SK7' });
  await expect.poll(() => store.unitId).toBe(unitId);

  await user.click(await find('option', /A00222/));
  await find('heading', 'Failed');
  expect([store.unitId, state().script.keepsGoing]).toEqual([first, false]);
  expect(screen.queryByRole('textbox', { name: 'Script text' })).toBeNull();
  await find('button', 'Save Report');
  await press('The script as it ran');
  await expect.poll(textOf('textbox', 'Script as it ran')).toBe('RPK0 = 1');

  await press('Editor');
  await find('textbox', 'Script text');
  expect(screen.queryByRole('button', { name: 'Run Again' })).toBeNull();
  await press('Show Result');
  await find('heading', 'Failed');
});
