import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { noteEntry } from '../../../main/workspace/log/entry';
import { logAsScript } from '../../../main/workspace/log/as-script';
import { exportLog } from '../../../main/workspace/log/export';
import { Log } from '../../../main/workspace/log/log';
import { pass, useFakeClock } from '../../support/clock';
import { openUnit } from '../../support/application';

useFakeClock();

async function exported({ log, unit }, format, filter = '') {
  let text = '';
  for await (const piece of exportLog(log, unit.info, format, filter)) text += piece;
  return text;
}

test('a page is always that of a plain list of the latest entries', () => {
  const word = fc.constantFrom('ab', 'bc', 'cd');
  const step = fc.oneof(
    { weight: 10, arbitrary: fc.record({ add: word }) },
    {
      weight: 5,
      arbitrary: fc.record({
        filter: fc.constantFrom('', 'B', 'cd'),
        start: fc.option(fc.nat(9), { nil: undefined }),
      }),
    },
    { weight: 1, arbitrary: fc.constant({ clear: true }) },
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      const log = new Log(8);
      let all = [];
      steps.forEach(({ add, clear, filter, start }, number) => {
        if (add) {
          log.add(noteEntry(`${add} ${number}`, false));
          all.push(`${add} ${number}`);
        } else if (clear) {
          log.clear();
          all = [];
        } else {
          const kept = all.slice(-8).filter((text) => text.includes(filter.toLowerCase()));
          const expected = start < kept.length - 3 ? kept.slice(start, start + 3) : kept.slice(-3);
          const { total, rows } = log.page(filter, 3, start);
          expect([total, rows.map(({ meaning }) => meaning)]).toEqual([kept.length, expected]);
          expect(log.summary.droppedCount).toBe(Math.max(all.length - 8, 0));
        }
      });
    }),
    { seed: 200, numRuns: 200 },
  );
});

test('an exchange is logged with its meaning, round trip and reports', async () => {
  const { send, logged } = await openUnit();
  await send('SK3');
  await send('RPK');
  expect(logged().slice(1)).toMatchObject([
    { pipe: 'Device', direction: 'Sent', text: 'SK3', reports: '01 53 4B 33 00 00 00 00' },
    { direction: 'Sent', text: 'RPK' },
    { direction: 'Received', text: '1000', meaning: 'K3 closed, K0-K2 open', roundTripMs: 16 },
  ]);
});

test.each([
  ['rpk', ['RPK', '0000']],
  ['k0-k3 0000', ['RPK', '0000']],
  ['rk2', ['RK2']],
  ['received', ['0000', '00']],
  ['sent rpk', ['RPK']],
])('the filter %j keeps a reply with its own query, in an export too', async (filter, texts) => {
  const { start, send, unit, workspace } = await openUnit();
  unit.replyDelayMs = 200;
  void start('send', { message: { pipe: 'device', text: 'RPK', unchecked: false } });
  await pass(50);
  await send('RK2');
  await send('PA');
  expect(workspace.log.page(filter, 10).rows.map(({ text }) => text)).toEqual(texts);
  const rows = (await exported(workspace, 'csv', filter)).trim().split('\r\n').slice(2);
  expect(rows.map((row) => row.split(',')[4])).toEqual(texts);
});

test.each([
  ['14:05', ['a', 'b']],
  ['14:05:07.250', ['a']],
  ['2026-03-10', ['c']],
  ['05', []],
])('the filter %j finds the local time or date', (filter, meanings) => {
  const log = new Log();
  const times = { a: '09T14:05:07.250', b: '09T14:05:30', c: '10T09:00:00' };
  for (const [meaning, time] of Object.entries(times)) {
    log.add({ ...noteEntry(meaning, false), time: new Date(`2026-03-${time}`).getTime() });
  }
  expect(log.page(filter, 10).rows.map(({ meaning }) => meaning)).toEqual(meanings);
});

test('faults are logged as what they are', async () => {
  const { send, unit, logged } = await openUnit();
  unit.send(9, 'x');
  unit.send(1, '07');
  await pass(200);
  unit.replyDelayMs = 700;
  setTimeout(() => unit.send(1, '7'), 100);
  await send('PK');
  await pass(500);
  expect(
    logged()
      .filter(({ isFault }) => isFault)
      .map(({ meaning }) => meaning),
  ).toEqual([
    'Unknown report id 9',
    'Arrived unasked',
    expect.stringContaining('meant for another program, such as AduHidTest'),
    'Not a valid reply to PK',
    expect.stringContaining('“7” came, but the reply to PK is 2 digits'),
    'Late reply to PK. K0-K3 open',
  ]);
});

test("an export keeps a device's text as text, one entry a line", async () => {
  const { unit, workspace } = await openUnit();
  unit.sendRs232('=cmd,"x"\r\n');
  await pass(200);
  const csv = (await exported(workspace, 'csv', 'rs232')).split('\r\n');
  expect(csv).toHaveLength(4);
  expect(csv[1]).toContain('Only entries with: rs232');
  expect(csv[2]).toMatch(
    /^\d{4}-\S+\.\d{3}Z,ADU200 A00222 \(simulated\),RS232,Received,"'=cmd,""x""‹CR›‹LF›",/,
  );
  expect((await exported(workspace, 'text')).trim().split('\n')).toHaveLength(3);
});

