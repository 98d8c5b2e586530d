import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plot } from '../../../main/reports/plot';
import { Tracer } from '../../../main/run/trace';
import { scratchFolder } from '../../support/folder';
import { benchWith } from '../cli/aductl';
import { htmlOf, openRig } from '../run/rig';

const pathOf = (svg, name) => new RegExp(`class="${name}" d="([^"]*)`).exec(svg)?.[1];
const heightsOf = (d) => [...d.matchAll(/\d+ (\d+)/g)].map(([, y]) => Number(y));

test('it goes from the verdict to the failures to the script, and ends with the appendix', async () => {
  const { start } = await openRig();
  const conclude = () => ({ notTested: ['Loads.'], appendix: [{ title: 'USB', text: 'a  b' }] });
  const about = { name: 'a.adu', operator: 'Bench 2', note: 'Lot 7', isEdited: true, conclude };
  const text = '; Why\nrepeat 2\n  PK = 0 ; twice\nend\nPK = 1\nSK0';
  const html = await htmlOf(await start(text, about).finished);
  const parts = [
    ...['<h1>✗ Failed', 'a.adu (edited)', 'ADU Console ', 'Bench 2', 'Lot 7'],
    ...['was simulated', 'changed from a.adu', 'Failures: 1', '<li>Loads.', '; Why'],
    ...['  PK = 0 ; twice', '2 passed, 0 failed', '<svg', 'SK0</code><td>Not run', '<pre>a  b'],
  ];
  const places = parts.map((part) => html.indexOf(part, html.indexOf('<body>')));
  expect(places).toEqual(places.filter((place) => place > 0).toSorted((a, b) => a - b));
  expect(html.match(/<svg/g)).toHaveLength(1);
});

test('a run with no check is not headed Passed', async () => {
  expect(await htmlOf(await (await openRig()).start('SK0').finished)).toContain('<h1>• Done');
});

test('a run in trouble is headed as an error, and has no empty column', async () => {
  const { start, unit } = await openRig(200, { timeoutMs: 10 });
  unit.isMute = true;
  const html = await htmlOf(await start('PK').finished);
  expect(html).toContain('<h1>! Error');
  expect(html).not.toMatch(/>(Round|Reply)</);
});

test.each([
  ['; Board rev C.\n; Wire K0 to J1.\nPK', 'Board rev C'],
  ['\r\n# =====\r\n# Soak of the\r\n# pump drive\r\n# Lot 7\r\nPK', 'Soak of the pump drive'],
  ['PK ; Not a title\n; Nor this', 'a.adu'],
])('the opening comment of %j gives the title', async (text, title) => {
  const result = await (await openRig()).start(text, { name: 'a.adu' }).finished;
  expect(await htmlOf(result)).toContain(`<title>${title} on ADU200`);
});

test('a soak gives the rounds that ran to their end', async () => {
  const { start, unit } = await openRig();
  let count = 0;
  unit.on('write', () => (unit.board.relays = Number(++count > 11)));
  const result = await start('repeat 20\nrepeat 2\nPK = 0\nend\nwait 1 ms\nend').finished;
  expect(await htmlOf(result)).toContain('<dt>Rounds<dd>5 of 20 ran');
});

