import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../support/folder';
import { benchWith } from './aductl';

describe('send -', () => {
  test('answers each line with one, as it comes, and goes on after an error', async () => {
    const { run, stdin, sent } = benchWith(200);
    const running = run('send', '-');
    stdin.write('\uFEFFSK3\r\n');
    await vi.waitFor(() => expect(sent).toEqual(['SK3']));
    stdin.end('RPK\n\nSK4\nPK');
    const { code, stdout } = await running;
    expect(stdout.split('\n')).toEqual([
      '',
      '1000',
      '',
      expect.stringMatching(/^error: .+/),
      '08',
      '',
    ]);
    expect(code).toBe(3);
  });

  test.each([
    ['little-endian, with a mark', Buffer.from('\uFEFFSK3\r\nPK\r\n', 'utf16le')],
    ['little-endian', Buffer.from('PK\n', 'utf16le')],
    ['big-endian', Buffer.from('SK3\nPK', 'utf16le').swap16()],
  ])('names UTF-16 as the cause, and sends none of it: %s', async (_, bytes) => {
    const { run, stdin, sent } = benchWith(200);
    stdin.end(bytes);
    const { code, stdout } = await run('send', '--raw', '-');
    expect(stdout).toMatch(/^(error: The input is UTF-16 text.*\n)+$/);
    expect([code, sent]).toEqual([2, []]);
  });

  test('with --json gives an object on each line', async () => {
    const { run, stdin } = benchWith(200);
    stdin.end('RPK0\nSK4\n');
    const lines = (await run('send', '--json', '-')).stdout.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { sent: 'RPK0', reply: '0', values: { K0: 0 } },
      { sent: 'SK4', error: { code: 'doubtful' } },
    ]);
  });

  test.each([
    ['interrupt', 130],
    ['unplug', 3],
  ])('does not wait for another line after %s', async (event, code) => {
    const bench = benchWith(200);
    bench.on('SK0', () => setTimeout(bench[event], 50));
    bench.stdin.write('SK0\n');
    expect((await bench.run('send', '-')).code).toBe(code);
  });
});

describe('run -', () => {
  test('reads a script in any encoding, warns, and keeps going when asked', async () => {
    const { run, stdin } = benchWith(200);
    stdin.end(Buffer.from('\uFEFFrepeat 3\r\nPK = 1\r\nend\r\nWD1\r\nraw X', 'utf16le'));
    const { code, stdout, stderr } = await run('run', '-', '--keep-going', '--json');
    expect([code, JSON.parse(stdout).lines[0]]).toMatchObject([
      1,
      { runs: 3, passes: 0, failures: 3, numbers: { least: 0, mean: 0, greatest: 0 } },
    ]);
    expect(stderr).toContain('standard input: line 5: warning:');
  });

  test('writes its CSV while it runs', async () => {
    const { run, stdin, interrupt } = benchWith(200);
    const file = path.join(scratchFolder(), 'run.csv');
    stdin.end('SK3\nRPK\nwait 60 min');
    const running = run('run', '-', '--csv', file);
    const row = /,RPK,done,1000,,.*,\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3},8,[\d.]+,,\r\n$/;
    await vi.waitFor(() => expect(fs.readFileSync(file, 'utf8')).toMatch(row), 10_000);
    interrupt();
    await running;
    expect(fs.readFileSync(file, 'utf8')).toContain('(verdict),stopped');
  });

  test('gives up on finally at its limit, and names what did not run', async () => {
    const { run, stdin, sent } = benchWith(200);
    stdin.end('SK0\nfinally\nwait 60 min\nRK0');
    const { code, stderr } = await run('run', '-', '--finally-limit', '0.05');
    expect([code, sent]).toEqual([3, ['SK0']]);
    expect(stderr).toContain('Not run: line 4 (RK0).');
  });
});

