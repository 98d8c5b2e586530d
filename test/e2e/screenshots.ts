// npm run screenshots: the pictures in docs/images, taken from the packaged app.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { launch } from './support/launch';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'adu-screenshots-'));
const ui = await launch(folder, ['--simulate=ADU200:A00222,ADU200:B00099,ADU218:E02246']);
const { page } = ui;

async function take(name, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.evaluate(() => document.activeElement.blur());
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

await ui.open('E02246');
await ui.open('B00099');
await ui.field('Nickname').fill('Pump rig');
await ui.show('Panel');
await ui.button('Names…').click();
for (const [id, name] of Object.entries({ K0: 'Valve', K3: 'Pump', PA2: 'Door', C0: 'Flow' })) {
  await ui.field(`Name of ${id}`).fill(name);
}
await ui.field('C0 from, in events').fill('0');
await ui.field('C0 to, in events').fill('50');
await ui.field('C0 from, scaled').fill('0');
await ui.field('C0 to, scaled').fill('1');
await ui.field('Unit of C0').fill('L');
await ui.button('Save Names').click();
await ui.show('Console');
await page.getByLabel('Pulses on PA0').selectOption('10');
await ui.field('RS232 text').fill('rd');
await ui.button('Send 232').click();
for (const command of ['SK3', 'RE0', 'SB', 'RPK']) {
  await page.waitForTimeout(700);
  await ui.send(command);
}
await take('console', 'light');

await ui.show('Panel');
await ui.toggle('Live').click();
for (const control of [
  ui.toggle('K0'),
  page.getByRole('checkbox', { name: 'PA2' }),
  ui.toggle('K1'),
  ui.toggle('K0'),
]) {
  await page.waitForTimeout(7000);
  await control.click();
}
await page.waitForTimeout(3000);
await take('panel', 'dark');

await ui.toggle('Live').click();
await ui.show('Script');
const script = [
  'name Pump K3',
  'name Door PA2',
  'name Running PA1',
  'Door = 1',
  'repeat 2 every 500 ms',
  '  Pump on',
  '  wait 200 ms',
  '  Running = 1',
  '  Pump off',
  'end',
  'finally',
  'MK0',
];
await ui.field('Script text').fill(script.join('\n'));
await page.getByRole('checkbox', { name: 'Keep going' }).check();
await ui.button('Run').click();
await ui.alert.waitFor();
await take('script', 'light');

await ui.quit();
fs.rmSync(folder, { recursive: true });
