import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { controlsOf } from '../../../main/protocol/controls';
import { modelOf, MODELS } from '../../../main/protocol/models';
import { levelsOf } from '../../../main/self-test/levels';
import { faultsOf } from '../../../main/simulator/faults';
import { FIRMWARE } from '../../../main/simulator/firmware';
import { useFakeClock } from '../../support/clock';
import { marksOf, testRig } from './rig';

useFakeClock();

const WITH_CHANNELS = MODELS.filter((model) => controlsOf(model).length > 0).map(
  ({ data }) => data.productId,
);

const suspectsIn = ({ summary }) =>
  /^Failed\. Faulty: (.*?)\./.exec(summary)?.[1].split('; ') ?? [];
const nameOf = ({ channel }) => (channel === 'WD' ? 'the watchdog' : channel);

/** The words that the list of what was not tested must have, where the level cannot see the fault. */
function blindSpot(productId, level, { channel, kind }) {
  if (channel.startsWith('AN')) return 'read true';
  if (kind === 'output dead') return 'as outputs';
  const isWired = level === 'loopback';
  if (kind === 'coil bridged' && level === 'manual') return 'moves with another';
  if (/^co/.test(kind)) return isWired || level === 'manual' ? undefined : 'The contacts of';
  if (!/^[PC]/.test(channel) || level === 'manual') return;
  // The ADU100 has one relay, and so one wired input. What is bridged to it is not read.
  const isReached = isWired && (productId !== 100 || (/[0H]$/.test(channel) && kind !== 'bridged'));
  if (!isReached) return channel.startsWith('P') ? 'can follow a signal' : 'Counting and clearing';
}

describe.each(WITH_CHANNELS)('the ADU%i', (productId) => {
  const faults = faultsOf(FIRMWARE.get(productId));
  // Eight relays would show nothing new at the other levels.
  const isSmall = FIRMWARE.get(productId).relayCount < 8;
  const levels = levelsOf(modelOf(productId)).slice(1);
  const fullest = levels.includes('loopback') ? 'loopback' : 'relays';

  test.each(isSmall ? levels : [fullest])(
    'has every single fault named or listed as not tested, at the level %s',
    async (level) => {
      for (const fault of faults) {
        const rig = await testRig(productId, level);
        rig.board.fault = fault;
        const result = await rig.test();
        const about = `${fault.channel} ${fault.kind}: ${result.summary}`;
        const spot = blindSpot(productId, level, fault);
        const isBridge = fault.kind.endsWith('bridged');
        if (spot) {
          const listed = result.notTested.find((sentence) => sentence.includes(spot));
          expect(listed, about).toContain(isBridge ? spot : fault.channel);
          continue;
        }
        expect(result.verdict, about).toBe('failed');
        expect(marksOf(result, 'failed'), about).not.toEqual([]);
        if (level !== 'manual') expect(result.durationMs, about).toBeLessThan(15_000);
        if (isBridge) expect(result.summary, about).toContain(fault.channel);
        else expect(suspectsIn(result), about).toEqual([expect.stringContaining(nameOf(fault))]);
      }
    },
    120_000,
  );

  test('passes 100 times of 100 when sound, however it bounces and is found', async () => {
    // Each gap is shorter than the longest debounce, and the last edge comes within 45 ms.
    const bounces = fc
      .array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 9 })
      .filter((gaps) => gaps.length % 2 === 1)
      .map((gaps) => gaps.map((_, i) => gaps.slice(0, i + 1).reduce((a, b) => a + b)));
    const { relayCount, hasWatchdog, hasOutputs } = FIRMWARE.get(productId);
    const found = fc.record({
      bounceMs: bounces,
      relays: fc.nat(2 ** relayCount - 1),
      count: fc.nat(65535),
      settings: fc.record({
        DB: fc.nat(2),
        WD: fc.nat(hasWatchdog ? 3 : 0),
        PU: fc.nat(hasOutputs ? 1 : 0),
        SB: fc.nat(3),
      }),
    });
    for (const { bounceMs, relays, count, settings } of fc.sample(found, {
      seed: 19,
      numRuns: 100,
    })) {
      const { board, ...rig } = await testRig(productId, fullest);
      Object.assign(board, { bounceMs, relays });
      Object.assign(board.settings, settings);
      for (const input of board.inputs) input.count = count;
      const { verdict, summary, durationMs } = await rig.test();
      if (fullest === 'loopback') {
        const wired = board.inputs.slice(0, relayCount);
        expect(wired.map(({ count }) => count)).toEqual(wired.map(() => 0));
      }
      expect([verdict, board.relays, board.settings], summary).toEqual(['passed', 0, settings]);
      expect(durationMs).toBeLessThan(15_000);
      rig.unit.powerOff();
    }
  }, 120_000);
});
