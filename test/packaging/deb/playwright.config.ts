import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../../test-results/deb',
  reporter: 'list',
  timeout: 180_000,
  workers: 1,
});
