import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { csvLine } from '../../../main/files/csv';
import { CsvRecorder } from '../../../main/files/csv-recorder';
import { scratchFolder } from '../../support/folder';

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['\t=1', `"'\t=1"`],
  ['a;=1', '"a;=1"'],
  ['say "hi", twice', '"say ""hi"", twice"'],
  [-1.5, '-1.5'],
  [null, ''],
])('the cell %j is written as %s', (cell, written) => {
  expect(csvLine([cell])).toBe(`${written}\r\n`);
});

async function record() {
  const file = path.join(scratchFolder(), 'rows.csv');
  const onFailure = vi.fn();
  const recorder = await CsvRecorder.create(file, ['n'], onFailure);
  return { recorder, onFailure, read: () => fs.readFileSync(file, 'utf8') };
}

test('rows reach the file while it is still open, and the rest on close', async () => {
  const { recorder, read } = await record();
  recorder.add([1]);
  await expect.poll(read).toBe('\uFEFFn\r\n1\r\n');
  recorder.add([2]);
  await recorder.close();
  expect(read()).toBe('\uFEFFn\r\n1\r\n2\r\n');
});

test('a disk that fills up stops the recording, and says so once', async () => {
  const { recorder, onFailure, read } = await record();
  const full = vi.spyOn(recorder.file, 'write').mockRejectedValue({ code: 'ENOSPC' });
  onTestFinished(() => full.mockRestore());
  recorder.add([1]);
  await expect.poll(() => onFailure.mock.calls.length).toBe(1);
  recorder.add([2]);
  await recorder.close();
  expect(onFailure.mock.calls).toMatchObject([
    [{ message: expect.stringMatching(/^Could not write.*disk is full/) }],
  ]);
  expect(read()).toBe('\uFEFFn\r\n');
});

test('a place that cannot be written is named at the start', async () => {
  const file = path.join(scratchFolder(), 'missing', 'rows.csv');
  await expect(CsvRecorder.create(file, ['n'], vi.fn())).rejects.toThrow('no such file or folder');
});
