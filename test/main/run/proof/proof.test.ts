import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useFakeClock } from '../../../support/clock';
import { faultsOf } from './oracle';
import { play } from './stage';
import { trial } from './trials';

const RUNS = Number(process.env.PROOF_RUNS ?? 4000);
const SEED = Number(process.env.PROOF_SEED ?? 200);

useFakeClock();

test(
  'each step runs in its turn, and gets the verdict that the unit earned',
  { timeout: RUNS * 75 },
  async () => {
    const counts = {};
    const count = (key) => (counts[key] = (counts[key] ?? 0) + 1);
    const isEarned = fc.asyncProperty(trial, async (trial) => {
      const run = await play(trial);
      const faults = faultsOf(trial, run);
      if (faults.length > 0) throw new Error([trial.text, ...faults].join('\n'));
      count(`run ${run.result.verdict}`);
      for (const { line, kind, check, withinMs } of trial.steps) {
        const { status } = run.result.lines.find((result) => result.line === line);
        count(`${withinMs ? 'until ' : ''}${kind} ${status}`);
        if (check) count(`${check.kind} ${status}`);
      }
    });
    await fc.assert(isEarned, { seed: SEED, numRuns: RUNS });

    // Each kind of step must both pass and fail often, or the trials prove little.
    expect(counts['run passed']).toBeGreaterThan(RUNS / 5);
    const steps = ['input', 'ask', 'listen'].flatMap((kind) => [kind, `until ${kind}`]);
    const wanted = [...steps, 'number', 'unit', 'reads', 'text']
      .flatMap((kind) => [`${kind} passed`, `${kind} failed`])
      .concat('pulse done', 'pulse failed', 'run stopped', 'run trouble');
    expect(wanted.filter((key) => !(counts[key] > RUNS / 100))).toEqual([]);
  },
);
