import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';

const PRESSURE = 'name Pressure RUN21 0..10 V as 0..16 bar';

test('names are imported, completed in a script, and exported', async ({ start, folder }) => {
  const file = path.join(folder, 'names.adu');
  fs.writeFileSync(file, `${PRESSURE}\nname Насос K0\n`);
  const ui = await start('ADU100:A00001');
  await ui.open('A00001');
  await ui.answerDialogs(file);
  await ui.show('Panel');
  await ui.button('Names…').click();
  await ui.button('Import…').click();
  await expect(ui.field('Name of AN2')).toHaveValue('Pressure');
  await ui.field('Name of PA1').fill('Front door');
  await ui.button('Export…').click();
  await expect.poll(() => fs.readFileSync(file, 'utf8')).toContain('name "Front door" PA1');

  await ui.show('Script');
  await ui.field('Script text').click();
  for (const [typed, name, rest] of [
    ['нас', 'Насос', ' on'],
    ['pres', 'Pressure', ' in 10..11 bar'],
  ]) {
    await ui.page.keyboard.type(typed);
    await expect(ui.page.getByRole('option', { name })).toBeVisible();
    await ui.page.keyboard.press('Tab');
    await ui.page.keyboard.type(`${rest}\n`);
  }
  await expect(ui.page.locator('.cm-line').nth(1)).toHaveText(PRESSURE);
  await ui.button('Run').click();
  await expect(ui.log).toContainText('Passed: 1 check in 2 steps');
  await expect(ui.page.locator('.cm-line').nth(3)).toHaveAttribute('data-mark', 'passed');

  await ui.show('Reference');
  await expect(ui.page.getByRole('rowheader', { name: 'name', exact: true })).toBeInViewport();
});
