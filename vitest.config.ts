import { svelte } from '@sveltejs/vite-plugin-svelte';
import { svelteTesting } from '@testing-library/svelte/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // By default one core is left idle, which on a machine with two is half of it.
    maxWorkers: '100%',
    isolate: false,
    setupFiles: ['test/support/between-files.ts'],
    testTimeout: 30_000,
    expect: { poll: { timeout: 10_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'main',
          include: ['test/{main,contract,windows}/**/*.test.ts'],
          // Some tests are about what only Windows does, and some about what it lacks, such as /dev/fd.
          exclude: [
            process.platform === 'win32' ? '**/*.posix.test.ts' : 'test/windows/**',
            ...(process.platform === 'linux' ? [] : ['**/*.linux.test.ts']),
          ],
        },
      },
      {
        extends: true,
        plugins: [svelte(), svelteTesting()],
        test: {
          name: 'renderer',
          include: ['test/renderer/**/*.test.ts'],
          environment: 'happy-dom',
        },
      },
    ],
  },
});