test('a script from the log has what was done by hand, and no polling', async () => {
  const { send, call, workspace } = await openUnit();
  expect(() => logAsScript(workspace.log, workspace.unit.info)).toThrow('no commands');
  await call('setLive', { changes: { isOn: true, isLogged: true } });
  await send('SK3');
  await send('PK');
  await pass(1000);
  const steps = logAsScript(workspace.log, workspace.unit.info)
    .split('\n')
    .map((line) => line.replace(/;.*/, '').trim());
  expect(steps.filter((step) => step && !step.startsWith('wait'))).toEqual(['SK3', 'PK = 08']);
});

test('a script from the log keeps Reply lines, and passes on an instrument that pauses', async () => {
  const { call, runScript, unit, view, workspace } = await openUnit();
  unit.peripheral = (text) => {
    if (!text.startsWith('list')) return;
    setTimeout(() => unit.sendRs232('two\r'), 300);
    return 'one\r';
  };
  await call('send', { message: { pipe: 'rs232', text: 'go', terminator: 'CR', lines: 0 } });
  await call('send', { message: { pipe: 'rs232', text: 'list', terminator: 'LF', lines: 2 } });
  const script = logAsScript(workspace.log, workspace.unit.info);
  expect(script).toContain('\nrs232 "go" lines 0\nrs232 "list" LF lines 2 = "one\\rtwo"\n');
  await runScript(script);
  await pass(3000);
  expect(view().run.verdict.kind).toBe('passed');
});

test('the CSV ends with a local time, and a number where the reply is one', async () => {
  const { send, unit, workspace } = await openUnit();
  await send('SK3');
  await send('RPK');
  for (const text of ['-1.5E+01 V\r', '12,5\r', '1234567']) {
    unit.send(2, text.slice(0, 7));
    if (text.length > 7) unit.send(2, text.slice(7));
    await pass(2000);
  }
  const [header, ...rows] = (await exported(workspace, 'csv')).trim().split('\r\n');
  expect(header).toBe(
    'time,unit,pipe,direction,text,meaning,round_trip_ms,reports,local_time,number',
  );
  const ends = rows.map((row) => /,\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3},(.*)$/.exec(row)[1]);
  expect(ends).toEqual(['', '', '', '8', '-15', '', '']);
});

test('the CSV has the number that a script read, and none for an overload', async () => {
  const { runScript, unit, workspace } = await openUnit();
  unit.peripheral = (text) => (text.startsWith('SI') ? 'S S     12.34 g\r' : '+9.9E+37\r');
  await runScript('rs232 "SI" reads "S S # g" in 12..13\nrs232 "m"');
  await pass(2000);
  const rows = (await exported(workspace, 'csv')).split('\r\n');
  const received = rows.filter((row) => row.includes(',Received,'));
  expect(received.map((row) => row.split(',').at(-1))).toEqual(['12.34', '']);
});

test('an older log is exported with its numbers, but for those over range', async () => {
  const log = new Log();
  const older = { ...noteEntry('', false), kind: 'reply', isEarlier: true } as const;
  const meaning = 'over range (10 V or beyond) on AN2';
  log.add({ ...older, pipe: 'rs232', text: '1.5 V\r' });
  log.add({ ...older, pipe: 'device', text: '65535', number: 65535, meaning });
  const csv = await exported({ log, unit: { info: { productId: 100 } } }, 'csv');
  expect(csv).toMatch(/,1\.5\r\n.*,\r\n$/);
});

describe('a long log', () => {
  function longLog() {
    vi.useRealTimers();
    const log = new Log();
    for (let i = 0; i < 100_000; i++) log.add(noteEntry(`entry ${i}`, false));
    return log;
  }

  test.each([
    ['filtered', (log) => log.read('99999', 10).then(({ rows }) => rows[0].meaning)],
    ['exported', (log) => exported({ log, unit: { info: { productId: 200 } } }, 'csv', '99999')],
  ])('lets the event loop turn while it is %s', async (_, work) => {
    const log = longLog();
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    expect(await work(log)).toContain('entry 99999');
    expect(hasTurned).toBe(true);
  });

  test('answers every search for the filter that was typed last', async () => {
    const log = longLog();
    const pages = await Promise.all(['1', '12', '12345'].map((filter) => log.read(filter, 10)));
    expect(pages.map(({ total }) => total)).toEqual([1, 1, 1]);
  });
});

test('earlier entries do not come back to a log that has been cleared', () => {
  const log = new Log();
  log.add(noteEntry('Opened', false));
  log.clear();
  log.restore([noteEntry('Yesterday', false)]);
  expect(log.entries()).toEqual([]);
});
