// Electron 38 and later take Wayland where there is one. Here that is Weston, in a window on X11.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixture';
import { launch } from './support/launch';

const WESTON = [
  '--backend=x11-backend.so',
  '--use-pixman',
  '--shell=kiosk-shell.so',
  '--no-config',
];
const SOCKET = 'wayland-test';
const started = [];

test.beforeEach(async ({ folder }) => {
  const env = { ...process.env, XDG_RUNTIME_DIR: folder };
  const weston = spawn('weston', [...WESTON, `--socket=${SOCKET}`], { env, stdio: 'ignore' });
  started.push(weston);
  await once(weston, 'spawn');
  await expect.poll(() => fs.existsSync(path.join(folder, SOCKET))).toBe(true);
});

test.afterEach(() => {
  for (const child of started.splice(0)) child.kill('SIGKILL');
});

/** With no DISPLAY, the app cannot fall back on X11. */
async function startOnWayland(folder) {
  const env = { ...process.env, XDG_RUNTIME_DIR: folder, WAYLAND_DISPLAY: SOCKET };
  delete env.DISPLAY;
  const ui = await launch(folder, ['--simulate', '--ozone-platform=wayland'], env);
  started.push(ui.process);
  await ui.open('S00200');
  return ui;
}

const expectExit = ({ process }) =>
  expect.poll(() => process.exitCode ?? process.signalCode, { timeout: 20_000 }).toBe(0);

// A hang on quitting is a race, which one try could win.
test('it draws, answers and quits, three times in a row', async ({ folder }) => {
  test.setTimeout(120_000);
  for (let round = 0; round < 3; round++) {
    const ui = await startOnWayland(folder);
    await ui.send('RPK');
    await expect(ui.output('Device reply')).toHaveText('0000');
    void ui.quit();
    await expectExit(ui);
  }
});

test('signals to all of its processes, again and again, leave it to run finally', async ({
  folder,
}) => {
  const ui = await startOnWayland(folder);
  await ui.show('Script');
  await ui.field('Script text').fill('SK0\nwait 5 min\nfinally\nwait 4 s\nRK0');
  await ui.button('Run').click();
  await expect(ui.log).toContainText('Closes relay K0');
  let output = '';
  ui.process.stderr.on('data', (text) => (output += text));
  for (const signal of ['SIGTERM', 'SIGHUP', 'SIGTERM', 'SIGHUP']) {
    process.kill(-ui.process.pid, signal);
    await new Promise((resolve) => setTimeout(resolve, 400));
  }
  await expectExit(ui);
  // Chromium would try again without a pause, at the cost of the script's timing.
  expect(output).not.toContain('GPU process launch failed');
  const logs = path.join(folder, 'records/logs');
  const files = fs.readdirSync(logs, { recursive: true }).filter((name) => name.endsWith('.jsonl'));
  expect(files.map((name) => fs.readFileSync(path.join(logs, name))).join('')).toContain('"RK0"');
});
