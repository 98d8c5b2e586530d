import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseDamagedJson } from '../../../main/desktop/settings/damaged-json';
import { parseSettings } from '../../../main/desktop/settings/schema';
import { SettingsStore } from '../../../main/desktop/settings/store';
import { MAX_SCRIPT_BYTES } from '../../../main/script/limits';
import { scratchFolder } from '../../support/folder';
import withLabels from './settings-v1-labels.json';
import version1 from './settings-v1.json';

async function load(text?) {
  const folder = scratchFolder();
  const file = path.join(folder, 'settings.json');
  if (text !== undefined) fs.writeFileSync(file, text);
  const notices = new Map();
  const warn = vi.fn();
  const store = new SettingsStore(file, (topic, message) => {
    warn(message);
    notices.set(topic, message);
  });
  const said = () => [...notices.values()].filter(Boolean);
  await store.load();
  const change = (changes) => (store.update(changes), store.flush());
  const contents = () =>
    fs
      .readdirSync(folder)
      .sort()
      .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
  return { store, warn, said, file, folder, change, contents };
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
  'the damaged file %j is kept beside the new one',
  async (text) => {
    const { said, change, contents } = await load(text);
    await change({ timeoutMs: 900 });
    expect(contents()).toEqual([expect.stringContaining('"timeoutMs": 900'), text]);
    expect(said()).toEqual([expect.stringMatching(/damaged.*original is kept/)]);
  },
);

test.each(['{"version":2}', '{"version":2,}'])(
  'the newer file %s is left as it is',
  async (text) => {
    const { warn, change, contents } = await load(text);
    await change({ timeoutMs: 900 });
    expect(contents()).toEqual([text]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('newer')]]);
  },
);

test('a failure to save is reported once, and tried again unasked', async () => {
  const { warn, said, change, folder, contents } = await load();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  fs.rmSync(folder, { recursive: true });
  await change({ timeoutMs: 900 });
  await change({ timeoutMs: 901 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('not saved yet')]]);

  fs.mkdirSync(folder);
  vi.advanceTimersByTime(5000);
  vi.useRealTimers();
  await expect.poll(said).toEqual([]);
  expect(contents()).toEqual([expect.stringContaining('"timeoutMs": 901')]);
});

test('an edit that is made while the app runs is copied before it is overwritten', async () => {
  const { said, change, file, contents } = await load('{"version":1}');
  fs.writeFileSync(file, '{"version":1,"gapMs":9}');
  await change({ timeoutMs: 900 });
  await change({ timeoutMs: 901 });
  expect(contents()).toEqual([expect.stringContaining('901'), '{"version":1,"gapMs":9}']);
  expect(said()).toEqual([expect.stringMatching(/edited while.*kept as/)]);
});

const TEXT = fs.readFileSync(path.join(import.meta.dirname, 'settings-v1.json'), 'utf8');
const GERMAN = TEXT.replace('Pump rig', 'Prüfstand €');
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['Windows-1252', Buffer.from(GERMAN.replace('€', '\x80'), 'latin1')],
  ['UTF-16 LE with a BOM', utf16(`\uFEFF${GERMAN}`)],
  ['UTF-16 BE', utf16(GERMAN).swap16()],
  ['CRLF and a closing Ctrl-Z', `${GERMAN.replaceAll('\n', '\r\n')}\x1a`],
])('a file in %s opens whole', async (_, bytes) => {
  const { store, warn } = await load(bytes);
  expect(store.current).toMatchObject(JSON.parse(GERMAN));
  expect(warn).not.toHaveBeenCalled();
});

test('the last folder is kept', async () => {
  const { change, contents } = await load();
  await change({ lastFolder: 'C:\\Tests' });
  expect((await load(contents()[0])).store.current.lastFolder).toBe('C:\\Tests');
});

const unit = (settings) => settings.units['ADU200 A00222'];
const nothing = () => undefined;
const timeout = (settings) => (settings.timeoutMs = 500);

test.each([
  ['false }\n}', 'false },\n}', 'line 18', nothing],
  ['"RPK"]', '"RPK",]', 'line 11', nothing],
  ['750,', '750', 'line 3', nothing],
  ['750,', '750, // slow', 'line 3', nothing],
  ['"version": 1,', '', 'version', nothing],
  ['750', '"long"', 'timeoutMs', timeout],
  ['750', '-1', 'timeoutMs', timeout],
  ['750', '', 'line 3, timeoutMs', timeout],
  ['750', '750 ms', 'line 3, timeoutMs', timeout],
  ['750', '10,000', 'line 3, timeoutMs', timeout],
  ['"CRLF"', 'CRLF', 'line 6, terminator', (s) => (s.terminator = 'CR')],
  ['1280', '0', 'window.width', (s) => (s.window.width = 1100)],
  ['"Pump rig"', '7', 'units.ADU200 A00222.nickname', (s) => (unit(s).nickname = '')],
  ['Pump rig', '6" pipe', 'line 10, units.ADU200 A00222.nickname', (s) => (unit(s).nickname = '')],
  ['"SK3"', 'null', 'units.ADU200 A00222.history.device #1', (s) => unit(s).history.device.shift()],
  ['"units": {', '"units": { "ADU100 B1": 5,', 'units.ADU100 B1', nothing],
  [
    '"pipe": "device"',
    '"pipe": "usb"',
    'savedCommands #1.message.pipe',
    (s) => s.savedCommands.shift(),
  ],
  ['"name": "Read", ', '', 'savedCommands #2.name', (s) => s.savedCommands.pop()],
  ['/home/bench/', 'C:\\Users\\', 'line 18, script.path', (s) => delete s.script.path],
  ['"Read",', '"Read", "note": "old",', 'savedCommands #2.note', nothing],
  ['"timeoutMs"', '"TimeoutMs"', 'TimeoutMs', timeout],
  ['"version": 1,', '"version": 1, "a": 1, "b": 2,', 'a, b', nothing],
  ['"version": 1,', '"version": 1, "timeoutMs": 9,', 'timeoutMs (given twice)', nothing],
  [
    '"SK3"',
    '1, "SK3", 2',
    'units.ADU200 A00222.history.device #1, units.ADU200 A00222.history.device #3',
    nothing,
  ],
  [
    '"Read",',
    '"Read", "OnlyFor": "ADU100",',
    'savedCommands #2.OnlyFor',
    (s) => s.savedCommands.pop(),
  ],
  [
    '"rd", "t',
    '"rd", "escapes": "yes", "t',
    'savedCommands #2.message.escapes',
    (s) => s.savedCommands.pop(),
  ],
  ['"isSaved": false', '"isSaved": 0', 'script.isSaved', nothing],
])('%j typed as %j is named as %j, and costs nothing else', async (good, bad, places, lose) => {
  const text = TEXT.replace(good, bad);
  const expected = structuredClone(version1);
  lose(expected);
  const { store, said, contents } = await load(text);
  expect(store.current).toEqual({ ...parseSettings('{}').settings, ...expected });
  expect(said()).toEqual([expect.stringContaining(`damaged at ${places}. `)]);

  const [mended, original] = contents();
  expect(original).toBe(text);
  expect(parseSettings(mended)).toEqual({ settings: store.current, faults: [] });
});

