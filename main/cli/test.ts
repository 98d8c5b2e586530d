import { requireLevel, type Level } from '../self-test/levels';
import { modelOf } from '../protocol/models';
import { testName } from '../self-test/plan';
import { prepareTest, writeTest } from '../self-test/prepare';
import type { Context } from './context';
import { EXIT } from './exit-codes';
import { runAndReport, type RunFlags } from './reported-run';
import { retireEarlierReports } from './unfinished-reports';

interface TestFlags extends RunFlags {
  relays?: boolean;
  loopback?: boolean;
  print?: boolean;
}

/** `aductl test`: runs a unit's built-in test, or prints the test's script. */
export async function test(context: Context, flags: TestFlags): Promise<number> {
  await retireEarlierReports(flags, 'aductl test');
  const info = await context.findUnit(flags);
  const model = modelOf(info.productId, info.like);
  const level: Level = flags.loopback ? 'loopback' : flags.relays ? 'relays' : 'connection';
  requireLevel(model, level);

  if (flags.print) {
    const { text } = await context.withUnit(info, flags, (unit) => writeTest(unit, level));
    context.terminal.stdout.write(text);
    return EXIT.done;
  }
  const name = testName(model, level);
  return runAndReport(context, { info, name }, { ...flags, keepGoing: true }, async (unit) => {
    const { script, begin } = await prepareTest(unit, level, context.transport);
    return { script, options: begin() };
  });
}
