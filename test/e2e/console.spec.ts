import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';
import { walkThrough } from './walkthrough';

test("the manual's walk-through works button for button", async ({ start }) => {
  const { page } = await start('ADU200:A00222', 'ADU200:B00099');
  await walkThrough(page);
});

test('with nothing attached, the real node-hid scans and the simulator is offered', async ({
  start,
}) => {
  const ui = await start();
  await expect(ui.page.getByText('No ADU unit is attached')).toBeVisible();
  await expect(ui.alert).toHaveCount(0);

  await ui.button('Use Simulator').click();
  await ui.page.getByRole('checkbox', { name: 'PA2' }).click();
  await ui.send('RPA');
  await expect(ui.output('Device reply')).toHaveText('0100');

  await ui.chooseMenu('Help', 'Copy Diagnostics');
  await expect.poll(ui.clipboard).toMatch(/Electron \d+[^]*node-hid, hidapi \d[^]*Raw scan/);
});

test('the first screen needs no scrolling', async ({ start }) => {
  const ui = await start('ADU200', 'ADU218');
  await ui.open('S00200');
  await ui.send('SK4');
  await expect(ui.alert).toBeVisible();
  const overflowing = await ui.page.$$eval('html, aside > div, [role=tabpanel]', (all) =>
    all
      .filter((e) => e.scrollHeight > e.clientHeight || e.scrollWidth > e.clientWidth)
      .map((e) => e.tagName),
  );
  expect(overflowing).toEqual([]);
  await expect(ui.log).toBeInViewport({ ratio: 1 });
});

test('the log is copied and saved, marked as simulated and safe for a spreadsheet', async ({
  start,
  folder,
}) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.field('RS232 text').fill('=1+1 <b>x</b>');
  await ui.button('Send 232').click();
  await expect(ui.log).toContainText('=1+1 <b>x</b>‹CR›');

  await ui.button('Copy').click();
  await expect.poll(ui.clipboard).toContain('ADU200 S00200 (simulated)');

  const file = path.join(folder, 'log.csv');
  await ui.answerDialogs(file);
  await ui.chooseMenu('File', 'Save Log as CSV…');
  await expect.poll(() => fs.existsSync(file)).toBe(true);
  expect(fs.readFileSync(file, 'utf8')).toContain("ADU200 S00200 (simulated),RS232,Sent,'=1+1");
});

test('a full log draws few rows, says what it dropped, and can be scrolled and filtered @electron', async ({
  start,
}) => {
  test.setTimeout(180_000);
  const ui = await start('ADU222');
  await ui.open('S00222');
  await ui.show('Script');
  await ui.field('Script text').fill('repeat 10\nRK1\nend\nSK1\nrepeat 50000\nRPK0\nend\nRPK1');
  await ui.button('Run').click();
  await expect(ui.page.getByRole('heading', { name: 'Done' })).toBeVisible({ timeout: 150_000 });

  await expect(ui.page.getByText('latest 100,000 entries. Older ones dropped: 16.')).toBeVisible();
  await expect(ui.log.getByText('K1 closed')).toBeInViewport();
  expect(await ui.log.locator('time').count()).toBeLessThan(60);

  await ui.log.press('Home');
  await expect(ui.log).not.toContainText('K1 closed');
  await expect(ui.log.getByText('K0 open').first()).toBeInViewport();
  await ui.page.getByRole('searchbox', { name: 'Filter' }).fill('k1');
  await expect(ui.log.locator('time')).toHaveCount(2);
});

test('history, timeout, serial, nickname, buttons, script and window size survive a restart', async ({
  start,
}) => {
  const first = await start('ADU200:A00222');
  await first.open('A00222');
  await first.field('Timeout').fill('750');
  await first.field('Nickname').fill('Pump rig');
  await first.send('MK15');
  await first.button('Save…').first().click();
  await first.field('Button name').fill('All on');
  await first.button('Add Button').click();
  await first.show('Script');
  await first.field('Script text').fill('SK1 ; not saved');
  const size = ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize();
  await first.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].setSize(980, 640),
  );
  await expect.poll(() => first.electron.evaluate(size)).toEqual([980, 640]);
  await first.quit();

  const ui = await start('ADU200:A00222');
  expect(await ui.electron.evaluate(size)).toEqual([980, 640]);
  await expect(ui.field('Timeout')).toHaveValue('750');
  await expect(ui.field('Serial number')).toHaveValue('A00222');
  await expect(ui.unitRow('A00222')).toContainText('Pump rig');
  await ui.open('A00222');
  await ui.field('Device command').press('ArrowUp');
  await expect(ui.field('Device command')).toHaveValue('MK15');
  await ui.button('All on MK15').click();
  await ui.send('PK');
  await expect(ui.output('Device reply')).toHaveText('15');
  await ui.show('Script');
  await expect(ui.field('Script text')).toHaveText('SK1 ; not saved');
});

test('lines from the clipboard are never joined, and one with its ending is just text', async ({
  start,
}) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  const field = ui.field('Device command');
  async function paste(text) {
    await ui.electron.evaluate(({ clipboard }, text) => clipboard.writeText(text), text);
    await field.press('ControlOrMeta+V');
  }
  await paste('SK0\r\nSK1\r\nPK\r\n');
  await ui.button('Send in Order').click();
  await expect(ui.output('Device reply')).toHaveText('03');
  await expect(field).toBeFocused();
  await paste('RPK\r\n');
  await expect(field).toHaveValue('RPK');
});
