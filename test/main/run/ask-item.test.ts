import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { helpWithScript } from '../../../main/desktop/script/assist';
import { modelOf } from '../../../main/protocol/models';
import { tokensOf } from '../../../main/script/grammar';
import { itemPromptOf } from '../../../main/script/item';
import { compileScript } from '../../support/compile';
import { scratchFolder } from '../../support/folder';
import { benchWith } from '../cli/aductl';
import { openRig } from './rig';

const ASK = 'ask item "Scan the board" matches "SN-*"';
const compile = (text) => compileScript(text, modelOf(200));

test.each([
  ['ask item', 1],
  ['ask item Scan', 1],
  ['ask item "Scan" = "SN-1"', 1],
  ['ask item "Scan" matches SN-*', 1],
  ['ask item "Scan" matches ""', 1],
  ['ask item "Scan" matches "SN-* "', 1],
  ['ask "Scan" matches "SN-*"', 1],
  [`${ASK}\n${ASK}`, 2],
  [`repeat 2\n${ASK}\nend`, 2],
  [`SK0\nfinally\n${ASK}`, 3],
])('%j is an error at line %i', (text, line) => {
  expect(compile(text).errors).toMatchObject([{ line }]);
});

test.each([
  [`; Board test\nname Pump K0\n\n${ASK.replace('ask item', 'ASK ITEM')}\nPump on`, true],
  [`MK0\n${ASK}`, false],
  ['ask "Lit?"', undefined],
])('whether %j starts by asking for the item: %s', (text, isFirst) => {
  expect(itemPromptOf(compile(text).script)?.isFirst).toBe(isFirst);
});

test('item is a word of the language only after ask', () => {
  expect(compile(`name Item K0\n${ASK}\nItem on`).script.stepsTotal).toBe(2);
  expect([tokensOf(ASK)[1].kind, tokensOf('Item on')[0].kind]).toEqual(['keyword', 'command']);
  expect(helpWithScript(modelOf(200), 'ask i', 5).completions).toMatchObject([{ text: 'item' }]);
  expect(helpWithScript(modelOf(200), ASK, 14).explanation).toContain('line of text');
});

test('the question stays until text fits, and is no check', async () => {
  const run = (await openRig()).start(ASK);
  const { id } = await vi.waitUntil(() => run.operator.question);
  for (const text of ['', ' ', 'sn-1', 'XSN-1', 'SN-1\x1b[A', `SN-${'1'.repeat(198)}`]) {
    expect(() => run.operator.answer(id, text)).toThrow(
      expect.objectContaining({ code: 'invalid' }),
    );
  }
  run.operator.answer(id, true);
  run.operator.answer(id, ' SN-Ü1\t');
  expect(await run.finished).toMatchObject({ item: 'SN-Ü1', verdict: 'passed', isUnchecked: true });
});

test('text does not answer a question of Yes or No', async () => {
  const run = (await openRig()).start('ask "Lit?"');
  run.operator.answer((await vi.waitUntil(() => run.operator.question)).id, 'SN-1');
  run.stop();
  expect(await run.finished).toMatchObject({ verdict: 'stopped', item: undefined });
});

describe('aductl run', () => {
  async function run(script, input, ...flags) {
    const file = path.join(scratchFolder(), 'board.adu');
    fs.writeFileSync(file, script);
    const { stdin, sent, run } = benchWith(200);
    stdin.end(input);
    const { code, stdout, stderr } = await run('run', file, '--json', ...flags);
    return { code, sent, stderr, item: stdout ? JSON.parse(stdout).item : undefined };
  }

  test('reads lines until one fits', async () => {
    expect(await run(`${ASK}\nask "Lit?"`, '123\nSN-7\r\ny\n')).toMatchObject({
      code: 0,
      item: 'SN-7',
      stderr: expect.stringContaining('“123” does not match "SN-*". Scan the board'),
    });
  });

  test.each([
    ['answers the step', `${ASK}\nPK = 0`, 0],
    ['names a run that fails before the step', `PK = 1\n${ASK}`, 1],
    ['names the run of a script that does not ask', 'PK = 0', 0],
  ])('--item %s', async (_, script, code) => {
    expect(await run(script, '', '--item', 'SN-7')).toMatchObject({ code, item: 'SN-7' });
  });

  test.each(['', '123'])('--item %j sends nothing', async (item) => {
    expect(await run(`SK0\n${ASK}`, 'SN-7\n', '--item', item)).toMatchObject({ code: 2, sent: [] });
  });
});
