import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const electron = {
  regex: '^electron$',
  message: 'Only main/desktop and the preload use Electron.',
};
const nodeHid = { regex: '^node-hid$', message: 'Only main/transport/node-hid.ts uses node-hid.' };
const rawIpc = {
  regex: '^electron$',
  importNames: ['ipcMain', 'ipcRenderer'],
  message: 'Add a channel to preload/contract.ts instead.',
};
const node = { regex: '^node:', message: 'This code does no I/O of its own.' };
const mainCode = {
  regex: '/(main|preload)/',
  allowTypeImports: true,
  message: 'The renderer gets data over the bridge; it may import types only.',
};
const layers = (...names) => ({
  regex: `\\.\\./(${names.join('|')})/`,
  message: 'Imports go one way: see docs/architecture.md.',
});
const above = {
  protocol: ['transport', 'simulator', 'connection', 'script', 'workbench', 'desktop', 'cli'],
  transport: ['simulator', 'connection', 'script', 'workbench', 'desktop', 'cli'],
  connection: ['simulator', 'script', 'workbench', 'desktop', 'cli'],
};

const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['out', 'dist', '.cache', 'test-results']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{main,preload,renderer}/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },

  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },

  forbid(['main/**'], electron, nodeHid, layers('desktop')),
  forbid(['main/protocol/**'], electron, nodeHid, node, layers(...above.protocol)),
  forbid(['main/transport/**'], electron, nodeHid, layers(...above.transport)),
  forbid(['main/transport/node-hid.ts'], electron),
  // The simulator shares no protocol code with the app, so a wrong row fails a test.
  forbid(['main/simulator/**'], electron, nodeHid, layers('protocol', 'connection', 'desktop')),
  forbid(['main/connection/**'], electron, nodeHid, layers(...above.connection)),
  forbid(['main/desktop/**'], nodeHid, rawIpc),
  forbid(['main/desktop/ipc.ts', 'preload/index.ts'], nodeHid),
  forbid(['renderer/**'], electron, nodeHid, node, mainCode),
);
