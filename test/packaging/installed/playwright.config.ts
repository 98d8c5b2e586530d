import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../../test-results/installed',
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 10_000 },
  workers: 1,
  projects: [
    { name: 'deb', testMatch: 'deb.spec.ts' },
    { name: 'packages', testMatch: ['aductl.spec.ts', `${process.platform}.spec.ts`] },
    { name: 'arm64', testMatch: 'arm64.spec.ts' },
    { name: 'intel', testMatch: 'intel.spec.ts' },
    { name: 'wine', testMatch: ['templates.spec.ts', 'wine.spec.ts'] },
  ],
});
