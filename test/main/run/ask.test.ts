import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Terminal } from '../../../main/cli/terminal';
import { modelOf } from '../../../main/protocol/models';
import { scratchFolder } from '../../support/folder';
import { benchWith } from '../cli/aductl';
import { compileScript } from '../../support/compile';
import { openRig } from './rig';

const asked = (run) => vi.waitUntil(() => run.operator.question);

test.each(['ask Is it lit?', 'ask ""', 'ask "Lit?" = Yes', 'ask "Lit?', 'ask "\x1b[2J"'])(
  '%j is an error',
  (line) => expect(compileScript(line, modelOf(200))).toHaveProperty('errors'),
);

test.each(['ask', 'ASK1', 'ask = "x"', 'ask in 1..2', 'ask matches "*"', 'ask reads "#"'])(
  '%s is still a command to an unknown model',
  (line) => expect(compileScript(line, modelOf(999)).script.steps[0].task.kind).toBe('send'),
);

test('an armed watchdog gets a warning', () => {
  const { warnings } = compileScript('WD3\nask "Lit?"', modelOf(200)).script;
  expect(warnings).toEqual([{ line: 2, message: expect.stringContaining('watchdog') }]);
});

test('Yes passes, No fails, and an answer counts for its own question alone', async () => {
  const run = (await openRig()).start('ask "Is it 10 Ω; \\"low\\"?"\nask "Lit?"');
  const first = await asked(run);
  expect(first.text).toBe('Is it 10 Ω; "low"?');
  run.operator.answer(first.id, true);
  await vi.waitUntil(() => run.operator.question?.text === 'Lit?');
  run.operator.answer(first.id, true);
  run.operator.answer(run.operator.question.id, false);
  const { verdict, lines } = await run.finished;
  expect([verdict, ...lines.map(({ status }) => status)]).toEqual(['failed', 'passed', 'failed']);
});

test.each(['ask "A?"\nfinally\nask "B?"\nMK0', 'PK = 0\nfinally\nask "B?"\nMK0'])(
  'a stop withdraws the questions of %j, and finally goes on',
  async (text) => {
    const { start, sent } = await openRig();
    const run = start(text);
    await asked(run);
    run.stop();
    const { verdict, summary } = await run.finished;
    expect([verdict, sent.at(-1)]).toEqual(['stopped', 'MK0']);
    expect(summary).toContain('The question was not answered');
  },
);

test('a question that a stop withdrew is not counted as a step that ran', async () => {
  const run = (await openRig()).start('ask "A?"\nSK0\nfinally\nask "B?"\nMK0');
  await asked(run);
  run.stop();
  expect((await run.finished).summary).toContain('1 of 4 steps ran.');
});

describe('aductl', () => {
  const SCRIPT = 'SK0\nask "Lit?"\nask "Warm?"\nfinally\nMK0';
  function start() {
    const file = path.join(scratchFolder(), 'test.adu');
    fs.writeFileSync(file, SCRIPT);
    const bench = benchWith(200);
    return { ...bench, ended: bench.run('run', file) };
  }

  test.each([
    ['y\r\n YES \n', 0],
    ['y\nn', 1],
    ['y\n', 3],
    ['y\n\nmaybe\n', 3],
    ['', 3],
  ])('the input %j exits with %i', async (input, code) => {
    const { stdin, ended, sent } = start();
    stdin.end(input);
    expect(await ended).toMatchObject({ code, stderr: expect.stringMatching(/^Lit\? \[y\/n]/) });
    expect(sent).toEqual(['SK0', 'MK0']);
  });

  test('at a terminal, what is typed before a question does not answer it', async () => {
    const { stdin, ended } = start();
    stdin.isTTY = true;
    stdin.write('y\ny\n');
    const prompt = vi.spyOn(Terminal.prototype, 'prompt');
    for (const [asked, typed] of ['y\ny\n', 'n\n'].entries()) {
      await vi.waitUntil(() => prompt.mock.calls.length > asked);
      stdin.write(typed);
    }
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('“Warm?”, the operator answered No'),
    });
  });

  test('Ctrl-C does not wait for an answer', async () => {
    const { stdin, ended, interrupt } = start();
    await vi.waitUntil(() => stdin.listenerCount('data'));
    interrupt();
    expect((await ended).code).toBe(130);
  });

  test('a script on standard input leaves none for answers', async () => {
    const { stdin, run } = benchWith(200);
    stdin.end(SCRIPT);
    const stderr = expect.stringContaining('The input ended.');
    expect(await run('run', '-')).toMatchObject({ code: 3, stderr });
  });
});
