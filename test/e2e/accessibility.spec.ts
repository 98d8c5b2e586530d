import axe from 'axe-core';
import { expect, test } from './support/fixture';

async function expectNothingSerious(page) {
  // A question's buttons fade in, and have their true colours only afterwards.
  await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)))
    .toEqual([]);
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in any view, ${colorScheme}`, async ({ start }) => {
    test.setTimeout(240_000);
    const ui = await start();
    const { page } = ui;
    await page.emulateMedia({ colorScheme });
    await expect(ui.button('Use Simulator')).toBeVisible();
    await expectNothingSerious(page);

    await page.getByLabel('Model to simulate').selectOption('ADU100');
    await ui.button('Use Simulator').click();
    await expect(ui.log).toContainText('Connected to');
    await ui.show('Panel');
    await expect(ui.button('Read the Unit')).toBeVisible();
    await expectNothingSerious(page);

    await ui.show('Console');
    await ui.send('RUN07');
    await ui.send('SK4');
    await expect(ui.alert).toBeVisible();
    await expectNothingSerious(page);

    await ui.button('Save…').first().click();
    await ui.button('Add Button').click();
    await ui.button('Edit').click();
    await ui.electron.evaluate(({ clipboard }) => clipboard.writeText('SK0\nRK0'));
    await ui.field('Device command').press('ControlOrMeta+V');
    await expect(ui.button('Send in Order')).toBeVisible();
    await expectNothingSerious(page);

    await ui.show('Panel');
    for (const [name, result] of [
      ['Names…', 'Save Names'],
      ['Reads…', 'Done'],
      ['Done', 'Pause'],
    ]) {
      await ui.button(name).click();
      await expect(ui.button(result)).toBeVisible();
      await expectNothingSerious(page);
    }

    await ui.show('Script');
    await ui.field('Script text').fill('RPK0 = 0\nRPK0 = 1');
    await ui.button('Run').click();
    await expect(ui.alert).toContainText('Failed');
    await expectNothingSerious(page);

    await ui.field('Script text').fill('SK0\nRPK0\nask "Lit?"');
    await ui.button('Run').click();
    await ui.show('Reference');
    await expect(ui.button('Stop Script')).toBeVisible();
    await ui.button('Close').click();
    await expect(page.getByRole('alertdialog')).toBeVisible();
    await expect(page.getByRole('table', { name: 'Script words' })).toBeVisible();
    await expectNothingSerious(page);

    await ui.button('Keep Running').click();

    await ui.chooseMenu('Unit', 'Simulate', 'ADU73');
    await ui.show('Stream');
    await ui.button('Stream On').click();
    await ui.button('Start Unit SS').click();
    await expect(page.getByRole('list')).toBeVisible();
    await ui.button('Unplug').click();
    await expect(ui.alert).toBeVisible();
    await ui.button('Stop All').click();
    await expect(page.getByRole('region', { name: 'Result of All Off' })).toContainText(
      'Confirmed open',
    );
    await expectNothingSerious(page);
  });
}

test('a unit is opened and used from the keyboard alone', async ({ start }) => {
  const ui = await start('ADU200', 'ADU218');
  await expect(ui.unitRow('S00218')).toBeVisible();
  for (const key of ['Tab', 'Tab', 'ArrowDown', 'Enter']) await ui.page.keyboard.press(key);
  await expect(ui.field('Device command')).toBeFocused();
  await ui.page.keyboard.type('pk\n');
  await expect(ui.output('Device reply')).toHaveText('000');
});

test('arrow keys on the baud rate send nothing', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.page.getByLabel('Baud rate').press('ArrowDown');
  await ui.page.keyboard.press('Escape');
  await ui.send('SB');
  await expect(ui.output('Device reply')).toHaveText('0');
  await expect(ui.log).not.toContainText('Sets the baud rate');
});
