import { expect, test } from './support/fixture';
import { sizePage } from './support/launch';

const EIGHT = [73, 100, 200, 200, 208, 218, 222, 228].map((id, i) => `ADU${id}:A0000${i}`);
const WHOLE = { ratio: 0.99 };

async function resize(ui, width, height, zoom = 1) {
  await sizePage(ui.page, width, height);
  await ui.electron.evaluate(
    ({ BrowserWindow }, zoom) => BrowserWindow.getAllWindows()[0].webContents.setZoomFactor(zoom),
    zoom,
  );
  await expect.poll(() => ui.page.evaluate(() => innerWidth)).toBe(width / zoom);
}

test('eight rows, the controls and the timeline are in sight at 1100×720', async ({ start }) => {
  const ui = await start(...EIGHT);
  await ui.open('A00001');
  await ui.show('Panel');
  await ui.toggle('Live').click();
  const charts = ui.page.getByRole('figure');
  for (const part of [ui.toggle('K0'), charts.first(), ui.button('Close'), ui.log]) {
    await expect(part).toBeInViewport(WHOLE);
  }
  await expect(charts.first()).toContainText(/Volts.*AN0\s*10\.\d+ mV/s);
  for (let i = 0; i < 8; i++) await expect(ui.unitRow(`A0000${i}`)).toBeInViewport(WHOLE);
});

test('the fullest Panels show every control with Live on', async ({ start }) => {
  const ui = await start('ADU100', 'ADU218');
  for (const serial of ['S00100', 'S00218']) {
    await ui.open(serial);
    await ui.show('Panel');
    await ui.toggle('Live').click();
    await expect(ui.page.getByRole('group', { name: RegExp(`Live on.*${serial}`) })).toBeVisible();
    for (const name of ['Relays', 'Counters', 'Settings']) {
      await expect(ui.page.getByRole('region', { name, exact: true })).toBeInViewport(WHOLE);
    }
  }
});

for (const [width, height, zoom] of [
  [800, 440, 1],
  [1100, 720, 2],
  [800, 440, 2],
]) {
  test(`what matters stays in sight at ${width}×${height}, zoomed ${zoom}×`, async ({ start }) => {
    const ui = await start(...EIGHT);
    await ui.open('A00007');
    await ui.open('A00005');
    await ui.show('Panel');
    await ui.toggle('Live').click();
    await resize(ui, width, height, zoom);
    if (zoom === 1) await expect(ui.unitRow('A00005')).toBeInViewport(WHOLE);
    await ui.button('Stop All').click();
    await expect(ui.page.getByRole('region', { name: 'Result of All Off' })).toBeInViewport();

    for (const view of ['Panel', 'Script', 'Reference', 'Console']) {
      await ui.show(view);
      for (const name of ['All Off', 'Stop All', 'Stop Live']) {
        await expect(ui.button(name)).toBeInViewport(WHOLE);
      }
    }
    await ui.send('PK');
    await expect(ui.output('Device reply')).toHaveText('000');
    await expect(ui.field('Device command')).toBeInViewport(WHOLE);
    await expect(ui.output('Device reply')).toBeInViewport(WHOLE);
  });
}

test('zoomed in, the side bar opens over the view and gets out of the way', async ({ start }) => {
  const ui = await start('ADU200');
  await resize(ui, 1100, 720, 2);
  await ui.button('Side Bar').click();
  await ui.open('S00200');
  await expect(ui.field('Device command')).toBeFocused();
  await expect(ui.button('Show List')).toBeHidden();
  await resize(ui, 1100, 720);
  await expect(ui.button('Show List')).toBeVisible();
});

test('the panes are dragged and folded, by keys too, and remembered', async ({ start }) => {
  const edges = ({ page }) =>
    ['Side bar width', 'Log height'].map((name) => page.getByRole('separator', { name }));
  const first = await start('ADU200');
  const [side, bottom] = edges(first);
  const { x, y } = await side.boundingBox();
  await first.page.mouse.move(x + 4, y + 100);
  await first.page.mouse.down();
  await first.page.mouse.move(x + 64, y + 100, { steps: 3 });
  await first.page.mouse.up();
  await expect(side).toHaveAttribute('aria-valuenow', '324');
  await bottom.press('Home');
  await expect(bottom).toHaveAttribute('aria-valuenow', '90');
  await bottom.press('ArrowUp');
  await expect(bottom).toHaveAttribute('aria-valuenow', '110');
  await bottom.press('Enter');
  await expect(first.log).toHaveCount(0);
  await first.quit();

  const ui = await start('ADU200');
  await expect(edges(ui)[0]).toHaveAttribute('aria-valuenow', '324');
  await expect(ui.log).toHaveCount(0);
  await ui.chooseMenu('View', 'Log');
  await expect(edges(ui)[1]).toHaveAttribute('aria-valuenow', '110');
  await ui.chooseMenu('View', 'Side Bar');
  await ui.chooseMenu('Unit', 'Open');
  await expect(ui.field('Device command')).toBeFocused();
  await expect(ui.button('Show List')).toBeHidden();
});

test('at 800 px the header shows eight relay lamps, also while the watchdog is set', async ({
  start,
}) => {
  const ui = await start('ADU218');
  await ui.open('S00218');
  await ui.send('WD3');
  await expect(ui.header).toContainText('watchdog 1 min');
  await sizePage(ui.page, 800, 600);
  await expect(ui.header.getByRole('img', { name: /^K0/ })).toBeInViewport(WHOLE);
});
