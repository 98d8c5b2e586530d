import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEarlierEntries } from '../../../main/records/earlier-entries';
import { folderNameOf } from '../../../main/records/layout';
import { noteEntry } from '../../../main/workspace/log/entry';
import { filesIn, startApp } from './rig';

async function restart(first) {
  await first.quit();
  const second = await startApp({ folder: first.folder });
  await expect.poll(() => second.rows().some(({ isBreak }) => isBreak)).toBe(true);
  return second;
}

test('entries reach the disk unasked', async () => {
  const { send, records } = await startApp();
  await send('SK3');
  await expect.poll(() => fs.readFileSync(filesIn(records)[0], 'utf8')).toContain('"text":"SK3"');
});

test('earlier entries come back as they were, above a break, and are not the present', async () => {
  const first = await startApp();
  for (const text of ['SK3', 'RPK']) await first.send(text);
  const second = await restart(first);

  const before = first.rows().map((row) => ({ ...row, isEarlier: true }));
  expect(second.rows().slice(0, -2)).toEqual(before);
  expect(second.rows().slice(-2)).toMatchObject([{ isBreak: true }, { isEarlier: false }]);
  expect(second.rows('rpk')).toMatchObject([{ text: 'RPK' }, { text: '1000' }, { isBreak: true }]);
  expect(second.rows('no such words')).toEqual([]);
  expect(second.state().selected.panel.readings).toEqual({});
  expect(second.unit.received).toEqual([]);
  await expect(second.call('saveLogAsScript')).rejects.toMatchObject({ code: 'invalid' });
  await second.send('RK1');
  const script = await second.saved('saveLogAsScript', { unitId: second.workspace.unit.id });
  expect(script.match(/^\w+/gm)).toEqual(['RK1']);
});

test('each earlier log has its own break, and none is kept twice', async () => {
  const third = await restart(await restart(await startApp()));
  expect(third.rows().map(({ meaning }) => meaning.split(' ')[0])).toEqual(
    'Connected Disconnected New Connected Disconnected New Connected'.split(' '),
  );
});

test.each([
  ['another unit', 'A00222', 'B00099'],
  ['a unit with no serial number', '', ''],
])('%s is not shown those entries', async (_, firstSerial, serial) => {
  const first = await startApp({ serial: firstSerial });
  await first.quit();
  const second = await startApp({ folder: first.folder, serial });
  await second.app.records.attach(second.workspace);
  expect(second.rows().filter(({ meaning }) => meaning.startsWith('Disconnected'))).toEqual([]);
});

test('a file that is torn anywhere loses only the line that was torn', async () => {
  const { send, quit, records, workspace } = await startApp();
  await send('RPK');
  workspace.log.add(noteEntry('Pumpe “ü” \u2028 😀', false));
  await quit();
  const [file] = filesIn(records);
  const whole = fs.readFileSync(file);
  const meanings = workspace.log.entries().map(({ meaning }) => meaning);

  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length), fc.nat(40), async (length, zeros) => {
      // After a power cut, a file can end in zeros.
      fs.writeFileSync(file, Buffer.concat([whole.subarray(0, length), Buffer.alloc(zeros)]));
      const wholeLines = String(whole.subarray(0, length + (zeros ? 0 : 1))).split('\n').length - 1;
      const entries = await readEarlierEntries(path.dirname(file), { id: 'new', time: 0 });
      expect(entries.slice(0, -1).map(({ meaning }) => meaning)).toEqual(
        meanings.slice(0, Math.max(wholeLines - 1, 0)),
      );
    }),
    { seed: 11, numRuns: 100 },
  );
});

test('a long log is kept in parts, and its latest entries come back', async () => {
  const first = await startApp();
  for (let i = 0; i < 60_000; i++) first.workspace.log.add(noteEntry(`entry ${i}`, false));
  const second = await restart(first);
  const entries = second.workspace.log.entries();
  expect(filesIn(first.records).length).toBeGreaterThan(1);
  expect(entries[0].meaning).toBe('Older entries are in the records folder.');
  expect(entries.slice(1, -3).map(({ meaning }) => meaning)).toEqual(
    Array.from({ length: 49_997 }, (_, i) => `entry ${10_003 + i}`),
  );
});

test('no serial number can name another folder, or share one', () => {
  const nameOf = (serial) => folderNameOf({ productId: 200, serial, simulated: false });
  const serials = ['../x', '..\\x', '%2e', '.', 'A1-simulated', 'no-serial', '', 'C:', 'A1 '];
  for (const serial of serials) expect(nameOf(serial)).toMatch(/^ADU200-[\w%-]+$/);
  expect(new Set(serials.map(nameOf)).size).toBe(serials.length);
});
