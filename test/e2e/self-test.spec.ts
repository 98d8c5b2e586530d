import { expect, test } from './support/fixture';

test('Test This Unit names a welded contact, and leaves the relays open', async ({ start }) => {
  const ui = await start('ADU200');
  const { page } = ui;
  await ui.open('S00200');
  await page.getByRole('checkbox', { name: 'Loop-back' }).check();
  await page.getByLabel('Simulated fault').selectOption('K2 contact welded');
  await ui.chooseMenu('Unit', 'Test This Unit…');
  await page.getByRole('radio', { name: 'Loop-back' }).check();
  await expect(page.getByRole('img', { name: /^Wiring/ })).toBeVisible();
  await ui.button('Start Test').click();
  await expect(ui.alert).toContainText('Faulty: K2 or PA2.', { timeout: 30_000 });
  await expect(page.getByRole('row', { name: /^K2/ })).toContainText('PA2 stays high');
  await expect(page.getByRole('region', { name: 'Not tested' })).toContainText('RS232');

  await ui.show('Console');
  await ui.send('RPK');
  await expect(ui.output('Device reply')).toHaveText('0000');
});
