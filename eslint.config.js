import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const electron = {
  regex: '^electron$',
  message: 'Only main/desktop/electron and the preload use Electron.',
};
const nodeHid = { regex: '^node-hid$', message: 'Only main/transport/node-hid.ts uses node-hid.' };
const rawIpc = {
  regex: '^electron$',
  importNames: ['ipcMain', 'ipcRenderer'],
  message: 'Add a channel to preload/contract instead.',
};
const node = { regex: '^node:', message: 'This code does no I/O of its own.' };
const beyondContract = {
  regex: '/(main/|preload/(?!contract(/names)?$))',
  message: 'The page imports only the contract.',
};
const contractValues = {
  regex: '/preload/contract$',
  allowTypeImports: true,
  message: "The contract's schemas stay out of the page: import its types, or contract/names.",
};
const anyOfMain = { regex: '/main/', message: 'The contract owns its shapes.' };
const foreignEmit = {
  selector: "CallExpression[callee.property.name='emit'][callee.object.type!='ThisExpression']",
  message: 'An object announces its own changes: give it a method.',
};
// `no-deprecated` does not see a listener's parameters.
const deprecatedEventArguments = {
  selector:
    'CallExpression[arguments.0.value=/^(will-(navigate|redirect)|did-(start|redirect)-navigation|console-message|action|reply)$/] > :function[params.length>1]',
  message: "Electron has deprecated this event's other arguments: read the first one's fields.",
};

// The arrows of the diagram in docs/developing/architecture.md. A folder of main/ may import
// whatever its arrows lead to, in one step or several.
const ARROWS = {
  protocol: [],
  transport: ['protocol'],
  simulator: ['transport'],
  connection: ['transport'],
  unit: ['connection'],
  script: ['connection'],
  run: ['script', 'unit'],
  reports: ['run'],
  activities: ['run'],
  'self-test': ['run'],
  workspace: ['activities', 'reports', 'preload'],
  records: ['workspace'],
  desktop: ['records', 'self-test', 'simulator'],
  library: ['activities', 'simulator'],
  cli: ['library', 'reports', 'self-test'],
};
const FOLDERS = Object.keys(ARROWS);
const reachedFrom = (name) => [name, ...(ARROWS[name] ?? []).flatMap(reachedFrom)];
const onlyFrom = (allowed) => ({
  regex: `\\.\\./(${[...FOLDERS, 'preload'].filter((name) => !allowed.includes(name)).join('|')})/`,
  message: 'Imports go one way: see docs/developing/architecture.md.',
});
const layer = (name) => onlyFrom(reachedFrom(name));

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
      'no-restricted-syntax': ['error', foreignEmit],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    // Only what the installed Electron supports, and no comment can make an exception.
    files: ['main/desktop/electron/**', 'preload/index.ts'],
    linterOptions: { noInlineConfig: true },
    rules: { 'no-restricted-syntax': ['error', foreignEmit, deprecatedEventArguments] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },

  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },

  forbid(['main/**'], electron, nodeHid),
  forbid(['main/{clock,files}/**'], electron, nodeHid, onlyFrom([])),
  ...FOLDERS.map((name) => forbid([`main/${name}/**`], electron, nodeHid, layer(name))),
  forbid(['main/protocol/**'], electron, nodeHid, node, layer('protocol')),
  forbid(['main/transport/node-hid.ts'], electron, layer('transport')),
  // The simulator shares no protocol code with the app, so a wrong row fails a test.
  forbid(['main/simulator/**'], electron, nodeHid, onlyFrom(['simulator', 'transport'])),
  forbid(['main/desktop/electron/**'], nodeHid, rawIpc, layer('desktop')),
  forbid(['main/desktop/electron/ipc.ts', 'preload/index.ts'], nodeHid),
  forbid(['preload/contract/**'], electron, nodeHid, node, anyOfMain),
  forbid(['renderer/**'], electron, nodeHid, node, beyondContract, contractValues),
);
