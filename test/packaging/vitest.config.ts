import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The workflow parser's source maps point to files that it does not ship, with a warning each.
  logLevel: 'error',
  test: {
    include: ['test/packaging/*.test.ts'],
    testTimeout: 120_000,
    silent: 'passed-only',
    // The parser is published for bundlers: Node cannot load it as it is.
    server: { deps: { inline: [/@actions\//] } },
  },
});
