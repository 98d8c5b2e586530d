import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SimulatedBus } from '../../../main/simulator/bus';
import { aductl, benchWith } from './aductl';

describe('list', () => {
  test('prints a line for each unit, or JSON', async () => {
    const { run, bus } = benchWith(200);
    bus.plug(218, 'E02246');
    expect((await run('list')).stdout).toBe(
      'ADU200 A00222 (simulated)\nADU218 E02246 (simulated)\n',
    );
    expect(JSON.parse((await run('list', '--json')).stdout)[1]).toEqual({
      model: 'ADU218',
      productId: 218,
      serial: 'E02246',
      address: 'simulated-2',
      simulated: true,
    });
  });

  test('finding nothing is no error', async () => {
    const result = await aductl(['list', '--json'], { transport: new SimulatedBus() });
    expect(result).toEqual({ code: 0, stdout: '[]\n', stderr: '' });
  });
});

describe('send', () => {
  test('prints each reply and nothing else, never an old one', async () => {
    const { run, unit, sent } = benchWith(200);
    unit.send(1, '1111');
    const result = await run('send', 'sk3', 'RPK', 'PK');
    expect(result).toEqual({ code: 0, stdout: '1000\n08\n', stderr: '' });
    expect(sent).toEqual(['sk3', 'RPK', 'PK']);
  });

  test('checks every command before it sends one', async () => {
    const { run, sent } = benchWith(200);
    const { code, stdout, stderr } = await run('send', 'SK0', 'SK4', 'SPK11000');
    expect([code, stdout, sent]).toEqual([2, '', []]);
    expect(stderr).toMatch(/command 2: .*relays 0-3.*--raw.*\n.*command 3: .*at most 7/);
  });

  test('--raw sends an unknown command, but cuts none to fit', async () => {
    const { run, sent } = benchWith(200);
    expect((await run('send', '--raw', '--timeout', '10', 'SK4')).code).toBe(0);
    expect((await run('send', '--raw', 'SPK11000')).code).toBe(2);
    expect(sent).toEqual(['SK4']);
  });

  test('--json gives meanings and values', async () => {
    const { stdout } = await benchWith(200).run('send', '--json', 'SK3', 'RPK3');
    expect(JSON.parse(stdout).exchanges).toEqual([
      {
        sent: 'SK3',
        reply: null,
        meaning: null,
        values: {},
        roundTripMs: null,
        quality: null,
        number: null,
      },
      {
        sent: 'RPK3',
        reply: '1',
        meaning: 'K3 closed',
        values: { K3: 1 },
        roundTripMs: expect.any(Number),
        quality: 'good',
        number: 1,
      },
    ]);
  });

  test.each([
    ['m\r12.5 V\r>', 'good', 12.5],
    ['5.0\rOL\r', 'over-range', null],
    ['9.91E37\r', 'no-number', null],
    ['0xFF\r', 'no-number', null],
  ])('--json says what the reply %j is worth', async (reply, quality, number) => {
    const { run, unit } = benchWith(200);
    unit.peripheral = () => reply;
    const { stdout } = await run('rs232', '--json', 'm');
    expect(JSON.parse(stdout).exchanges).toMatchObject([{ quality, number }]);
  });

  test('--json marks an analog input that is over range', async () => {
    const { stdout } = await benchWith(100).run('send', '--json', 'RUN22');
    expect(JSON.parse(stdout).exchanges).toMatchObject([{ quality: 'over-range', number: null }]);
  });

  test('stops at a query that gets no reply', async () => {
    const { run, unit, sent } = benchWith(200);
    unit.isMute = true;
    const { code, stdout, stderr } = await run('send', '--timeout', '20', 'PK', 'SK0');
    expect([code, stdout, sent]).toEqual([3, '', ['PK']]);
    expect(stderr).toContain('Nothing came within 20 ms');
  });

  test('sends no more after Ctrl-C', async () => {
    const { run, on, interrupt, sent } = benchWith(200);
    on('SK0', interrupt);
    expect([(await run('send', 'SK0', 'SK1')).code, sent]).toEqual([130, ['SK0']]);
  });
});

