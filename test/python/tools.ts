import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';

export const CLASS_FOLDER = path.resolve('assets/python');

/** Runs a Python tool, with hid.py in the place of hidapi. Gives its output, or fails the test. */
export function runTool(command, args, { env = {}, ...options } = {}) {
  const PYTHONPATH = [import.meta.dirname, CLASS_FOLDER].join(path.delimiter);
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    env: { ...process.env, PYTHONPATH, PYTHONDONTWRITEBYTECODE: '1', ...env },
    ...options,
  });
  if (error) throw new Error(`${command} did not run. Try: pip install mypy pytest ruff`);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

export const pytest = (file, options?) =>
  runTool('pytest', ['--quiet', '-p', 'no:cacheprovider', file], options);

export function checkTypes(file) {
  const options = ['--strict', '--ignore-missing-imports', '--cache-dir', '.cache/mypy'];
  runTool('mypy', [...options, file], { env: { PYTHONPATH: '' } });
}
