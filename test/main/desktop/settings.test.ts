import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { SettingsStore } from '../../../main/desktop/settings/store';
import { scratchFolder } from '../../support/folder';
import version1 from './settings-v1.json';

async function load(text?) {
  const folder = scratchFolder();
  const file = path.join(folder, 'settings.json');
  if (text !== undefined) fs.writeFileSync(file, text);
  const warn = vi.fn();
  const store = new SettingsStore(file, warn);
  await store.load();
  const change = (changes) => (store.update(changes), store.flush());
  const contents = () =>
    fs
      .readdirSync(folder)
      .sort()
      .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
  return { store, warn, folder, change, contents };
}

test('the first run has the defaults, and writes nothing', async () => {
  const { store, warn, contents } = await load();
  await store.flush();
  expect(store.current).toMatchObject({ timeoutMs: 500, terminator: 'CR', autoReconnect: true });
  expect([contents(), warn.mock.calls]).toEqual([[], []]);
});

test.each(['', '\uFEFF'])(
  'a version 1 file opens whole and is saved whole (prefix %j)',
  async (prefix) => {
    const { store, change, contents } = await load(prefix + JSON.stringify(version1));
    expect(store.forUnit({ productId: 200, serial: 'A00222', simulated: false }).nickname).toBe(
      'Pump rig',
    );
    await change({ timeoutMs: 900 });
    expect(contents().map((text) => JSON.parse(text))).toEqual([{ ...version1, timeoutMs: 900 }]);
  },
);

test.each(['', '{"version":1,"timeo', '[]', 'null', '{}', '{"version":1,"timeoutMs":"long"}'])(
  'the damaged file %j is set aside',
  async (text) => {
    const { warn, change, contents } = await load(text);
    await change({ timeoutMs: 900 });
    expect(contents()).toEqual([expect.stringContaining('"timeoutMs": 900'), text]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('damaged')]]);
  },
);

test('a file from a newer release is left as it is', async () => {
  const { warn, change, contents } = await load('{"version":2}');
  await change({ timeoutMs: 900 });
  expect(contents()).toEqual(['{"version":2}']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('newer')]]);
});

test('a failure to save is reported once', async () => {
  const { warn, change, folder } = await load();
  fs.rmSync(folder, { recursive: true });
  await change({ timeoutMs: 900 });
  await change({ timeoutMs: 901 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Settings were not saved')]]);
});
