import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { launchOnEngines } from './engines/launch';
import { launch, sizePage } from './launch';

/** Every test gets its own settings, and fails on any error or policy violation in the page. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
  folder: async ({}, use) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'adu-e2e-'));
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  /** The packaged app, or in the project `engines` the built one on plain Node and Chromium. */
  launcher: [
    async ({ playwright, launchOptions }, use, { project }) => {
      const browser =
        project.name === 'engines' ? await playwright.chromium.launch(launchOptions) : undefined;
      let hasPrintedVersions = false;
      await use(async (folder, args) => {
        const ui = await (browser ? launchOnEngines(browser, folder, args) : launch(folder, args));
        if (!browser) await sizePage(ui.page, 1100, 720);
        if (hasPrintedVersions) return ui;
        const { electron, chrome, node } = await ui.electron.evaluate(() => ({
          ...process.versions,
        }));
        console.log(`Electron ${electron}, Chromium ${chrome ?? browser.version()}, Node ${node}`);
        hasPrintedVersions = true;
        return ui;
      });
      await browser?.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  /** What the content policy has refused. A test that asks for a refusal takes it out of here. */
  // eslint-disable-next-line no-empty-pattern -- as above
  violations: async ({}, use) => {
    const violations = [];
    await use(violations);
    expect(violations).toEqual([]);
  },

  /** Starts the app with these simulated units. */
  start: async ({ folder, launcher, violations }, use) => {
    const [started, errors] = [[], []];
    await use(async (...units) => {
      const ui = await launcher(folder, units.length ? [`--simulate=${units}`] : []);
      started.push(ui);
      const hear = (message) => {
        if (/Content Security Policy/i.test(message.text())) violations.push(message.text());
      };
      // The lists hold what came while the page loaded.
      ui.page.on('pageerror', (error) => errors.push(error)).on('console', hear);
      errors.push(...(await ui.page.pageErrors()));
      (await ui.page.consoleMessages()).forEach(hear);
      await expect(ui.button('Show List')).toBeVisible();
      return ui;
    });
    for (const ui of started) expect(await ui.quit()).toBe(0);
    expect(errors).toEqual([]);
  },
});

export { expect };
