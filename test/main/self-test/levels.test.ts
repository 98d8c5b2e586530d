import { describe, expect, test } from 'vitest';
import { MODELS } from '../../../main/protocol/models';
import { planTest } from '../../../main/self-test/plan';
import { pass, useFakeClock } from '../../support/clock';
import { settled } from '../script/rig';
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

test.each(['connection', 'relays', 'loopback', 'manual'])(
  'every model has a %s script that compiles, and says what it leaves out',
  (level) => {
    for (const model of MODELS) {
      const { text } = planTest(model, level, new Map());
      expect(compileScript(text, model), model.name).not.toHaveProperty('errors');
      expect(text).toMatch(/^; Not tested:\n; - \w/m);
    }
  },
);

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
      'RPK0 RPK1 RPK2 RPK3 RPK PK RPA0 RPA1 RPA2 RPA3 RPA PA RE0 RE1 RE2 RE3 DB SB WD',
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
    const { verdict, summary, notTested, appendix } = await test();
    expect(verdict).toBe('trouble');
    expect(summary).toContain('“0020” came, but the reply to RPK is 4 bits');
    expect(notTested[0]).toMatch(/^Each query.*did not get through/);
    expect(appendix.map(({ title }) => title)).toEqual(['System', 'USB scan', 'Raw reports']);
    expect(appendix[2].text).toMatch(/RPK +01 52 50 4B 00 00 00 00\n.*01 30 30 32 30 00 00 00/);
  });

  test.each([73, 228])('only lists and opens an ADU%i, at any level', async (productId) => {
    const { sent, test } = await testRig(productId, 'loopback');
    const { summary, isUnchecked } = await test();
    expect([sent, isUnchecked]).toEqual([[], true]);
    expect(summary).toMatch(/^Only listing and opening were tried/);
  });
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
    for (let ms = 0; ms < 5200; ms += 230) {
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
  expect(summary).toMatch(/^No input followed its relay: check the wiring/);
  expect(summary).not.toContain('Faulty');
});

test('a welded contact is told from a dead one, and K4 goes with PB0', async () => {
  const summaryWith = async (kind) => {
    const { board, test } = await testRig(218, 'loopback');
    board.fault = { channel: 'K4', kind };
    return (await test()).summary;
  };
  expect(await summaryWith('contact welded')).toMatch(
    /^Faulty: K4 or PB0\. PB0 is high with K4 open/,
  );
  expect(await summaryWith('contact dead')).toMatch(/^Faulty: K4 or PB0\. PB0 stays low/);
});

test('an input that the operator cannot drive is not tested, rather than faulty', async () => {
  const { operate, test } = await testRig(200, 'manual');
  const result = await test((question) => !question.includes('PA2') && operate(question));
  expect(result.verdict).toBe('failed');
  expect(result.summary).not.toContain('Faulty');
  expect(result.notTested).toContain('PA2 and its counter: the operator did not drive it.');
});
