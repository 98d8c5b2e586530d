import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../test-results/e2e',
  reporter: 'list',
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  workers: 1,
  // A title that ends with @electron or @engines runs in that project alone.
  projects: [
    {
      name: 'electron',
      grepInvert: /@engines/,
      // On macOS an open list is a native menu, which the keys of the walk over every control cannot reach.
      testIgnore: { linux: [], win32: /wayland/, darwin: /wayland|every-control/ }[
        process.platform
      ],
    },
    {
      name: 'engines',
      testMatch: /(accessibility|caret|console|panel|script)\.spec/,
      grepInvert: /@electron/,
      use: { launchOptions: { executablePath: '/usr/bin/chromium' } },
    },
  ],
});
