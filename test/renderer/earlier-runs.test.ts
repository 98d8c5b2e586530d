import fs from 'node:fs';
import path from 'node:path';
import { screen } from '@testing-library/svelte';
import { tick } from 'svelte';
import { expect, test, vi } from 'vitest';
import { showWindow } from './window';

test('a run that is slow to open shows its progress, and the last click wins', async () => {
  const { folder, store, press, find } = await showWindow([200, 'A00222']);
  fs.cpSync('test/main/records/records-v1', path.join(folder, 'records'), { recursive: true });
  const { readRun } = store.bridge;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const open = vi.spyOn(store.bridge, 'readRun').mockImplementationOnce(async (payload) => {
    await released;
    return readRun(payload);
  });
  await press('Script', 'tab');
  await press('Earlier Runs');
  await press(/soak.adu/);
  await find('progressbar', 'Opening');
  await press(/check.adu/);
  await find('heading', 'Failed');

  release();
  await open.mock.results[0].value;
  await tick();
  expect(screen.getByRole('region', { name: 'Result' }).textContent).toContain('check.adu');
});
