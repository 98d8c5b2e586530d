import { defineConfig } from 'vitest/config';

// Apart from vitest.config.ts, so that `npm test` never reaches a real unit.
export default defineConfig({
  test: { include: ['test/contract/hardware.ts'], reporters: 'verbose', testTimeout: 60_000 },
});
