import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';

const linesOf = (file) => fs.readFileSync(file, 'utf8').trimEnd().split('\r\n');

async function startPanel(start, productId) {
  const ui = await start(`ADU${productId}:A00001`);
  await ui.open('A00001');
  await ui.show('Panel');
  return ui;
}

test('a switch sends its command and shows what is read back', async ({ start }) => {
  const ui = await startPanel(start, 218);
  await ui.toggle('K7').click();
  await expect(ui.toggle('K7')).toBeChecked();
  await expect(ui.log).toContainText(/SK7.*RPK7.*K7 closed/s);
  await ui.button('All Off').click();
  await expect(ui.toggle('K7')).not.toBeChecked();
});

test('Live follows the inputs, draws the timeline, and records while minimised', async ({
  start,
  folder,
}) => {
  const ui = await startPanel(start, 200);
  await expect(ui.toggle('Live')).not.toBeChecked();
  await ui.page.getByLabel('Polling interval').selectOption('250');
  await ui.toggle('Live').click();
  await ui.page.getByRole('checkbox', { name: 'PA1' }).click();
  await expect(ui.page.getByRole('region', { name: 'Inputs', exact: true })).toContainText(
    'PA1 high',
  );
  await expect(ui.log).not.toContainText('RPA');

  const chart = ui.page.locator('.u-over').first();
  let x, y, width;
  // The chart is made anew when a first reading brings it a trace.
  await expect(async () => {
    await chart.scrollIntoViewIfNeeded();
    ({ x, y, width } = await chart.boundingBox());
    await ui.page.mouse.move(x + width - 1, y + 20, { steps: 2 });
    await expect(ui.page.getByRole('region', { name: 'Timeline' })).toContainText(
      / at\s+\d.*PA1\s*1/s,
      { timeout: 2000 },
    );
  }).toPass({ timeout: 15_000 });
  await ui.page.mouse.down();
  await ui.page.mouse.move(x + width / 2, y + 20, { steps: 3 });
  await ui.page.mouse.up();
  await ui.button('Resume').click();

  // Zooming goes on following the newest data, and panning back leaves it.
  for (let i = 0; i < 4; i++) await ui.button('Zoom In').click();
  await expect(ui.button('Pause')).toBeVisible();
  await expect(async () => {
    await ui.page.keyboard.press('ArrowLeft');
    await expect(ui.button('Resume')).toBeVisible({ timeout: 500 });
  }).toPass({ timeout: 15_000 });
  await ui.button('Resume').click();

  const file = path.join(folder, 'samples.csv');
  await ui.answerDialogs(file);
  await ui.button('Record…').click();
  await expect(ui.button('Stop Recording')).toBeVisible();
  await ui.electron.evaluate(({ BrowserWindow }) => {
    // Without a window manager nothing minimises, so the window is hidden too.
    BrowserWindow.getAllWindows()[0].minimize();
    BrowserWindow.getAllWindows()[0].hide();
  });
  await expect.poll(() => linesOf(file).length).toBeGreaterThan(8);
  expect(linesOf(file).at(-1)).toContain('ADU200 A00001 (simulated),0,0,0,0,0,1,0,0,0,0,1,0,');
});

test('the watchdog is fed by Live, and is seen to run out without it', async ({ start }) => {
  const ui = await startPanel(start, 200);
  await ui.page.getByLabel('Polling interval').selectOption('100');
  await ui.toggle('Live').click();
  await ui.toggle('K2').click();
  await ui.page.getByRole('heading', { name: 'Settings' }).click();
  await ui.button('1 s WD1').click();
  await expect(ui.page.getByText('polling feeds it')).toBeVisible();
  const header = ui.page.locator('header');
  await expect(header).toContainText('watchdog 1 s');
  await expect(ui.toggle('K2')).toBeChecked();

  await ui.toggle('Live').click();
  await expect(header).toContainText('watchdog ran out');
  await expect(header.getByRole('img')).toHaveAccessibleName(/K2 unknown/);
  await ui.button('Refresh').click();
  await expect(ui.log).toContainText('K2 was last known closed');
});

test('an ADU100 shows volts in the chosen range, and drives its outputs', async ({ start }) => {
  const ui = await startPanel(start, 100);
  await ui.page.getByLabel('Range of AN1').selectOption('0.1563 V');
  await ui.page.getByLabel('Polarity of AN1').selectOption('bipolar');
  await ui.button('Refresh').click();
  await expect(ui.page.getByRole('group', { name: 'AN1' })).toContainText(/0\.1045\d* V.*RBN14/s);

  await ui.page.getByText('Use as outputs').click();
  await ui.page.getByLabel('Direction of PA3').selectOption('output');
  await ui.button('Set Directions CPA0111').click();
  await ui.button('High SA3').click();
  await expect(ui.log).toContainText('PA3 high');
});

