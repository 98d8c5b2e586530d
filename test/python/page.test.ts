// Runs each piece of code in docs/programming.md.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { pytest, runTool } from './tools';

const page = fs.readFileSync('docs/programming.md', 'utf8');
const blocks = [...page.matchAll(/```\w+\n([^]*?)```/g)].map(([, code]) => code);
const [withClass, withPipe, withLibrary, fixture] = blocks;

const folder = fs.mkdtempSync(path.join(tmpdir(), 'adu-page-'));
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

function save(name, text) {
  fs.writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  return path.join(folder, name);
}
const env = { PATH: `${folder}:${process.env.PATH}`, RELAYS_FILE: save('relays', '0') };

beforeAll(async () => {
  const configFile = 'vite.node.config.ts';
  const ssr = 'test/python/aductl.ts';
  await build({ configFile, build: { ssr, outDir: folder, emptyOutDir: false } });
  save('aductl', `#!/bin/sh\nexec "${process.execPath}" "${folder}/aductl.cjs" "$@"\n`);
  const outDir = path.join(folder, 'node_modules/adu-console');
  await build({ configFile, mode: 'library', build: { outDir, emptyOutDir: false } });
  save('node_modules/adu-console/package.json', '{"main":"index.cjs"}');
});

test('the page has no code but this', () => expect(blocks).toHaveLength(4));

test('the class', () => {
  const unit = { product_id: 200, serial_number: 'A00222' };
  const input = JSON.stringify({ unit, answers: [[], ['0131303030000000'], ['02333730320d0000']] });
  const output = runTool('python', ['test/python/replay.py', save('use.py', withClass)], { input });
  expect(JSON.parse(output).printed).toEqual(['1000', '3702']);
});

test('the pipe', () => {
  const output = runTool('sh', ['-c', `${withPipe}echo $?`], { env });
  expect(output).toMatch(/^\n0000\n3702 [\d ]+\nfailed: .*\n1\n$/);
});

test('the library', () => {
  expect(runTool(process.execPath, [save('use.mjs', withLibrary)])).toMatch(/^\S*1\S*\n$/);
});

test('the fixture opens the relays after a test, whether that passes or fails', () => {
  const more = `
@pytest.mark.xfail(strict=True, raises=AssertionError, reason="its check fails")
def test_fails(adu):
    adu("SK1")
    adu("RPK1 = 0")

@pytest.mark.parametrize("text", ["SK0\\nSK1", "; a comment"])
def test_takes_one_step_at_a_time(adu, text):
    with pytest.raises(OSError, match="not one step"):
        adu(text)

def test_finds_them_open(adu):
    adu("RPK = 0000\\n")
    adu("MK15")
`;
  expect(pytest(save('test_page.py', fixture + more), { env })).toContain('4 passed, 1 xfailed');
  expect(fs.readFileSync(env.RELAYS_FILE, 'utf8')).toBe('0');
});
