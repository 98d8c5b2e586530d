import { describe, expect, test } from 'vitest';
import { MODELS } from '../../../main/protocol/models';
import { levelsOf, queriesOf } from '../../../main/self-test/levels';
import { planTest } from '../../../main/self-test/plan';
import { pass, useFakeClock } from '../../support/clock';
import { settled } from '../run/rig';
import { compileScript } from '../../support/compile';
import { testRig } from './rig';

useFakeClock();

const stateOf = ({ relays, settings, directions, outputs, inputs, highSpeedInput }) =>
  structuredClone({
    relays,
    settings,
    directions,
    outputs,
    counts: [...inputs, highSpeedInput].map(({ count }) => count),
  });

const rowsOf = (commands) => new Set(commands.map(({ row }) => row.syntax));

test.each(MODELS)(
  'each script of the $name asks each kind of query, and says what it leaves out',
  (model) => {
    for (const level of levelsOf(model)) {
      const { text } = planTest(model, level, new Map());
      expect(compileScript(text, model), level).not.toHaveProperty('errors');
      expect(text).toMatch(/^; Not tested:\n; - \w/m);
      const asked = queriesOf(model).filter((query) => text.includes(`\n${query.text} `));
      expect(rowsOf(asked), level).toEqual(rowsOf(queriesOf(model)));
    }
  },
);

test.each([
  ...[100, 200, 218, 222].map((productId) => [productId, 'relays', 150]),
  [100, 'loopback', 150],
  [200, 'loopback', 130],
  [218, 'loopback', 65],
])('an ADU%i passes %s within 15 s when it answers %i ms late', async (productId, level, ms) => {
  const { unit, test } = await testRig(productId, level);
  unit.replyDelayMs = ms;
  const start = Date.now();
  expect((await test()).verdict).toBe('passed');
  expect(Date.now() - start).toBeLessThan(14_700);
});

describe('Connection', () => {
  test.each([100, 200, 218, 222])('changes nothing on the ADU%i', async (productId) => {
    const { board, sent, test } = await testRig(productId, 'connection');
    Object.assign(board, { relays: 1, directions: 0b1100, outputs: 0b0001 });
    Object.assign(board.settings, { WD: productId === 222 ? 0 : 1, DB: 2 });
    for (const input of [...board.inputs, board.highSpeedInput]) input.count = 23;
    const before = stateOf(board);
    expect((await test()).verdict).toBe('passed');
    expect(stateOf(board)).toEqual(before);
    expect(
      sent.filter((text) => !/^(RP[KAB]\d?|P[KABIU]|RE.|R[UB]N\d\d|DB|SB|WD)$/.test(text)),
    ).toEqual([]);
  });

  test('asks every query of the ADU200 manual but RCx, and times it', async () => {
    const { sent, test } = await testRig(200, 'connection');
    const { summary } = await test();
    expect(sent.join(' ')).toBe(
      'RPK3 RPK PK RPA3 RPA PA RE3 DB SB WD RPK0 RPK1 RPK2 RPA0 RPA1 RPA2 RE0 RE1 RE2',
    );
    expect(summary).toContain('A query took 16.0 ms on average (16.0 to 16.0).');
  });

  test('passes an analog input that is over range, since its reply is in shape', async () => {
    const { board, test } = await testRig(100, 'connection');
    board.volts.fill(24);
    expect((await test()).verdict).toBe('passed');
  });

  test('does not pass a reply of the wrong shape, and keeps its bytes', async () => {
    const { unit, test } = await testRig(200, 'connection');
    const send = unit.send.bind(unit);
    unit.send = (id, text) => send(id, text === '0000' ? '0020' : text);
    const { verdict, summary, appendix } = await test();
    expect(verdict).toBe('trouble');
    expect(summary).toContain('“0020” came, but the reply to RPK is 4 bits');
    expect(appendix.map(({ title }) => title)).toEqual(['System', 'USB scan', 'Raw reports']);
    expect(appendix[2].text).toMatch(/RPK +01 52 50 4B 00 00 00 00\n.*01 30 30 32 30 00 00 00/);
  });

  test('reports each query that goes unanswered, and still tries the others', async () => {
    const { unit, sent, test } = await testRig(200, 'connection');
    const send = unit.send.bind(unit);
    unit.send = (id, text) => sent.at(-1) !== 'SB' && send(id, sent.at(-1) === 'PK' ? '0' : text);
    const { verdict, summary, lines, failures, notTested } = await test();
    expect([verdict, failures.map(({ source }) => source)]).toEqual([
      'trouble',
      ['PK matches "??"', 'SB matches "?"'],
    ]);
    expect(lines.filter(({ status }) => status === 'passed')).toHaveLength(17);
    expect(summary).toMatch(/^Error at line .* No reply of the right shape came to PK and SB\./);
    expect(notTested.join()).not.toContain('did not get through');
  });

  test('tells of a loss once', async () => {
    const { bus, unit, test } = await testRig(200, 'connection');
    setTimeout(() => bus.unplug(unit), 300);
    const { verdict, summary } = await test();
    expect([verdict, summary.match(/was lost/g).length]).toEqual(['trouble', 1]);
  });

  test.each([100, 200, 218])('tries each kind of query on a mute ADU%i in 15 s', async (id) => {
    const { unit, open, sent, test } = await testRig(id, 'connection');
    unit.isMute = true;
    const { verdict, durationMs, notTested } = await test();
    const asked = sent.map((text) => open.model.commands.get(text));
    expect(rowsOf(asked)).toEqual(rowsOf(queriesOf(open.model)));
    expect([verdict, durationMs < 14_000]).toEqual(['trouble', true]);
    expect(notTested[0]).toMatch(/^The other queries.*did not get through/);
  });

  test('ends in 15 s on a slow unit that leaves many queries unanswered', async () => {
    const { unit, sent, test } = await testRig(100, 'connection');
    unit.replyDelayMs = 150;
    unit.on('write', () => (unit.isMute = sent.length < 11));
    expect((await test()).durationMs).toBeLessThan(14_000);
  });

  test.each([73, 228])('only lists and opens an ADU%i', async (productId) => {
    const { sent, test } = await testRig(productId, 'connection');
    const { summary, isUnchecked } = await test();
    expect([sent, isUnchecked]).toEqual([[], true]);
    expect(summary).toMatch(/^Done, only listing and opening were tried/);
  });
});

