import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because it needs git and the npm registry.
export default defineConfig({
  test: { include: ['test/install/*.test.ts'], testTimeout: 600_000, hookTimeout: 120_000 },
});
