import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll } from 'vitest';

/** A folder with aductl.cjs in it, outside the checkout, where no node_modules is in reach. */
export function builtAductl() {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'aductl-'));
  beforeAll(async () => {
    const root = path.join(import.meta.dirname, '../../..');
    const configFile = path.join(root, 'vite.node.config.ts');
    await build({ root, configFile, build: { outDir: folder, emptyOutDir: false } });
  }, 60_000);
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}
