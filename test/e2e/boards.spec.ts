import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';

// The simulated input PA0 stands for the board: it is high on a sound one.
const SCRIPT = `ask item "Scan the board" matches "SN-*"
SK0
wait 50 ms
RPA0 = 1
finally
MK0`;
const BOARDS = Array.from({ length: 20 }, (_, i) => `SN-${String(i + 1).padStart(6, '0')}`);
const FAULTY = ['SN-000004', 'SN-000011', 'SN-000012'];

test('a shift of boards is tested by scanner alone, and its list is saved', async ({
  start,
  folder,
}) => {
  const ui = await start('ADU200');
  const { page } = ui;
  await ui.open('S00200');
  await ui.show('Script');
  await ui.field('Script text').fill(SCRIPT);
  await ui.button('Run').click();

  // From here to the end of the shift, the window gets only a scanner's keys.
  async function scan(text) {
    await expect(ui.field('Item')).toBeFocused();
    await page.keyboard.type(`${text}\n`);
  }
  // A click from a script moves no focus, as changing the board in the fixture would not.
  const fit = (isSound) =>
    page.getByRole('checkbox', { name: 'PA0' }).evaluate((box, isSound) => {
      if (box.checked !== isSound) box.click();
    }, isSound);

  await scan('4006381333931');
  await expect(ui.alert).toContainText('does not match');
  await expect(ui.log).not.toContainText('SK0');
  for (const board of BOARDS) {
    const isSound = !FAULTY.includes(board);
    await fit(isSound);
    await scan(board);
    const name = `${isSound ? 'Passed' : 'Failed'} ${board}`;
    await expect(page.getByRole('heading', { name })).toBeInViewport();
  }
  await scan('LOT-7');
  await expect(ui.alert).toContainText('does not match');

  await ui.button('Earlier Runs').click();
  await expect(page.getByText('20 runs, 17 passed, 3 failed')).toBeVisible();
  await ui.field('Filter runs').fill('failed');
  await expect(page.getByText('3 runs, 3 failed')).toBeVisible();
  const file = path.join(folder, 'shift.csv');
  await ui.answerDialogs(file);
  await ui.button('Save List…').click();
  await expect
    .poll(() => fs.existsSync(file) && fs.readFileSync(file, 'utf8').match(/SN-\d+/g))
    .toEqual(FAULTY.toReversed());

  await page.getByRole('button', { name: /Failed SN-000011/ }).click();
  await expect(page.getByRole('heading', { name: 'Failed SN-000011' })).toBeVisible();
});