describe('choosing a unit', () => {
  test.each([
    [[], 2, '', '2 units fit'],
    [['--serial', ' e02246'], 0, '000\n', ''],
    [['--product', '0xC8'], 0, '00\n', ''],
    [['--serial', 'Z99999'], 3, '', 'Attached: ADU200 A00222'],
    [['--serial', ''], 2, '', 'empty'],
    [['--product', 'relay'], 2, '', 'not a product id'],
    [['--serial', 'A00222', '--serial', 'E02246'], 2, '', 'one unit only'],
    [['--serial', 'A00222', '--product', '218'], 2, '', 'cannot be used with'],
  ])('%j exits with %i', async (flags, code, stdout, error) => {
    const { run, bus } = benchWith(200);
    bus.plug(218, 'E02246');
    const stderr = error && expect.stringContaining(error);
    expect(await run('send', ...flags, 'PK')).toEqual({ code, stdout, stderr });
  });

  test.each([
    ['--simulate send SK3 PK', 0, '08\n'],
    ['send SK3 PK --simulate', 0, '08\n'],
    ['send --simulate --product ADU218 SK3 PK', 0, '008\n'],
    ['send --simulate --serial s00218 PK', 0, '000\n'],
    ['send --simulate --serial A00222 SK3', 3, ''],
    ['send --simulate --product 72 SK3', 2, ''],
    ['list --simulate', 0, 'ADU200 S00200 (simulated)\n'],
  ])('%s leaves the attached unit alone', async (line, code, stdout) => {
    const { run, sent } = benchWith(200);
    expect(await run(...line.split(' '))).toMatchObject({ code, stdout });
    expect(sent).toEqual([]);
  });
});

describe('rs232', () => {
  test('adds CR, or the chosen terminator, and prints the reply as a line', async () => {
    const { run, unit, sent } = benchWith(200);
    unit.peripheral = () => '3702 0001\r';
    expect(await run('rs232', 'Rd')).toEqual({ code: 0, stdout: '3702 0001\n', stderr: '' });
    await run('rs232', '--terminator', 'crlf', '--', '-x');
    expect(sent).toEqual(['Rd\r', '-x\r\n']);
  });

  test('silence is no error, but half a reply is', async () => {
    const { run, unit } = benchWith(200);
    expect(await run('rs232', '--timeout', '20', 'x')).toEqual({ code: 0, stdout: '', stderr: '' });
    unit.peripheral = () => void unit.sendRs232('3702 00', { closingNul: false });
    const result = await run('rs232', '--timeout', '100', 'rd');
    expect(result).toMatchObject({ code: 3, stdout: '3702 00\n' });
  });

  test('is refused on a model with no port', async () => {
    expect((await benchWith(218).run('rs232', 'rd')).code).toBe(2);
  });
});

test('commands prints the 18 of the ADU200, and says when a list is incomplete', async () => {
  const { run } = benchWith(200);
  expect((await run('commands', 'adu200')).stdout.match(/^\w+/gm)).toHaveLength(18);
  expect((await run('commands', '222')).stdout).toContain('incomplete');
  const { complete, commands } = JSON.parse((await run('commands', '200', '--json')).stdout);
  expect(complete).toBe(true);
  expect(commands[0]).toMatchObject({ syntax: 'SKn', range: 'n = 0-3', reply: null });
});

test.each([
  '',
  'sned PK',
  'send',
  'send --jsno PK',
  'send --timeout 0 PK',
  'send --timeout 5s PK',
  'rs232 two words',
  'rs232 --terminator tab rd',
  'run script.adu --junit --json',
  'stream --seconds 1',
  'stream --seconds 0 --out x.csv',
  'commands 999',
])('“aductl %s” is bad usage', async (line) => {
  const { run, sent } = benchWith(200);
  const { code, stdout, stderr } = await run(...line.split(' ').filter(Boolean));
  expect([code, stdout, sent]).toEqual([2, '', []]);
  expect(stderr).toContain('aductl');
});

test('--version and --help go to standard output', async () => {
  const { run } = benchWith(200);
  const manifest = fs.readFileSync(path.join(import.meta.dirname, '../../../package.json'), 'utf8');
  const stdout = `${JSON.parse(manifest).version}\n`;
  expect(await run('--version')).toEqual({ code: 0, stdout, stderr: '' });
  const help = expect.stringContaining('--simulate');
  expect(await run('send', '--help')).toEqual({ code: 0, stdout: help, stderr: '' });
});
