import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { channels } from './preload/contract';

// The targets are those of Electron 33, the oldest that the tests run on.
const commonJs = (name: string) => ({
  build: {
    target: 'node20',
    outDir: `out/${name}`,
    license: { fileName: 'licenses.md' },
    lib: { entry: `${name}/index.ts`, formats: ['cjs' as const] },
    rolldownOptions: { output: { entryFileNames: 'index.cjs', dynamicImportInCjs: false } },
  },
});

export default defineConfig({
  main: commonJs('main'),
  preload: { ...commonJs('preload'), define: { CHANNEL_NAMES: Object.keys(channels) } },
  renderer: {
    root: 'renderer',
    plugins: [svelte({ configFile: '../svelte.config.js' })],
    build: {
      target: 'chrome130',
      outDir: 'out/renderer',
      minify: true,
      license: { fileName: 'licenses.md' },
      modulePreload: { polyfill: false },
      // Each file costs a trip through the main process, so the first screen is few of them.
      cssCodeSplit: false,
      rolldownOptions: {
        input: 'renderer/index.html',
        output: { codeSplitting: { groups: [{ name: 'console', tags: ['$initial'] }] } },
      },
    },
  },
});
