import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { expect, test } from './support/fixture';
import { argumentsFor, PACKAGED_APP } from './support/launch';

test('the page has no Node, runs no inline script, and reaches no network', async ({
  start,
  violations,
}) => {
  let requests = 0;
  const server = http.createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { page, electron } = await start();

  const seen = await page.evaluate(async (url) => {
    const script = Object.assign(document.createElement('script'), { text: 'window.ran = true' });
    document.body.append(script);
    const fetched = await fetch(url).then(
      () => true,
      () => false,
    );
    const opened = window.open(url) !== null;
    location.href = url;
    await new Promise((resolve) => setTimeout(resolve, 500));
    return {
      node: [typeof require, typeof process],
      ran: 'ran' in window,
      fetched,
      opened,
      at: location.href,
    };
  }, url);
  const settings = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows().map((window) => window.webContents.getLastWebPreferences()),
  );
  server.close();

  expect(seen).toEqual({
    node: ['undefined', 'undefined'],
    ran: false,
    fetched: false,
    opened: false,
    at: 'app://adu-console/',
  });
  expect(requests).toBe(0);
  expect(violations.splice(0).join()).toMatch(/script-src[^]*default-src/);
  expect(settings).toMatchObject([
    { sandbox: true, contextIsolation: true, nodeIntegration: false },
  ]);
});

test('IPC refuses a bad payload, and any other window', async ({ start }) => {
  const { page, electron } = await start();
  expect(await page.evaluate(() => window.adu.send({ unitId: 'one' }))).toMatchObject({
    ok: false,
  });

  const answer = await electron.evaluate(async ({ app, BrowserWindow }) => {
    const preload = `${app.getAppPath()}/out/preload/index.cjs`;
    const other = new BrowserWindow({ show: false, webPreferences: { preload } });
    await other.loadURL('data:text/html,');
    return other.webContents.executeJavaScript('adu.publishState({}).catch(String)');
  });
  expect(answer).toContain('unknown sender');
});

test('a reloaded page comes back with the open unit and the log', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.send('SK2');
  await expect(ui.log).toContainText('Closes relay K2');
  await ui.page.reload();
  await expect(ui.log).toContainText('Closes relay K2');
  await ui.send('RPK');
  await expect(ui.output('Device reply')).toHaveText('0100');
});

test('a crashed page comes back with the open unit and the log', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.send('SK2');
  await expect(ui.log).toContainText('Closes relay K2');

  // Playwright gives up on a crashed page, so the new one is read through the main process.
  await ui.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
  });
  const text = () =>
    ui.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(text).toMatch(/ADU200 S00200[^]*Closes relay K2/);
  expect(await text()).not.toMatch(/not connected|connection lost/);
});

test('sleep closes the unit, and waking reopens it with a warning', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('suspend'));
  await expect(ui.alert).toContainText('went to sleep');
  await ui.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('resume'));
  await expect(ui.alert).toContainText('relays and counters may have been reset');
  await ui.send('PK');
  await expect(ui.output('Device reply')).toHaveText('00');
});

test('unplugging gives one notice, keeps the log and the text, and reconnects', async ({
  start,
}) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.send('SK1');
  await expect(ui.log).toContainText('Closes relay K1');
  await ui.field('Device command').fill('RPK');
  await ui.button('Unplug').click();
  await expect(ui.alert).toHaveText(/unplugged/);
  await expect(ui.unitRow('S00200')).toContainText('connection lost');

  await ui.button('Plug In').click();
  await expect(ui.alert).toHaveText(/connected again/);
  await expect(ui.log).toContainText('Closes relay K1');
  await ui.button('Send ADU').click();
  await expect(ui.output('Device reply')).toHaveText('0000');
});

test('a second launch hands over to the first', async ({ start, folder }) => {
  const ui = await start();
  const second = spawnSync(PACKAGED_APP, [...argumentsFor(folder), '--simulate=ADU218'], {
    timeout: 30_000,
  });
  expect(second.status).toBe(0);
  await expect(ui.unitRow('S00218')).toBeVisible();
});

test('a damaged settings file is set aside, and the window says so', async ({ start, folder }) => {
  fs.writeFileSync(path.join(folder, 'settings.json'), '{"version": 1, "timeo');
  const ui = await start();
  await expect(ui.alert).toContainText('damaged');
  const kept = fs.readdirSync(folder).find((name) => name.includes('damaged'));
  expect(fs.readFileSync(path.join(folder, kept), 'utf8')).toBe('{"version": 1, "timeo');
});

test('the menu opens a unit and changes the view', async ({ start }) => {
  const ui = await start('ADU200');
  await ui.chooseMenu('Unit', 'Open');
  await expect(ui.field('Device command')).toBeFocused();
  await ui.chooseMenu('View', 'Panel');
  await expect(ui.toggle('Live')).toBeVisible();
  await ui.chooseMenu('Unit', 'Simulate', 'ADU218');
  await expect(ui.toggle('K7')).toBeVisible();
  await ui.chooseMenu('Unit', 'Next Unit');
  await expect(ui.toggle('K7')).toHaveCount(0);
});
