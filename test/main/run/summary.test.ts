import { expect, test } from 'vitest';
import { finish, pass, useFakeClock } from '../../support/clock';
import { timedRig } from './timed-rig';

useFakeClock();

test('one missed reply is an error of the bench, in its round', async () => {
  const { start, unit } = await timedRig();
  const onStep = ({ round }) => round === 5 && (unit.replyDelayMs = 60_000);
  const run = start('repeat 20\nPK = 0\nend\nfinally\nMK0', { onStep });
  const { verdict, summary, account } = await finish(run.finished);
  expect(verdict).toBe('trouble');
  expect(summary).toMatch(
    /^Error in round 6 of 20: .* \(line 2\)\. 7 of 21 steps ran\. Clean-up fin/,
  );
  expect(account).toMatchObject({ extent: 'in round 6 of 20', line: 2, warnings: [] });
});

test('a check that failed late has its lateness in the details, and not in the cause', async () => {
  const run = (await timedRig()).start('SK0\nwait 1 ms\nRPK0 = 0');
  const { account, failures } = await finish(run.finished);
  expect(failures[0].detail).toMatch(/ms late\)$/);
  expect(account.cause).not.toContain('late');
  expect(account.details.join(' ')).toContain('1 step went out late');
});

test.each([
  ['in a wait', 'repeat 5\nwait 100 ms\nend', 3],
  ['in an inner repeat', 'repeat 5\nrepeat 2\nwait 50 ms\nend\nend', 3],
  ['between paced rounds', 'repeat 5 every 100 ms\nSK0\nend', 4],
  ['in a pulse, which is counted', 'repeat 5\npulse K0 100 ms\nend', 3],
])('a stop %s names its round', async (_, text, round) => {
  const run = (await timedRig()).start(text);
  await pass(260);
  run.stop();
  expect((await finish(run.finished)).summary).toMatch(
    new RegExp(`^Stopped in round ${round} of 5: Enough`),
  );
});

test('the verdict comes first, whatever happened first', async () => {
  const { start, bus, unit } = await timedRig();
  const run = start('PK = 1\nwait 1 s', { keepsGoing: true });
  await pass(100);
  bus.unplug(unit);
  expect((await finish(run.finished)).summary).toMatch(
    /^Error at line 2: The connection was lost\. Failed at line 1: /,
  );
});

test('missed times are details, apart from the cause', async () => {
  const { account } = await (await timedRig()).run('SK0\nwait 1 ms\nRK0\nPK = 0');
  expect(account).toEqual({
    cause: '1 check in 4 steps.',
    warnings: [],
    details: [expect.stringContaining('1 step went out late')],
  });
});
