import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/folder';
import { builtAductl } from './built';

const aductl = path.join(builtAductl(), 'aductl.cjs');
const SLOW = { timeout: 30_000 };

function fileOf(content) {
  const file = path.join(scratchFolder(), 'file');
  fs.writeFileSync(file, content);
  return file;
}

const argsFor = (script) => [aductl, 'run', '--simulate', '--json', fileOf(script)];

/** Runs the script three times in turn, as a shell's loop does. The runs inherit one standard input. */
async function itemsOfThreeRuns(stdin, input) {
  const loop = `for (let n = 0; n < 3; n++)
    require('child_process').spawnSync(process.execPath, process.argv.slice(1), { stdio: 'inherit' })`;
  const args = ['-e', loop, ...argsFor('ask item "Scan"\nask "Lit?"')];
  const child = spawn(process.execPath, args, { stdio: [stdin, 'pipe', 'pipe'] });
  child.stdin?.end(input);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr)]);
  expect(stderr.match(/Scan/g)).toHaveLength(3);
  return stdout.split(/^(?=\{)/m).map((json) => {
    const { item, verdict } = JSON.parse(json);
    return `${item} ${verdict}`;
  });
}

const ANSWERS = '\uFEFFSN-1\r\ny\r\nSN-Ü\rn\nSN-3\nyes';
const OUTCOMES = ['SN-1 passed', 'SN-Ü failed', 'SN-3 passed'];

test('runs that share a file each take their own lines', SLOW, async () => {
  const file = await fs.promises.open(fileOf(ANSWERS));
  onTestFinished(() => file.close());
  expect(await itemsOfThreeRuns(file.fd)).toEqual(OUTCOMES);
});

test('runs that share a pipe each take their own lines', SLOW, async () => {
  expect(await itemsOfThreeRuns('pipe', ANSWERS)).toEqual(OUTCOMES);
});

test.each([
  ['blank lines', 'ask "Lit?"', '\n'],
  ['items that do not fit', 'ask item "Scan" matches "SN-*"', 'y\n'],
  ['one line with no end', 'ask item "Scan"', 'x'],
])('%s stop the run, though the input stays open', SLOW, async (_, step, piece) => {
  const child = spawn(process.execPath, argsFor(`SK0\n${step}\nfinally\nRK0`));
  child.stdin.on('error', () => undefined).write(piece.repeat(10_000));
  const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect(code).toBe(3);
  expect(JSON.parse(stdout).lines.map(({ status }) => status)).toEqual(['done', 'skipped', 'done']);
});