test('each unit has its own row, text and log, and losing one leaves the other', async ({
  start,
}) => {
  const ui = await start('ADU200', 'ADU218');
  await ui.open('S00200');
  await ui.send('SK3');
  await ui.open('S00218');
  await expect(ui.field('Device command')).toHaveValue('');
  await expect(ui.page.getByText('The ADU218 has no RS232 port.')).toBeVisible();
  await ui.send('PK');
  await expect(ui.output('Device reply')).toHaveText('000');
  await expect(ui.log).not.toContainText('SK3');
  await ui.button('Unplug').click();

  await ui.unitRow('S00200').click();
  await expect(ui.field('Device command')).toHaveValue('SK3');
  await ui.send('PK');
  await expect(ui.output('Device reply')).toHaveText('08');
});

test('a repeated command stops when the unit is lost, and stays stopped', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.field('Device command').fill('PA');
  await ui.button('Repeat…').first().click();
  await ui.field('Interval').fill('50');
  await ui.button('Start').click();
  await expect(ui.page.getByText(/every 50 ms:\s+\d\d+ sent/)).toBeVisible();
  await ui.button('Unplug').click();
  await expect(ui.alert).toContainText('Stopped: Repeat PA');
  await ui.button('Plug In').click();
  await expect(ui.alert).toContainText('connected again');
  await expect(ui.button('Stop Repeat PA')).toHaveCount(0);
});

test('the stream is listened to and recorded with no packet missing', async ({ start, folder }) => {
  const ui = await start('ADU73');
  await ui.open('S00073');
  await ui.show('Stream');
  await ui.button('Stream On').click();
  await expect(ui.log).not.toContainText('SS');
  const file = path.join(folder, 'packets.csv');
  await ui.answerDialogs(file);
  await ui.button('Record…').click();
  await expect(ui.button('Stop Recording')).toBeVisible();
  await ui.button('Start Unit SS').click();
  await expect(ui.page.getByRole('listitem').last()).toHaveText(/MADE-UP PACKET \d{4,}$/);
  await ui.button('Stop Unit SC').click();
  await ui.button('Stream Off').click();
  await expect(ui.button('Record…')).toBeVisible();

  await expect.poll(() => linesOf(file).length).toBeGreaterThan(1000);
  const payloads = linesOf(file)
    .slice(1)
    .map((line) => /MADE-UP[^,]*/.exec(line)[0]);
  expect(payloads).toEqual(payloads.map((_, i) => `MADE-UP PACKET ${i}`));
});

test('no control moves when a notice or an error comes', async ({ start }) => {
  const ui = await startPanel(start, 200);
  await ui.toggle('K3').click();
  await expect(ui.toggle('K3')).toBeChecked();
  await ui.button('Refresh').click();
  await expect(ui.log).toContainText('Watchdog off');
  await expect(ui.toggle('K3')).toBeChecked();

  const place = await ui.toggle('K3').boundingBox();
  await ui.button('Unplug').click();
  await expect(ui.alert).toHaveCount(1);
  await ui.button('Refresh').click();
  await expect(ui.alert).toHaveCount(2);
  expect(await ui.toggle('K3').boundingBox()).toEqual(place);
});

test('names and scales show everywhere, and are there after a restart', async ({ start }) => {
  const first = await startPanel(start, 100);
  await first.button('Names…').click();
  for (const [field, text] of Object.entries({
    'Name of K0': 'Pump',
    'Name of AN2': 'Pressure',
    'AN2 from, in V': '0',
    'AN2 to, in V': '10',
    'AN2 from, scaled': '0',
    'AN2 to, scaled': '16',
    'Unit of AN2': 'bar',
  })) {
    await first.field(field).fill(text);
  }
  await first.button('Save Names').click();
  await expect(first.button('Names…')).toBeFocused();
  await first.quit();

  const ui = await startPanel(start, 100);
  await ui.page.getByLabel('Range of AN1').selectOption('39.06 mV');
  await ui.toggle('K0').click();
  await expect(ui.toggle('K0')).toHaveAccessibleDescription('Pump closed');
  await expect(ui.log).toContainText('Closes relay K0 · Pump');
  await ui.button('Refresh').click();
  const input = (name) => ui.page.getByRole('group', { name, exact: true });
  await expect(input('AN2')).toContainText(/Pressure\s*10\.286 bar\s*6\.428\d* V/);
  await expect(input('AN1')).toContainText('over range');
  await expect(ui.page.getByRole('group', { name: 'Charts' })).toContainText(
    /AN2 Pressure\s*10\.286 bar \(6\.428\d* V\).*K0 Pump\s*1.*AN1\s*over range/s,
  );
});
