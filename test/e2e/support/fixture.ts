import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { launch } from './launch';

let hasPrintedVersion = false;

/** Every test gets its own settings, and fails on any error that the page throws. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
  folder: async ({}, use) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'adu-e2e-'));
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  /** Starts the packaged app with these simulated units. */
  start: async ({ folder }, use) => {
    const [started, errors] = [[], []];
    await use(async (...units) => {
      const ui = await launch(folder, units.length ? [`--simulate=${units}`] : []);
      started.push(ui);
      ui.page.on('pageerror', (error) => errors.push(error));
      await expect(ui.button('Show List')).toBeVisible();
      if (!hasPrintedVersion) {
        console.log(`Electron ${await ui.electron.evaluate(() => process.versions.electron)}`);
        hasPrintedVersion = true;
      }
      return ui;
    });
    for (const ui of started) expect(await ui.quit()).toBe(0);
    expect(errors).toEqual([]);
  },
});

export { expect };
