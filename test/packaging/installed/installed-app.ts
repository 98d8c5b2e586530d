import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, expect } from '@playwright/test';
import { walkThrough } from '../../e2e/walkthrough';

/**
 * Starts an installed app, follows the manual's walk-through on the simulator, and closes the window.
 * A release's fuses shut out _electron.launch, so this goes by the debugging port.
 */
export async function expectWorkingApp([program, ...words], home, { spawning, check } = {}) {
  const data = fs.mkdtempSync(path.join(home, 'data-'));
  fs.chmodSync(data, 0o777);
  const flags = [
    '--remote-debugging-port=0',
    `--user-data-dir=${data}`,
    '--simulate=ADU200:A00222,ADU200:B00099',
  ];
  const isWindows = process.platform === 'win32';
  const options = { ...spawning, stdio: 'inherit', detached: !isWindows };
  const child = spawn(program, [...words, ...flags], options);
  const exited = once(child, 'exit');

  try {
    // From a file, since the portable .exe does not pass the app's output on.
    const portFile = path.join(data, 'DevToolsActivePort');
    const port = () => fs.existsSync(portFile) && parseInt(fs.readFileSync(portFile, 'utf8'));
    await expect.poll(port, { timeout: 90_000 }).toBeTruthy();
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port()}`);
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await walkThrough(page);
    await check?.(browser);
    await page.close();
    expect(await exited).toEqual([0, null]);
  } finally {
    if (child.exitCode === null && !child.signalCode)
      process.kill(isWindows ? child.pid : -child.pid);
    await exited;
  }
}