test('a wait until is plotted by its time, against its limit', async () => {
  const { start } = await openRig();
  const result = await start('repeat 3\nwait until RPK0 = 0 within 9 s\nend').finished;
  const [{ trace, times }] = result.lines;
  expect(Math.max(...trace.columns.map(({ greatest }) => greatest))).toBe(times.greatest);
  expect(await htmlOf(result)).toMatch(/aria-label="Times from .*≤ 9000 ms/);
});

test('text from a user or a device stays text', async () => {
  const bad = '"></style></title><script src=x>\u202e';
  const { start, unit } = await openRig();
  unit.peripheral = () => '<img src=x>\r';
  const conclude = () => ({ notTested: [bad], appendix: [{ title: bad, text: bad }] });
  const about = { name: bad, operator: bad, note: bad, isEdited: true, conclude };
  const result = await start(`; ${bad}\nrs232 "a" = OK ; ${bad}`, about).finished;
  const html = await htmlOf({ ...result, item: bad, unit: { ...result.unit, serial: bad } });
  expect(html).not.toMatch(/<script|<img|\u202e/);
  expect(html.match(/<\/(style|title)>/g)).toHaveLength(2);
});

describe('a plot', () => {
  function plotOf(count, valueAt, limits = [], timeAt = (i) => i * 16) {
    const tracer = new Tracer({ startedAt: timeAt(0), limits });
    for (let i = 0; i < count; i++) {
      const value = valueAt(i);
      tracer.add(timeAt(i), value, value === undefined || value > (limits[0]?.value ?? Infinity));
    }
    expect(tracer.trace.columns.length).toBeLessThanOrEqual(300);
    return plot(tracer.trace, 40).source;
  }

  test('shows one stray reading in a million, however far off the limit is', () => {
    const svg = plotOf(1e6, (i) => (i === 654_321 ? 5.001 : 5), [{ sign: '<', value: 1000 }]);
    const heights = heightsOf(pathOf(svg, 'readings'));
    expect(heights.filter((y) => y < Math.max(...heights) - 50)).toHaveLength(1);
    expect(svg).toContain('1000 ↑');
  });

  test('has the least and the greatest of any readings, even if the clock jumps', () => {
    const readings = fc.array(fc.tuple(fc.integer(), fc.nat(1e12)), { minLength: 2 });
    const holds = (all) => {
      const values = all.map(([value]) => value % 1e6);
      const svg = plotOf(
        all.length,
        (i) => values[i],
        [],
        (i) => all[i][1],
      );
      expect(svg).toContain(`from ${Math.min(...values)} to ${Math.max(...values)}"`);
      expect(svg).not.toMatch(/NaN|Infinity/);
    };
    fc.assert(fc.property(readings, holds), { seed: 1 });
  });

  test('marks a failure above its limit, and one with no number', () => {
    const svg = plotOf(5, (i) => [1, 9, 1, undefined, 1][i], [{ sign: '<=', value: 5 }]);
    expect(pathOf(svg, 'band').match(/M/g)).toHaveLength(2);
    const dots = heightsOf(pathOf(svg, 'outside'));
    expect(dots).toHaveLength(1);
    expect(dots[0]).toBeLessThan(heightsOf(pathOf(svg, 'limit'))[0]);
  });

  test('marks an overload that no check was looking for', async () => {
    const { start, unit } = await openRig();
    const replies = ['1.5\r', 'OL\r', '1.6\r'];
    unit.peripheral = () => replies.shift();
    const html = await htmlOf(await start('repeat 3\nrs232 "m" lines 1\nend').finished);
    expect(pathOf(html, 'band').match(/M/g)).toHaveLength(1);
  });

  test('of an analog input has its limits in volts', async () => {
    const { start } = await openRig(100);
    const text = 'repeat 2\nRUN07 in 10..10.5 mV\nend';
    expect(await htmlOf(await start(text).finished)).toMatch(/number \(V\).*≤ 0.0105 V.*≥ 0.01 V/);
  });
});

describe('it is under 1 MB', () => {
  const columns = Array.from({ length: 300 }, (_, at) => {
    return { at, least: -at, greatest: at, hasFailure: true };
  });

  /** Of a script whose every line has read numbers. `about` gives what is different for a line. */
  async function reportOf(count, about, more = {}) {
    const { start } = await openRig(200, { timeoutMs: 60_000 });
    const result = await start('repeat 2\nPK = 0\nend').finished;
    const [plotted] = result.lines;
    const lines = Array.from({ length: count }, (_, i) => {
      return { ...plotted, line: i + 1, trace: { ...plotted.trace, columns }, ...about(i + 1) };
    });
    const html = await htmlOf({ ...result, text: 'PK = 0\n'.repeat(count), lines, ...more });
    expect(Buffer.byteLength(html)).toBeLessThan(1e6);
    return html;
  }

  test.each(['x', '"', '€'])('with the longest list of failures, all made of %s', async (mark) => {
    const detail = mark.repeat(5000);
    const failures = Array(1000).fill({ line: 1, time: 0, round: 999_999, reply: detail, detail });
    const more = { failures, failureCount: 1e6, summary: detail.repeat(100) };
    const html = await reportOf(500, () => ({ status: 'failed', detail }), more);
    expect(html).toMatch(/Not listed: 999,000 failures.*Not plotted: \d+ lines/s);
    expect(html.match(/<td>999,999/g)).toHaveLength(1000);
  });

  test('with 20,000 lines, and has the failed ones, their plots, and word of the rest', async () => {
    const html = await reportOf(20_000, (line) => line % 5000 === 0 && { status: 'failed' });
    const shown = html.match(/<tr class="(passed|failed)/g).length;
    expect(html.match(/<tr class="failed plotted"><td>\d+/g)).toHaveLength(4);
    expect(html.match(/<svg/g)).toHaveLength(200);
    expect(html).toContain(`${(20_000 - shown).toLocaleString('en')} lines, of which none failed`);
    expect(html).toContain(`Not shown: lines ${shown - 3} to 4999.`);
    expect(html).toContain('Not shown: lines 15001 to 19999.');
  });

  test('with more failed lines than fit, and then plots none that passed', async () => {
    const about = (line) => line % 2 === 0 && { status: 'failed', trace: undefined };
    const html = await reportOf(20_000, about);
    const hidden = 10_000 - html.match(/<tr class="failed/g).length;
    expect(html).toContain(`of which ${hidden.toLocaleString('en')} failed`);
    expect(html).not.toContain('<svg');
  });
});

test('a line that fails is plotted, however many lines read numbers before it', async () => {
  const text = `repeat 2\n${'PK = 0\n'.repeat(1100)}PK = 1\nend`;
  const { start } = await openRig(200, { timeoutMs: 60_000 });
  const html = await htmlOf(await start(text, { keepsGoing: true }).finished);
  expect(html).toContain('<tr class="failed plotted"><td>1102');
  expect(html).not.toContain('Not shown');
});

test('aductl saves it, and finds out beforehand if it cannot', async () => {
  const folder = scratchFolder();
  const file = (name) => path.join(folder, name);
  fs.writeFileSync(file('a.adu'), 'SK0 ; close it');
  const { run, sent } = benchWith(200);
  expect((await run('run', file('a.adu'), '--html', file('a.adu/a.html'))).code).toBe(2);
  expect(sent).toEqual([]);
  expect((await run('run', file('a.adu'), '--html', file('a.html'), '--note', 'Lot 7')).code).toBe(
    0,
  );
  expect(fs.readFileSync(file('a.html'), 'utf8')).toMatch(/Lot 7.*SK0 ; close it/s);
});
