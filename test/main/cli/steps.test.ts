import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish, useFakeClock } from '../../support/clock';
import { benchWith } from './aductl';

// Loaded beforehand, since the fake clock would run on while they load.
await Promise.all([import('../../../main/cli/send-lines'), import('../../../main/cli/send-steps')]);
useFakeClock();

/** Gives the lines to `send - --steps`, and then the end of its input. */
async function runSteps(bench, lines, ...flags) {
  bench.stdin.end(lines.map((line) => `${line}\n`).join(''));
  const { stdout, ...rest } = await finish(bench.run('send', '-', '--steps', ...flags));
  const answers = Buffer.from(stdout, 'latin1').toString().split('\n').slice(0, -1);
  return {
    answers: flags.includes('--json') ? answers.map((it) => JSON.parse(it)) : answers,
    ...rest,
  };
}

test('each kind of step gets one line, and a failed check ends nothing', async () => {
  const bench = benchWith(200);
  bench.unit.peripheral = () => '21.5\xb0C\r\n"a\\b"\r\n';
  const lines = ['SK3 ; lamp', 'PK = 1', '', '# note', 'wait 5 ms', 'pulse K0 50 ms', 'rs232 "v"'];
  const { answers, code } = await runSteps(bench, [...lines, 'wait until PK = 8 within 1 s']);
  expect(answers).toEqual([
    '',
    expect.stringMatching(/^failed: Expected 01, got 08/),
    ...['', '', '', ''],
    String.raw`21.5\xB0C\r\n"a\\b"`,
    '08',
  ]);
  expect([code, bench.sent]).toEqual([1, ['SK3', 'PK', 'SK0', 'RK0', 'v\r', 'PK']]);
});

test('with --json an answer has the reply, the status and the detail, or an error', async () => {
  const bench = benchWith(200);
  bench.on('RE0', () => (bench.unit.isMute = true));
  const lines = ['rs232 "rd" matches "37*"', 'RPK0 = 1', 'pulse K1 20 ms', '', 'SK4', 'RE0', 'SK1'];
  const { answers, code } = await runSteps(bench, lines, '--json');
  expect(answers).toMatchObject([
    { sent: lines[0], reply: expect.stringMatching(/^3702 .*\r$/), status: 'passed' },
    { reply: '0', status: 'failed', detail: expect.stringContaining('Expected 1') },
    { reply: null, status: 'done', detail: expect.stringContaining('K1 was closed for') },
    {},
    { sent: 'SK4', error: { code: 'invalid' } },
    { error: { code: 'no-reply' } },
    { status: 'done' },
  ]);
  expect(code).toBe(3);
});

test.each([
  ...['repeat 3', 'repeat 3 every 1 s', 'end', 'FINALLY', 'name Pump K0', 'watchdog 1 s'],
  ...['ask "Lit?"', 'ask item "Scan"', '\u200Bask "Lit?"', 'SK0 SK1', 'wait', 'pulse K9 1 s'],
])('%s is no single step: it is refused, and nothing is sent', async (line) => {
  const bench = benchWith(200);
  const { answers, code } = await runSteps(bench, [line], '--json');
  expect([answers, code, bench.sent]).toMatchObject([[{ error: { code: 'invalid' } }], 2, []]);
});

test.each(['Pump', 'Pump on', 'pulse Pump 1 s'])('%s is told to need a script', async (line) => {
  const { answers } = await runSteps(benchWith(200), [line]);
  expect(answers).toEqual([expect.stringMatching(/^error: .*only in a script/)]);
});

test.each([[['SK0', '--steps']], [['-', '--steps', '--raw']]])(
  'send %j is refused',
  async (args) => {
    const { run, sent } = benchWith(200);
    expect([(await finish(run('send', ...args))).code, sent]).toEqual([2, []]);
  },
);

describe('during a pulse', () => {
  test('the end of the input changes nothing', async () => {
    const { answers, code } = await runSteps(benchWith(200), ['pulse K0 5 s'], '--json');
    expect([answers[0].detail, code]).toEqual([
      expect.stringMatching(/closed for 500\d\.\d ms$/),
      0,
    ]);
  });

  test('a signal opens the relay, and no later line runs', async () => {
    const bench = benchWith(200);
    bench.on('SK0', () => setTimeout(bench.interrupt, 100));
    const { answers, code } = await runSteps(bench, ['pulse K0 60 min', 'SK1'], '--json');
    const error = { code: 'cancelled', message: expect.stringContaining('K0 was closed for') };
    expect([answers, code, bench.sent]).toMatchObject([[{ error }], 130, ['SK0', 'RK0']]);
  });

  test('a loss is answered with the relay that may be closed', async () => {
    const bench = benchWith(200);
    bench.on('SK0', bench.unplug);
    const { answers, code } = await runSteps(bench, ['pulse K0 60 min', 'SK1'], '--json');
    const error = { code: 'lost', message: expect.stringContaining('K0 may still be closed') };
    expect([answers, code]).toMatchObject([[{ error }], 3]);
  });
});

test('a signal ends a wait, and says so', async () => {
  const bench = benchWith(200);
  bench.on('SK0', () => setTimeout(bench.interrupt, 100));
  const { answers, code } = await runSteps(bench, ['SK0', 'wait 60 min', 'SK1']);
  expect([answers, code]).toEqual([['', expect.stringMatching(/^error: .*SIGINT/)], 130]);
});

test.each([[['--steps']], [[]]])(
  'with %j, a signal is heard amid lines that need no unit',
  async (flags) => {
    const bench = benchWith(200);
    bench.on('SK0', () => setTimeout(bench.interrupt, 100));
    bench.stdin.end(`SK0\n${'no step\n'.repeat(200_000)}SK1\n`);
    const { code } = await finish(bench.run('send', '-', ...flags));
    expect([code, bench.sent]).toEqual([130, ['SK0']]);
  },
);

test('a late reply to one line never passes a later one', async () => {
  // The device answers each text with that text, so a check for another letter must not pass.
  const letter = fc.constantFrom('a', 'b');
  const form = fc.constantFrom(
    (text, wanted) => `rs232 "${text}" = "${wanted}"`,
    (text, wanted) => `rs232 "${text}" lines 1 = "${wanted}"`,
    (text, wanted) => `wait until rs232 "${text}" lines 1 = "${wanted}" within 30 ms`,
    (text, wanted) => `wait until rs232 "${text}" lines 1 = "${wanted}" within 2 s`,
    (text) => `rs232 "${text}"`,
  );
  const steps = fc.array(fc.tuple(form, letter, letter), { minLength: 3, maxLength: 8 });
  let passes = 0;
  await fc.assert(
    fc.asyncProperty(steps, fc.integer({ min: 0, max: 950 }), async (given, delayMs) => {
      const bench = benchWith(200);
      Object.assign(bench.unit, { peripheral: (text) => text, replyDelayMs: delayMs });
      const lines = given.map(([write, text, wanted]) => write(text, wanted));
      const { answers } = await runSteps(bench, lines, '--json');
      expect(answers).toHaveLength(lines.length);
      for (const [i, [, text, wanted]] of given.entries()) {
        if (answers[i].status !== 'passed') continue;
        passes++;
        expect(wanted, `${lines.join('\n')}\nat line ${i + 1}`).toBe(text);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
  expect(passes).toBeGreaterThan(10);
});
