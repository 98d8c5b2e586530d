import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';

const lineOf = (ui, number) => ui.page.locator('.cm-line').nth(number - 1);

async function startEditor(start, text) {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.show('Script');
  if (text) await ui.field('Script text').fill(text);
  return ui;
}

test('a script with a mistake sends nothing', async ({ start }) => {
  const ui = await startEditor(start, 'SK0\nSK4');
  await ui.button('Run').click();
  await expect(ui.alert).toContainText(/Line 2.*relays 0-3/);
  await expect(ui.log).not.toContainText('SK0');
});

test('a failed check is marked, finally runs, and the report is saved', async ({
  start,
  folder,
}) => {
  const ui = await startEditor(start, 'SK3\nRPK3 = 1\nRPK = 0001\nSK0\nfinally\nMK0');
  await ui.button('Run').click();
  await expect(ui.alert).toContainText(/^Failed.*\(line 3\)/s);
  await expect(lineOf(ui, 2)).toHaveAttribute('data-mark', 'passed');
  await expect(lineOf(ui, 3)).toHaveAttribute('data-mark', 'failed');
  await expect(lineOf(ui, 4)).not.toHaveAttribute('data-mark');
  await expect(ui.log).toContainText('MK0');

  const file = path.join(folder, 'report.xml');
  await ui.answerDialogs(file);
  await ui.button('Other formats').click();
  await ui.page.getByRole('menuitem', { name: 'As JUnit…' }).click();
  await expect
    .poll(() => fs.existsSync(file) && fs.readFileSync(file, 'utf8'))
    .toContain('<failure');
});

test('the running line and the log stay in sight as failures and questions take room', async ({
  start,
}) => {
  const ui = await startEditor(start, `${'RK0\n'.repeat(30)}ask "A?"\nask "B?"\n`.repeat(2));
  await ui.page.getByRole('checkbox', { name: 'Keep going' }).check();
  await ui.button('Run').click();
  for (const line of [31, 32, 63, 64]) {
    await expect(ui.page.locator('.cm-line[data-mark=current]')).toHaveText(line % 2 ? /A/ : /B/);
    await expect(ui.page.locator('.cm-line[data-mark=current]')).toBeInViewport({ ratio: 0.9 });
    await ui.button('No').click();
    if (line === 64) await ui.button('Failures (4)').click();
    await expect(ui.page.getByRole('cell', { name: `${line}`, exact: true })).toBeVisible();
  }
  await expect(ui.log.getByText('Script ended')).toBeInViewport();
});

test('Step runs one line, and Stop goes to finally', async ({ start }) => {
  const ui = await startEditor(start, 'SK1\nSK2\nwait 30 s\nSK3\nfinally\nMK0');
  await ui.button('Step').click();
  await expect(ui.page.getByText('1 of 5 steps done.')).toBeVisible();
  await expect(ui.log).not.toContainText('SK2');
  await ui.button('Run').click();
  await expect(ui.log).toContainText('SK2');
  await expect(ui.page.getByText(/0:0\d gone, 0:[23]\d left/)).toBeVisible();
  await ui.chooseMenu('Unit', 'Stop Script');
  await expect(ui.log).toContainText('MK0');
  await expect(ui.log).not.toContainText('SK3');
});

test('a file opens as Windows saved it, and unsaved text is not given up unasked', async ({
  start,
  folder,
}) => {
  const file = path.join(folder, 'check.adu');
  fs.writeFileSync(file, Buffer.from('\uFEFFsk0\r\nrpk0 = 1\r\n', 'utf16le'));
  const ui = await startEditor(start, 'SK1');
  await ui.answerDialogs(file);
  await ui.button('Open Script…').click();
  await expect(ui.field('Script text')).toHaveText('SK1');
  await ui.button('Discard Them').click();
  await expect(ui.field('Script text')).toHaveText('sk0rpk0 = 1');

  await ui.field('Script text').fill('PA\n');
  await ui.button('Save').click();
  await expect.poll(() => fs.readFileSync(file, 'utf16le')).toBe('\uFEFFPA\r\n');
});

test('Save Log as Script makes a script that passes again', async ({ start, folder }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  for (const command of ['RPK', 'SK3', 'RPK']) await ui.send(command);
  await expect(ui.output('Device reply')).toHaveText('1000');
  await ui.answerDialogs(path.join(folder, 'by-hand.adu'));
  await ui.button('Save Log').click();
  await ui.page.getByRole('menuitem', { name: 'As Script…' }).click();
  await expect(ui.field('Script text')).toHaveText(/RPK = 1000/);
  await ui.button('Run').click();
  await expect(ui.page.getByText(/^Passed/)).toBeVisible();
});

