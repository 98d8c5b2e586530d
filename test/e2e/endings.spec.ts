import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';

// It reads the relays back, and then lingers so that the log can be looked at.
const script = (wait) => `SK0\nwait 5 min\nfinally\nwait ${wait}\nMK0\nPK = 0\nwait 1.5 s`;

async function startScript(start, wait = '200 ms') {
  const ui = await start('ADU200');
  await ui.open('S00200');
  await ui.show('Script');
  await ui.field('Script text').fill(script(wait));
  await ui.button('Run').click();
  await expect(ui.log).toContainText('Closes relay K0');
  await ui.show('Console');
  // Saving the settings must not disturb the signal handlers.
  await ui.page.waitForTimeout(500);
  const exited = once(ui.process, 'exit');
  async function expectFinallyThenExit() {
    await expect(ui.log).toContainText(/Received\s*00/);
    expect(await exited).toEqual([0, null]);
  }
  return { ...ui, exited, expectFinallyThenExit };
}

function recordsIn(folder) {
  return fs
    .readdirSync(path.join(folder, 'records'), { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map((file) => fs.readFileSync(path.join(file.parentPath, file.name)))
    .join('');
}

const closeWindow = ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close();

const shutDown = ({ powerMonitor }) => powerMonitor.emit('shutdown', { preventDefault() {} });

function quitAsOnMacOs({ app }) {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  app.quit();
  Object.defineProperty(process, 'platform', { value: platform });
}

for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT', 'SIGUSR2']) {
  test(`${signal} runs finally, even when it comes again`, async ({ start }) => {
    const ui = await startScript(start);
    for (let i = 0; i < 3; i++) {
      // Windows cannot send a process these, so there it raises the event itself.
      if (process.platform !== 'win32') ui.process.kill(signal);
      else await ui.electron.evaluate(() => process.emit('SIGBREAK'));
      await ui.page.waitForTimeout(50);
    }
    await ui.expectFinallyThenExit();
  });
}

for (const [name, request] of Object.entries({
  'shutting down': shutDown,
  'logging out of Windows': ({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].emit('query-session-end', { preventDefault() {} }),
})) {
  test(`${name} runs finally without asking`, async ({ start }) => {
    const ui = await startScript(start);
    await ui.electron.evaluate(request);
    await ui.expectFinallyThenExit();
  });
}

// Windows has no process groups to signal.
for (const signal of process.platform === 'win32' ? [] : ['SIGTERM', 'SIGHUP']) {
  test(`${signal} to all of its processes leaves the app to run finally`, async ({
    start,
    folder,
  }) => {
    const ui = await startScript(start, '2 s');
    process.kill(-ui.process.pid, signal);
    expect(await ui.exited).toEqual([0, null]);
    expect(recordsIn(folder)).toContain(
      `Interrupted by ${signal}. 5 of 6 steps ran. Clean-up finished.`,
    );
  });
}

test('closing the window asks, and then waits for a finally of 5 s', async ({ start }) => {
  const ui = await startScript(start, '5 s');
  await ui.electron.evaluate(closeWindow);
  await expect(ui.page.getByRole('alertdialog')).toContainText('Script on ADU200 S00200');
  await ui.button('Keep Running').click();
  await expect(ui.button('Give Up')).toHaveCount(0);

  await ui.electron.evaluate(closeWindow);
  await ui.button('Stop and Quit').click();
  await expect(ui.page.getByRole('region', { name: 'Running' })).toContainText('cleaning up');
  await ui.electron.evaluate(closeWindow);
  await ui.electron.evaluate(({ app }) => app.quit());
  await ui.expectFinallyThenExit();
});

test("the Dock's Quit asks, but not as part of logging out", async ({ start }) => {
  const ui = await startScript(start, '1 s');
  const question = ui.page.getByRole('alertdialog');
  await ui.electron.evaluate(quitAsOnMacOs);
  await expect(question).toContainText('Script on ADU200 S00200');

  await ui.electron.evaluate(shutDown);
  await ui.electron.evaluate(quitAsOnMacOs);
  await expect(question).toHaveCount(0);
  await ui.expectFinallyThenExit();
});

test('a finally that holds up quitting can be given up on', async ({ start }) => {
  const ui = await startScript(start, '5 min');
  await ui.electron.evaluate(shutDown);
  // The page may be gone before the click is acknowledged.
  await Promise.race([
    ui
      .button('Give Up')
      .click({ noWaitAfter: true })
      .catch(() => ui.exited),
    ui.exited,
  ]);
  expect(await ui.exited).toEqual([0, null]);
});

test('Stop All works from a field, and from the menu', async ({ start }) => {
  const ui = await startScript(start);
  const result = ui.page.getByRole('region', { name: 'Result of All Off' });
  await ui.field('Device command').press('Shift+Escape');
  await expect(result).toContainText('Confirmed open');
  await expect(ui.log).toContainText('Stopped at line 2: All Off');

  await ui.send('SK1');
  await expect(result).toHaveCount(0);
  await ui.chooseMenu('Unit', 'Stop All');
  await expect(result).toContainText('Confirmed open');
});

test('Shift+Esc acts once, however long it is held, and waits for no page', async ({
  start,
  folder,
}) => {
  const ui = await start('ADU200');
  await ui.open('S00200');
  const hold = () =>
    ui.electron.evaluate(({ BrowserWindow }) => {
      const [{ webContents }] = BrowserWindow.getAllWindows();
      const send = (type, ...more) =>
        webContents.sendInputEvent({ type, keyCode: 'Escape', modifiers: ['shift', ...more] });
      send('keyDown');
      for (let i = 0; i < 3; i++) send('keyDown', 'isAutoRepeat');
      send('keyUp');
    });
  const writes = () => recordsIn(folder).match(/"MK0"/g)?.length;

  await hold();
  await expect.poll(() => recordsIn(folder)).toContain('Confirmed open');
  expect(writes()).toBe(1);

  const isBusy = ui.page.waitForEvent('console', (message) => message.text() === 'busy');
  ui.page
    .evaluate(() => {
      console.log('busy');
      for (;;);
    })
    .catch(() => undefined);
  await isBusy;
  await hold();
  await expect.poll(writes).toBe(2);
});
