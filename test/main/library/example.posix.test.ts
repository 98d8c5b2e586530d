// The first example of docs/library.md, as a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = fs.mkdtempSync(path.join(tmpdir(), 'adu-example-'));
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

beforeAll(async () => {
  const ssr = path.join(import.meta.dirname, 'watched-library.ts');
  const output = { format: 'cjs', entryFileNames: 'adu-console/index.js', codeSplitting: false };
  await build({
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr,
      emptyOutDir: false,
      outDir: path.join(folder, 'node_modules'),
      rolldownOptions: { output },
    },
  });
  fs.writeFileSync(
    path.join(folder, 'node_modules/adu-console/package.json'),
    '{"main":"index.js"}',
  );
  const page = fs.readFileSync(path.join(import.meta.dirname, '../../../docs/library.md'), 'utf8');
  fs.writeFileSync(path.join(folder, 'example.mjs'), /```js\n([^]*?)```/.exec(page)[1]);
}, 60_000);

async function run(EVENT, AT_WRITE, AFTER_MS) {
  const RELAYS_FILE = path.join(folder, [EVENT, AT_WRITE, AFTER_MS].join('-'));
  const env = { ...process.env, EVENT, AT_WRITE, AFTER_MS, RELAYS_FILE };
  const child = spawn(process.execPath, ['example.mjs'], { cwd: folder, env });
  const [output, [code, signal]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  const states = fs.readFileSync(RELAYS_FILE, 'utf8').trim().split(' ');
  return { output, ending: signal ?? code, wasOn: states.includes('1'), relays: states.at(-1) };
}

const SWITCHED_OFF = {
  output: expect.stringMatching(/^(confirmed\n)+$/),
  wasOn: true,
  relays: '0',
};

// The loop makes forty writes, and the forty-first opens the relays.
const moments = [2, 3, 20, 21, 39, 40, 41].flatMap((write) => [0, 1, 2].map((ms) => [write, ms]));

test.each(moments)('Ctrl-C after write %i and %i ms leaves the relays open', async (write, ms) => {
  const ending = write < 39 ? 'SIGINT' : expect.toBeOneOf(['SIGINT', 0]);
  expect(await run('SIGINT', write, ms)).toEqual({ ...SWITCHED_OFF, ending });
});

test.each([
  ['SIGTERM', 'SIGTERM'],
  ['SIGHUP', 'SIGHUP'],
  ['unplug', 1],
])('so does %s', async (event, ending) => {
  expect(await run(event, 10, 0)).toEqual({ ...SWITCHED_OFF, ending });
});