test('Save Log as Python writes the class, and then the steps', async ({ start, folder }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.send('SK3');
  const file = path.join(folder, 'by-hand.py');
  await ui.answerDialogs(file);
  await ui.button('Save Log').click();
  await ui.page.getByRole('menuitem', { name: 'As Python…' }).click();
  await expect(ui.page.getByText('Saved by-hand.py')).toBeVisible();
  const text = fs.readFileSync(file, 'utf8');
  expect(text).toContain(fs.readFileSync('assets/python/adu.py', 'utf8'));
  expect(text).toContain('adu.send("SK3")');
});

test('the editor is styled under the policy, which lets no other style in', async ({
  start,
  violations,
}) => {
  const ui = await startEditor(start, 'wait 1 s ; a pause');
  await expect(ui.page.locator('.is-keyword')).toHaveText('wait');
  await expect(ui.page.locator('.cm-scroller')).toHaveCSS('line-height', '20px');
  const isLetIn = await ui.page.evaluate(() => {
    const style = Object.assign(document.createElement('style'), { textContent: 'p { top: 0 }' });
    return document.head.appendChild(style).sheet !== null;
  });
  expect(isLetIn).toBe(false);
  await expect.poll(() => violations).toHaveLength(1);
  violations.pop();
  const nonce = () => ui.page.locator('meta[name=style-nonce]').evaluate(({ nonce }) => nonce);
  const first = await nonce();
  await ui.page.reload();
  expect(await nonce()).not.toBe(first);
});

test('Tab completes and Enter does not, and undo survives a change of view', async ({ start }) => {
  const ui = await startEditor(start, '');
  const { keyboard } = ui.page;
  const text = () => ui.page.evaluate(async () => (await window.adu.getScript({})).value);
  await ui.field('Script text').click();
  for (const [typed, offered, key] of [
    ['RPK', 'RPK0', 'Enter'],
    ['fin', 'finally', 'Tab'],
  ]) {
    await keyboard.type(typed);
    await expect(ui.page.getByRole('option', { name: offered })).toBeEnabled();
    await keyboard.press(key);
  }
  await expect.poll(text).toBe('RPK\nfinally');

  await ui.show('Console');
  await ui.show('Script');
  await ui.field('Script text').press('ControlOrMeta+z');
  await expect.poll(text).toBe('RPK\nfin');
});

test('a script of 250,000 lines is checked, searched and edited at its end', async ({
  start,
  folder,
}) => {
  const file = path.join(folder, 'long.adu');
  fs.writeFileSync(file, `${'RPK0 = 0\n'.repeat(249_999)}SK4`);
  const ui = await startEditor(start, '');
  await ui.answerDialogs(file);
  await ui.button('Open Script…').click();
  await expect(ui.alert).toContainText('Line 250000');

  await ui.field('Script text').press('ControlOrMeta+f');
  await ui.page.keyboard.type('sk4\n');
  await expect(ui.page.locator('[data-mark=error]')).toHaveText('SK4');
  await ui.page.keyboard.press('Escape');
  await ui.page.keyboard.type('SK3');
  await expect(ui.alert).toBeHidden();
  await ui.button('Save').click();
  await expect.poll(() => fs.readFileSync(file, 'utf8').slice(-6)).toBe(' 0\nSK3');
});

test('an example runs, and after a restart its run and its log are there', async ({ start }) => {
  const first = await startEditor(start, '');
  await first.chooseMenu('File', 'Open Example…');
  await first.page.getByRole('menuitem', { name: 'adu200-relay-walk.adu' }).click();
  await expect(first.field('Script text')).toContainText('Relay walk for the ADU200');
  await first.button('Run').click();
  await expect(first.page.getByText(/^Passed/).first()).toBeVisible();
  await first.quit();

  const ui = await start('ADU200');
  await ui.chooseMenu('File', 'Earlier Runs');
  await ui.page.getByRole('button', { name: /Passed.*adu200-relay-walk/ }).click();
  await ui.button('The script as it ran').click();
  await expect(ui.field('Script as it ran')).toContainText('Relay walk for the ADU200');
  await expect(ui.page.locator('[data-mark=passed]').first()).toBeAttached();
  await ui.open('S00200');
  await expect(ui.log).toContainText(
    /relay-walk.adu ended. Passed.*Earlier entries are above.*Connected to/s,
  );
});

test('a named relay is cycled 100 times, and after a restart the record says so', async ({
  start,
}) => {
  const first = await startEditor(start, 'repeat 100\npulse K0 20 ms\nend');
  await first.show('Panel');
  await first.button('Names…').click();
  await first.field('Name of K0').fill('Pump');
  await first.button('Save Names').click();
  await first.show('Script');
  await first.button('Run').click();
  await expect(first.page.getByText(/^Done/).first()).toBeVisible({ timeout: 30_000 });
  await first.quit();

  const ui = await start();
  await ui.chooseMenu('File', 'Earlier Runs');
  await ui.page.getByRole('button', { name: /Done.*Script/ }).click();
  await ui.button('The script as it ran').click();
  await expect(ui.page.locator('[data-mark=done]')).toHaveAttribute(
    'data-note',
    /^100 times\. Last: K0 was closed for .* · Pump/,
  );
});
