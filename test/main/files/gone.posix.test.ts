// Windows does not let a folder go while a file in it is open.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { CsvRecorder } from '../../../main/files/csv-recorder';
import { scratchFolder } from '../../support/folder';

async function record() {
  const file = path.join(scratchFolder(), 'night', 'rows.csv');
  fs.mkdirSync(path.dirname(file));
  const onFailure = vi.fn();
  return { file, onFailure, recorder: await CsvRecorder.create(file, ['n'], onFailure) };
}

const GONE = [[{ message: expect.stringMatching(/rows.csv was deleted/) }]];

test.each([
  ['its folder is deleted', (file) => fs.rmSync(path.dirname(file), { recursive: true })],
  ['it is moved', (file) => fs.renameSync(file, `${file}.old`)],
  ['another takes its place', (file) => (fs.rmSync(file), fs.writeFileSync(file, ''))],
  ['it is emptied in place', (file) => fs.truncateSync(file)],
])('a recording fails if %s, even after its last row', async (_, remove) => {
  const { file, recorder, onFailure } = await record();
  remove(file);
  await recorder.close();
  expect(onFailure.mock.calls).toMatchObject(GONE);
});

test('a second recording to the same file stops the first, and is not spoilt by it', async () => {
  const { file, recorder, onFailure } = await record();
  const second = await CsvRecorder.create(file, ['volts'], onFailure);
  recorder.add([1]);
  second.add([2]);
  await recorder.close();
  await second.close();
  expect(onFailure.mock.calls).toMatchObject(GONE);
  expect(fs.readFileSync(file, 'utf8')).toBe('\uFEFFvolts\r\n2\r\n');
});

test('it is noticed while no rows are coming', async () => {
  const { file, recorder, onFailure } = await record();
  recorder.add([1]);
  await expect.poll(() => fs.readFileSync(file, 'utf8')).toContain('1');
  fs.rmSync(file);
  await expect.poll(() => onFailure.mock.calls).toMatchObject(GONE);
  await recorder.close();
});