describe('a unit that is in use', () => {
  async function held() {
    const bench = benchWith(200);
    const link = await bench.bus.open((await bench.bus.list())[0], { report() {}, lost() {} });
    return { ...bench, release: () => link.close() };
  }

  test('is waited for, with no word however many tries it takes', async () => {
    const { run, release, bus } = await held();
    const [open, warn] = [vi.spyOn(bus, 'open'), vi.spyOn(process, 'emitWarning')];
    const running = run('send', '--wait', '60', 'PK');
    await vi.waitFor(() => expect(open.mock.calls.length).toBeGreaterThan(12), 10_000);
    await release();
    expect([await running, warn.mock.calls]).toEqual([{ code: 0, stdout: '00\n', stderr: '' }, []]);
  });

  test('ends with 3 after --wait, and leaves an older report as it was', async () => {
    const { run, stdin } = await held();
    const file = path.join(scratchFolder(), 'run.csv');
    fs.writeFileSync(file, 'older');
    stdin.end('PK');
    const { code, stderr } = await run('run', '-', '--wait', '0.05', '--csv', file);
    expect([code, fs.readFileSync(file, 'utf8')]).toEqual([3, 'older']);
    expect(stderr).toContain('in use');
  });

  test('is not waited for after Ctrl-C, and neither is a scan', async () => {
    const { run, interrupt, bus } = await held();
    setTimeout(interrupt, 50);
    expect((await run('send', '--wait', '3600', 'PK')).code).toBe(130);
    vi.spyOn(bus, 'list').mockReturnValue(new Promise(() => {}));
    expect((await run('list')).code).toBe(130);
  });
});

test("another program's replies are said to be there", async () => {
  const { run, on, unit } = benchWith(200);
  on('PK', () => unit.send(1, '00023'));
  expect((await run('send', 'PK')).stderr).toContain('another program, such as AduHidTest');
});

describe('rs232', () => {
  test('prints every line, and every byte as it came', async () => {
    const { run, unit } = benchWith(200);
    unit.peripheral = () =>
      ['21.5\xb0C\r\n', 'a\rb\r', '\n', 'OK'].forEach((text) => unit.sendRs232(text));
    expect((await run('rs232', 'v')).stdout).toBe('21.5\xb0C\na\rb\nOK\n');
  });

  test('reads escapes only when asked to', async () => {
    const { run, sent } = benchWith(200);
    await run('rs232', '--lines', '0', '\\xB0');
    await run('rs232', '--lines', '0', '--escapes', '\\xB0');
    expect((await run('rs232', '--escapes', '\\x00')).code).toBe(2);
    expect(sent).toEqual(['\\xB0\r', '\xb0\r']);
  });

  test('ends with 3 when lines are missing', async () => {
    const { run, unit } = benchWith(200);
    unit.peripheral = () => 'one\r';
    const stderr = expect.stringContaining('after 1 of 2 lines');
    const result = await run('rs232', '--lines', '2', '--timeout', '200', 'v');
    expect(result).toEqual({ code: 3, stdout: 'one\n', stderr });
  });
});

describe('--like', () => {
  test("gives a model another's commands in its own reports, marked as assumed", async () => {
    const { run, unit } = benchWith(228);
    const sizes = new Set();
    unit.on('write', (report) => sizes.add(report.length));
    const { stdout } = await run('send', '--like', '218', '--json', 'SK7', 'PK');
    expect(JSON.parse(stdout)).toMatchObject({
      unit: { model: 'ADU228', assumedLike: 'ADU218' },
      exchanges: [{ reply: null }, { reply: '128', values: { K7: 1 } }],
    });
    expect([...sizes]).toEqual([64]);
  });

  test('is marked in errors, reports and the reference', async () => {
    const { run, stdin } = benchWith(228);
    stdin.end('pulse K7 10 ms');
    expect((await run('send', '--like', '218', 'SK8')).stderr).toContain('ADU218 commands assumed');
    expect((await run('run', '--like', '218', '-')).stdout).toContain('ADU218 commands assumed');
    expect((await run('commands', '228', '--like', '218')).stdout).toMatch(/MKddd[^]*assumed/);
  });

  test.each([
    [200, '218', 'all known'],
    [228, '258', 'No command of the ADU258'],
    [228, 'relay', 'not a product id'],
  ])('is refused for an ADU%i like %s', async (productId, like, cause) => {
    const stderr = expect.stringContaining(cause);
    expect(await benchWith(productId).run('send', '--like', like, 'PK')).toMatchObject({
      code: 2,
      stderr,
    });
  });
});