test('a level that switches goes no further once the unit falls silent', async () => {
  const { unit, sent, test } = await testRig(200, 'relays');
  unit.on('write', () => (unit.isMute ||= sent.at(-1) === 'SK0'));
  expect((await test()).verdict).toBe('trouble');
  expect([sent.includes('SK1'), unit.board.relays]).toEqual([false, 0]);
});

test('no two relays are ever closed at once, which the supply of an ADU200 could not serve', async () => {
  const { unit, board, test } = await testRig(200, 'loopback');
  const seen = new Set();
  unit.on('write', () => seen.add(board.relays));
  await test();
  expect([...seen]).toEqual([0, 1, 2, 4, 8]);
});

test.each(['stop', 'allOff'])(
  'a %s at any moment leaves the relays open and the settings as found',
  async (how) => {
    for (let ms = 0; ms < 4600; ms += 230) {
      const { board, open, begin } = await testRig(200, 'loopback');
      board.relays = 0b0101;
      Object.assign(board.settings, { DB: 2, WD: 2 });
      const run = await begin();
      await pass(ms);
      const stopping = how === 'stop' ? run.stop() : open.allOff();
      const [{ verdict, notTested }] = await settled(Promise.all([run.finished, stopping]));
      expect([verdict, board.relays, board.settings]).toMatchObject([
        'stopped',
        0,
        { DB: 2, WD: 2 },
      ]);
      expect(notTested.join('\n')).toMatch(/^The watchdog, which.*did not get through/m);
    }
  },
  30_000,
);

test('missing wires are not blamed on the unit', async () => {
  const { board, test } = await testRig(218, 'loopback');
  board.isLoopedBack = false;
  const { verdict, summary } = await test();
  expect(verdict).toBe('failed');
  expect(summary).toMatch(/^Failed\. No input followed its relay: check the wiring/);
  expect(summary).not.toContain('Faulty');
});

test('a welded contact is told from a dead one, and K4 goes with PB0', async () => {
  const summaryWith = async (kind) => {
    const { board, test } = await testRig(218, 'loopback');
    board.fault = { channel: 'K4', kind };
    return (await test()).summary;
  };
  expect(await summaryWith('contact welded')).toMatch(
    /^Failed\. Faulty: K4 or PB0\. PB0 is high with K4 open/,
  );
  expect(await summaryWith('contact dead')).toMatch(/^Failed\. Faulty: K4 or PB0\. PB0 stays low/);
});
