import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../test-results/e2e',
  reporter: 'list',
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  workers: 1,
});
