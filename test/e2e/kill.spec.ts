// Kills the app and aductl at seeded moments. All that is over a second old must be on disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from './support/fixture';
import { launch } from './support/launch';

const SCRIPT = 'repeat 100000\nRPK0 = 0\nend\n';
const MAY_BE_LOST_MS = 1000;
/** In ms from the start of the run. The early ones catch the files being made. */
const MOMENTS = fc.sample(fc.noBias(fc.nat(2200)), { seed: 50, numRuns: 50 });

/** A round is mostly waiting, so several go at once. */
async function atEachMoment(lanes, round) {
  const [left, failures] = [[...MOMENTS], []];
  const follow = async (_, lane) => {
    while (left.length > 0 && failures.length === 0) {
      await round(left.pop(), lane).catch((error) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: lanes }, follow));
  if (failures.length > 0) throw failures[0];
}

/** Every line but a torn last one must be whole. */
const wholeLinesOf = (file) =>
  fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];

const itemsIn = (folder, pattern) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .sort()
    .flatMap((name) => wholeLinesOf(path.join(folder, name)).map((line) => JSON.parse(line)));

const ask = async ({ page }, name, payload = {}) => {
  const result = await page.evaluate(
    ([name, payload]) => window.adu[name](payload),
    [name, payload],
  );
  expect(result.problem).toBeUndefined();
  return result.value;
};

const started = [];
test.afterEach(() => Promise.all(started.splice(0).map((ui) => ui.quit())));

async function startApp(data) {
  const ui = await launch(data, ['--simulate']);
  started.push(ui);
  await ui.button('Show List').waitFor();
  return ui;
}

/** Gives the entries that the app had logged over a second before it was killed. */
async function runAndKill(ui, moment) {
  const pid = await ui.electron.evaluate(() => process.pid);
  const closed = once(ui.page, 'close');
  const unitId = await ask(ui, 'open', { selector: { by: 'serial', text: 'S00200' } });
  await ask(ui, 'editScript', { text: SCRIPT });
  await ask(ui, 'controlScript', { unitId, command: 'run' });
  await sleep(moment);
  const { rows } = await ask(ui, 'readLog', { unitId, filter: '', count: 1000 });
  process.kill(pid, 'SIGKILL');
  const limit = Date.now() - MAY_BE_LOST_MS;
  await closed;
  await ui.quit();
  return rows.filter(({ time, isEarlier }) => !isEarlier && time < limit);
}

test('the app, killed at 50 moments', async ({ folder }) => {
  test.setTimeout(900_000);
  // Xvfb resets whenever its last window goes, and turns away an app that starts just then.
  await startApp(path.join(folder, 'bystander'));
  /** For each lane, how many steps each of its runs must hold. Its next start opens them. */
  const due = [[], [], []];
  const dataOf = (lane) => path.join(folder, `lane-${lane}`);

  async function restart(lane) {
    const ui = await startApp(dataOf(lane));
    const { rows } = await ask(ui, 'listRuns', { filter: '', count: 50 });
    const { since = 0, steps = 0 } = due[lane].at(-1) ?? {};
    const run = rows.find(({ startedAt }) => startedAt >= since);
    expect(rows.filter(({ failure }) => !failure.startsWith('Cut short'))).toEqual([]);
    if (!run && steps === 0) return ui;
    const lines = { firstLine: 2, lastLine: 2 };
    const view = await ask(ui, 'readRun', { run: run.id, lines, withText: true });
    expect(view.text).toBe(SCRIPT);
    expect(view.lines[0]?.passes ?? 0).toBeGreaterThanOrEqual(steps);
    return ui;
  }

  await atEachMoment(due.length, async (moment, lane) => {
    const ui = await restart(lane);
    const since = Date.now();
    const old = await runAndKill(ui, moment);
    due[lane].push({
      since,
      steps: old.filter(({ direction }) => direction === 'Received').length,
    });
    const brief = ({ time, text, meaning }) => `${time} ${text} ${meaning}`;
    const kept = itemsIn(dataOf(lane), /\.jsonl$/).filter(
      ({ kind, time }) => kind && time >= since,
    );
    expect(kept.slice(0, old.length).map(brief), `at ${moment} ms`).toEqual(old.map(brief));
  });
  for (const lane of due.keys()) await restart(lane);
  expect(due.flat().filter(({ steps }) => steps > 0).length).toBeGreaterThan(15);
});

test('aductl run --csv, killed at 50 moments', async ({ folder }) => {
  test.setTimeout(300_000);
  const script = path.join(folder, 'soak.adu');
  // Its finally part earns a warning, which aductl prints just before the run starts.
  fs.writeFileSync(script, `${SCRIPT}finally\nWD1\nwait 2 s\n`);
  let count = 0;

  await atEachMoment(6, async (moment) => {
    const csv = path.join(folder, `${count++}.csv`);
    const words = ['out/cli/aductl.cjs', 'run', '--simulate', script, '--csv', csv];
    const child = spawn(process.execPath, words);
    const exited = once(child, 'exit');
    await once(child.stderr, 'data', { signal: AbortSignal.timeout(20_000) }).catch((error) => {
      child.kill('SIGKILL');
      throw error;
    });
    const startedAt = Date.now();
    await sleep(moment);
    child.kill('SIGKILL');
    const limit = Date.now() - MAY_BE_LOST_MS;
    expect((await exited)[1]).toBe('SIGKILL');

    const rows = wholeLinesOf(csv)
      .slice(1)
      .map((line) => line.split(','));
    expect(rows.map(([, , step]) => Number(step))).toEqual(rows.map((_, i) => i + 1));
    // Steps follow each other without a pause, so the last row says how far the file goes.
    const reach = rows.length > 0 ? Date.parse(rows.at(-1)[0]) : startedAt;
    expect(reach, `at ${moment} ms`).toBeGreaterThanOrEqual(limit);
  });
});
