import { expect, test } from 'vitest';
import { junitReport, textReport } from '../../../main/reports';
import { csvOf, htmlOf, openRig } from '../run/rig';

const REPORTS = [junitReport, csvOf, textReport, htmlOf];

async function failedRun() {
  const { start, unit } = await openRig();
  unit.peripheral = () => '=1+1,<&\x01\r';
  return start('PK = 0\nrs232 "\x02" = "x"\nSK0\nfinally\nMK0').finished;
}

test.each(REPORTS)('%o marks a simulated unit', async (report) => {
  expect(await report(await failedRun())).toContain('ADU200 S00200 (simulated)');
});

test('JUnit has a case for each line, and holds nothing that XML forbids', async () => {
  const xml = junitReport({ ...(await failedRun()), name: 'a&b\uFFFF\ud800.adu' });
  expect(xml).toMatch(/<testsuite .*tests="4" failures="1" errors="0" .*skipped="1"/);
  expect(xml).toMatch(/<testcase name="line 2: .*>\n *<failure message="Expected .*&#60;&#38;/);
  expect(xml).toMatch(/<testcase name="line 3: SK0".*>\n *<skipped /);
  const text = String.raw`(?:[^"<&\p{C}]|&#\d+;)*`;
  const value = `"${text}"`;
  const tag = new RegExp(
    String.raw`^ *<[/?]?[\w-]+(?: \w+=${value})*[/?]?>(?:${text}</[\w-]+>)?$`,
    'u',
  );
  for (const line of xml.trimEnd().split('\n')) expect(line).toMatch(tag);
});

test('JUnit does not show a stopped run as a pass', async () => {
  const run = (await openRig()).start('PK = 0', { paused: true });
  run.stop();
  expect(junitReport(await run.finished)).toContain('<error message="Stopped at line 1: Enough.');
});

test('JUnit fails a failed run whose lines are lost', async () => {
  const xml = junitReport({ ...(await failedRun()), lines: [] });
  expect(xml).toMatch(/failures="1".*>Failed at line 2: .*<\/failure>/s);
});

test.each(REPORTS)('%o shows all of a reply that passed', async (report) => {
  const { start, unit } = await openRig();
  unit.peripheral = () => 'OK\rFAULT\r';
  expect(await report(await start('rs232 "x" = OK').finished)).toContain('OK\\rFAULT');
});

test.each(REPORTS)('%o says that Keep going was on', async (report) => {
  const { start } = await openRig();
  expect(await report(await start('PK = 0', { keepsGoing: true }).finished)).toContain(
    'Keep going',
  );
  expect(await report(await start('PK = 0').finished)).not.toContain('Keep going');
});

test('a run with no check does not say that it passed', async () => {
  expect(await (await openRig()).start('SK0\nPK').finished).toMatchObject({
    verdict: 'passed',
    isUnchecked: true,
    summary: 'Done, nothing was checked. 2 steps ran.',
  });
});

test('CSV keeps a reply from being a formula, and ends with the verdict', async () => {
  const rows = (await csvOf(await failedRun())).split('\r\n');
  expect(rows[0]).toBe(
    '\uFEFFtime,unit,step,line,source,status,reply,volts,detail,local_time,number,duration_ms,round,item',
  );
  expect(rows[2]).toContain(`,failed,"'=1+1,<&‹01›‹CR›",`);
  expect(rows[4]).toContain(',(verdict),failed,');
});

test('CSV has every reading of a repeat, in volts too', async () => {
  const { start } = await openRig(100);
  const csv = await csvOf(await start('repeat 3\nRUN07\nend').finished);
  expect(csv.match(/,RUN07,done,34567,0\.010301\d*,/g)).toHaveLength(3);
});

test.each(REPORTS)('%o names the item', async (report) => {
  const { start } = await openRig();
  const result = await start('ask item "Scan"\nPK = 0', { item: 'SN-7', name: 'a.adu' }).finished;
  const place = {
    junitReport: /<testsuite name="SN-7: a.adu on .*<property name="item" value="SN-7"/s,
    csvOf: /\(verdict\).*,SN-7\r\n$/,
    textReport: /^SN-7: ADU200/,
    htmlOf: /<title>SN-7: a.adu on .*<h1>✓ Passed <span>SN-7</s,
  };
  expect(await report(result)).toMatch(place[report.name]);
});

test('the text report gives the start in UTC and in local time', async () => {
  const startedAt = new Date(2026, 2, 1, 14, 5, 7).getTime();
  expect(textReport({ ...(await failedRun()), startedAt })).toContain(
    `${new Date(startedAt).toISOString()} (2026-03-01 14:05:07 UTC`,
  );
});
