import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/packaging/*.test.ts'],
    testTimeout: 120_000,
    silent: 'passed-only',
  },
});
