import { screen } from '@testing-library/svelte';
import { expect, test } from 'vitest';
import { showOpenUnit } from './window';

test.each([
  [200, true],
  [218, false],
])('Loop-back on an ADU%i is explained before anything is sent', async (productId, isDrawn) => {
  const { press, unit } = await showOpenUnit(productId);
  await press('Test This Unit…');
  await press('Loop-back', 'radio');
  await screen.findByText(/^Disconnect every load.*K3 to PA3/);
  expect(screen.queryByRole('img', { name: /^Wiring/ }) !== null).toBe(isDrawn);
  expect(unit.received).toEqual([]);
});

test('the test that is chosen at first ends with its verdict and what it left out', async () => {
  const { press, find } = await showOpenUnit(222);
  await press('Test This Unit…');
  await press('Start Test');
  await screen.findByText(/^2 checks in/);
  await find('heading', /^Passed ADU222 /);
  expect(screen.queryByRole('textbox', { name: /^Script/ })).toBeNull();
  expect((await find('region', 'Not tested')).textContent).toContain('Switching K0 and K1');
});

test('Open as Script asks before it takes the place of unsaved text', async () => {
  const { press, dispatch, app } = await showOpenUnit();
  await dispatch('editScript', { text: 'SK0' });
  await press('Test This Unit…');
  await press('Open as Script');
  await press('Discard Them');
  await expect.poll(() => app.script.current.text).toMatch(/^; Connection test for the ADU200/);
});
