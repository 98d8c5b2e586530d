import { benchOf } from './support/bench-inputs';
import { expect, test } from './support/fixture';

async function startPanel(start) {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.show('Panel');
  return { ...ui, ...(await benchOf(ui)) };
}

async function writesOf({ page, received }) {
  // Requests keep their order, so those of the last press have arrived once this is answered.
  await page.evaluate(() => window.adu.publishState({}));
  return (await received()).filter((text) => /^([SRM]K|SB\d)/.test(text));
}

async function centreOf(control) {
  const { x, y, width, height } = await control.boundingBox();
  return [x + width / 2, y + height / 2];
}

test('a switch that is clicked on and at once off ends off, and so does one that was on', async ({
  start,
}) => {
  const ui = await startPanel(start);
  await ui.toggle('K3').dblclick();
  await expect(ui.log).toContainText('RK3');
  expect(await writesOf(ui)).toEqual(['SK3', 'RK3']);
  await ui.toggle('K2').click();
  await expect(ui.toggle('K2')).toBeChecked();
  await ui.toggle('K2').dblclick({ delay: 150 });
  await expect(ui.toggle('K2')).not.toBeChecked();
  expect((await writesOf(ui)).lastIndexOf('SK2')).toBe(0);
});

test('Tab with Space or Enter works a control, also straight after typing or a scan', async ({
  start,
}) => {
  const ui = await startPanel(start);
  const { keyboard } = ui.page;
  await ui.toggle('K0').focus();
  await ui.keyDown(' ');
  await ui.keepHolding(' ');
  await expect(ui.toggle('K0')).toBeChecked();
  await ui.scan('SN 1');
  await ui.page.waitForTimeout(200);
  expect(await writesOf(ui)).toEqual(['SK0']);
  await keyboard.press('Enter');
  await expect(ui.toggle('K0')).not.toBeChecked();

  await ui.field('Pulse time').clear();
  await keyboard.type('20');
  for (const key of ['Shift+Tab', 'Shift+Tab', 'Enter']) await keyboard.press(key);
  await expect(ui.page.getByText(/^lasted/)).toBeVisible();
  expect(await writesOf(ui)).toEqual(['RK0', 'SK0', 'RK0']);
});

test('a button that moves under the pointer takes no click for a moment, unless it stops', async ({
  start,
}) => {
  const ui = await startPanel(start);
  const { mouse } = ui.page;
  async function clickAsItComes(control) {
    const [x, y] = await centreOf(control);
    await mouse.move(x, y + 200);
    await control.evaluate((button) => {
      Object.assign(button.style, { position: 'relative', zIndex: 9, top: '200px' });
    });
    await Promise.all([mouse.down(), mouse.up()]);
  }
  await clickAsItComes(ui.toggle('K1'));
  expect(await writesOf(ui)).toEqual([]);
  await expect(ui.toggle('K1')).toHaveCSS('pointer-events', 'auto');
  await Promise.all([mouse.down(), mouse.up()]);
  expect(await writesOf(ui)).toEqual(['SK1']);
  await clickAsItComes(ui.button('All Off'));
  expect(await writesOf(ui)).toEqual(['MK0']);
});

test('questions stay put, and one that has just come takes no click', async ({ start }) => {
  const ui = await start('ADU200', 'ADU218');
  const questionOn = (serial) => ui.page.getByRole('group', { name: `Question on ${serial}` });
  const yesOf = (serial) => questionOn(serial).getByRole('button', { name: 'Yes' });
  async function run(serial) {
    await ui.open(serial);
    await ui.show('Script');
    await ui.field('Script text').fill('ask "First?"\nask "Second?"');
    await ui.button('Run').click();
  }
  await run('S00200');
  const first = await centreOf(yesOf('ADU200'));
  await run('S00218');
  const second = await centreOf(yesOf('ADU218'));
  expect(await centreOf(yesOf('ADU200'))).toEqual(first);

  // The page itself looks at what a click would hit, since a slow test could be too late.
  const hitAsItCame = ui.page.evaluate(
    ([x, y]) =>
      new Promise((resolve) => {
        const look = () =>
          document.querySelector('[aria-live=assertive]').textContent.includes('Second?')
            ? resolve(document.elementFromPoint(x, y).localName)
            : requestAnimationFrame(look);
        look();
      }),
    first,
  );
  await yesOf('ADU200').click();
  expect(await hitAsItCame).toBe('div');
  await expect(questionOn('ADU200')).toContainText('Second?');
  await yesOf('ADU200').click();
  await expect(questionOn('ADU200')).toBeHidden();
  expect(await centreOf(yesOf('ADU218'))).toEqual(second);
  await yesOf('ADU218').click();
  await expect(questionOn('ADU218')).toContainText('Second?');
});

test('a scan picks nothing from a list, open or closed', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  const bench = await benchOf(ui);
  const terminator = ui.page.getByLabel('Terminator');
  const before = await terminator.inputValue();
  await terminator.focus();
  await bench.scan('LF0034');
  for (const [name, code] of [
    ['Terminator', 'LF0034'],
    ['Baud rate', '1920034'],
  ]) {
    await ui.page.getByLabel(name).click();
    await ui.page.waitForTimeout(500);
    await bench.scan(code);
  }
  expect(await writesOf({ ...ui, ...bench })).toEqual([]);
  await expect(terminator).toHaveValue(before);
  // On macOS an open list is a native menu that these keys do not close, and may hold up the quit.
  await ui.page.getByLabel('Baud rate').blur();
});

test('after a click on Send a scan sends nothing, and typing goes on', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  const bench = await benchOf(ui);
  await ui.field('RS232 text').fill('RD');
  await ui.button('Send 232').click();
  await expect(ui.okBeside('Send 232')).toHaveText('OK');
  await bench.scan('SN0034');
  await ui.field('RS232 text').clear();
  await ui.page.keyboard.type('ID\n', { delay: 200 });
  await bench.scan('FAST1');
  await expect(ui.log).toContainText('FAST1');
  expect(await bench.received()).toEqual(['RD\r', 'ID\r', 'FAST1\r']);
});

test('a program may type quickly into a field whose Enter sends nothing', async ({ start }) => {
  const ui = await start('ADU200');
  const bench = await benchOf(ui);
  async function enter(name, text) {
    await ui.field(name).selectText();
    await bench.scan(text);
  }
  await ui.page.getByRole('radio', { name: 'By Serial #' }).click();
  await enter('Serial number', 'S00200');
  await expect(ui.log).toContainText('Connected to');
  await ui.button('Options…').click();
  for (const name of ['Timeout', 'Gap']) {
    await enter(name, '9999999');
    await expect(ui.field(name)).toHaveAttribute('aria-invalid', 'true');
  }
});
