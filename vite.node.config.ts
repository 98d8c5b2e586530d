import { chmod, copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { defineConfig } from 'vite';

const BUNDLES = {
  cli: {
    fileName: 'aductl.cjs',
    banner: '#!/usr/bin/env node',
    finish: (folder: string) => chmod(join(folder, 'aductl.cjs'), 0o755),
  },
  executable: { fileName: 'aductl.cjs', banner: '', finish: () => undefined },
  library: {
    fileName: 'index.cjs',
    banner: '',
    finish: (folder: string) =>
      copyFile(join(import.meta.dirname, 'main/library/api.d.ts'), join(folder, 'index.d.cts')),
  },
};

// What runs without Electron: aductl, the library (`--mode library`), or aductl with node-hid's
// JavaScript inside (`--mode executable`). Each is CommonJS, which also runs from inside
// app.asar with Electron serving as Node.
export default defineConfig(({ mode }) => {
  const name = mode === 'library' || mode === 'executable' ? mode : 'cli';
  const { fileName, banner, finish } = BUNDLES[name];
  return {
    // This runs inside `npm pack`, whose output scripts read.
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true, external: name === 'executable' ? [] : ['node-hid'] },
    resolve: {
      alias: {
        'pkg-prebuilds/bindings': join(import.meta.dirname, '.ci/packaging/binding-beside.cjs'),
      },
    },
    build: {
      ssr: name === 'library' ? 'main/library/index.ts' : 'main/cli/index.ts',
      outDir: `out/${name}`,
      target: 'node20',
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      rolldownOptions: {
        output: {
          format: 'cjs',
          entryFileNames: fileName,
          banner: ({ isEntry }) => (isEntry ? banner : ''),
          // Node scans all of a file before it runs any, so `send` starts sooner without the other
          // commands' code. A single executable can hold only one file.
          codeSplitting: name === 'cli',
          chunkFileNames: '[name].cjs',
          // import() would start Node's ES module loader, which is slow and cannot read app.asar.
          dynamicImportInCjs: false,
        },
      },
    },
    plugins: [{ name: 'finish', writeBundle: ({ dir = '' }) => finish(dir) }],
  };
});