test('a file that is cut short keeps what came before, but no part of a value', () => {
  const { settings, faults } = parseSettings('{"version":1,"lastSerial":"A1","timeoutMs":75');
  expect([settings.lastSerial, settings.timeoutMs, faults]).toEqual([
    'A1',
    500,
    ['line 1', 'timeoutMs'],
  ]);
});

test('whatever edit breaks the JSON, a line is named', () => {
  const typed = fc.string({ unit: fc.constantFrom(...'{}[],:"\\/*\n \xa0x'), maxLength: 4 });
  const edit = fc.tuple(fc.nat(TEXT.length), fc.nat(20), typed);
  fc.assert(
    fc.property(edit, ([at, removed, added]) => {
      const text = TEXT.slice(0, at) + added + TEXT.slice(at + removed);
      let isJson = true;
      try {
        JSON.parse(text);
      } catch {
        isJson = false;
      }
      expect(parseSettings(text).faults.some((fault) => /^line \d/.test(fault))).toBe(!isJson);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('a file with names, scales, panes and limited commands opens and is saved whole', async () => {
  const { warn, change, contents } = await load(JSON.stringify(withLabels));
  await change({ timeoutMs: 900 });
  expect(contents().map((text) => JSON.parse(text))).toEqual([{ ...withLabels, timeoutMs: 900 }]);
  expect(warn).not.toHaveBeenCalled();
});

test('a name of two lines, or a scale of no width, costs only itself', () => {
  const scale = { from: [1, 1], to: [0, 16], unit: 'bar' };
  const labels = { K0: { name: 'Pump\nSK1' }, AN2: { name: 'Pressure', scale } };
  const { settings } = parseSettings(JSON.stringify({ version: 1, units: { u: { labels } } }));
  expect(settings.units.u.labels).toEqual({ K0: {}, AN2: { name: 'Pressure' } });
});

test.each([
  ['"scale"', '"Scale"', 'Scale'],
  ['[0,10]', '[0,5,10]', 'scale.from #3'],
  ['[0,10]', '[0,"5",10]', 'scale.from #2'],
  ['"unit"', '"units"', 'scale.units'],
])('a scale with %s typed as %s is named, and no part of it is taken', (good, bad, place) => {
  const { settings, faults } = parseSettings(JSON.stringify(withLabels).replace(good, bad));
  expect(settings.units['ADU100 B02597'].labels.AN2).toEqual({ name: 'Pressure' });
  expect(faults).toContain(`units.ADU100 B02597.labels.AN2.${place}`);
});

test.each(['an2', 'AN 2', 'Pressure'])('a label under %s, which is no channel, is named', (key) => {
  const text = JSON.stringify({ version: 1, units: { u: { labels: { [key]: {}, CH: {} } } } });
  const { settings, faults } = parseSettings(text);
  expect([faults, settings.units.u.labels]).toEqual([[`units.u.labels.${key}`], { CH: {} }]);
});

test('a range or an assumed model that does not exist is named', () => {
  const units = { u: { like: 2018, ranges: { AN0: 'RUN70', AN1: 'RBN14' } }, w: { like: 218 } };
  const { settings, faults } = parseSettings(JSON.stringify({ version: 1, units }));
  expect(faults.sort()).toEqual(['units.u.like', 'units.u.ranges.AN0']);
  expect(settings.units).toMatchObject({ u: { ranges: { AN1: 'RBN14' } }, w: { like: 218 } });
});

test('sound JSON is read as JSON.parse reads it, however long its text', () => {
  const check = (value) => {
    const text = JSON.stringify({ value }, null, 1);
    expect(parseDamagedJson(text)).toEqual({
      value: JSON.parse(text),
      badLines: [],
      repeatedKeys: [],
    });
  };
  fc.assert(fc.property(fc.jsonValue({ stringUnit: 'binary' }), check), { seed: 1, numRuns: 300 });
  check('SK0\n'.repeat(MAX_SCRIPT_BYTES / 4));
});
