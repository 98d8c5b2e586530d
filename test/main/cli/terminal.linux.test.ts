import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { builtAductl } from './built';

const [CTRL_C, CTRL_Q, CTRL_S] = ['\x03', '\x11', '\x13'];
const folder = builtAductl();

// In the place of node-hid: an ADU200 that reads as all open, and notes each command in ./sent.
const STAND_IN = `
const { EventEmitter } = require('node:events');
const { appendFile } = require('node:fs/promises');
class Device extends EventEmitter {
  async write(report) {
    const command = report.toString('latin1', 1).replace(/\\0+$/, '');
    await appendFile('sent', command + ' ');
    const reply = { PK: '00', RPK: '0000' }[command];
    if (reply) setImmediate(() => this.emit('data', Buffer.from(('\\x01' + reply).padEnd(8, '\\0'))));
  }
  async close() {}
}
exports.setDriverType = () => undefined;
exports.devicesAsync = async () => [{ path: process.cwd(), productId: 200, serialNumber: 'A00222' }];
exports.HIDAsync = { open: async () => new Device() };`;

const SCRIPTS = {
  'hold.adu': 'SK0\nwait 60 s\nfinally\nRK0',
  'pulse.adu': 'pulse K0 500 ms\nSK1',
  'failing.adu': 'SK0\nwait 60 s\nfinally\nPK = 1',
  'slow.adu': 'SK0\nwait 60 s\nfinally\nwait 60 s',
  'long.adu': 'repeat 3000\nPK\nend\nSK0\nwait 60 s\nfinally\nRK0',
};

beforeAll(() => {
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.writeFileSync(path.join(folder, 'node_modules/node-hid.js'), STAND_IN);
  fs.symlinkSync('aductl.cjs', path.join(folder, 'aductl'));
});

/** Runs a line of bash on a pseudo-terminal, in a folder of its own. */
function onTerminal(line, { isInteractive = false } = {}) {
  const cwd = fs.mkdtempSync(path.join(folder, 'run-'));
  for (const [name, text] of Object.entries(SCRIPTS)) fs.writeFileSync(path.join(cwd, name), text);
  execFileSync('mkfifo', ['fifo'], { cwd });
  const PATH = [folder, path.dirname(process.execPath), process.env.PATH].join(':');
  const bash = ['bash', '--norc', ...(isInteractive ? ['-i'] : []), '-c', line];
  const child = spawn('python3', [path.join(import.meta.dirname, 'terminal.py'), ...bash], {
    cwd,
    env: { ...process.env, PATH },
  });
  let [shown, told] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (shown += text));
  child.stderr.on('data', (text) => (told += text));
  const kill = (signal) => process.kill(parseInt(told), signal);
  onTestFinished(() => child.exitCode === null && kill('SIGKILL'));

  const read = (name) => fs.readFileSync(path.join(cwd, name), { encoding: 'utf8', flag: 'a+' });
  return {
    read,
    kill,
    shown: () => shown,
    type: (keys) => child.stdin.write(`${JSON.stringify(keys)}\n`),
    hangUp: () => child.stdin.write('null\n'),
    untilSent: (commands) =>
      expect.poll(() => read('sent'), { timeout: 25_000 }).toContain(commands),
    /** An exit code, or a signal's name. */
    ending: once(child, 'close').then(() => told.split('\n')[1]),
  };
}

describe('Ctrl-C', () => {
  test.each([
    ['in a shell script', 'aductl run hold.adu', 'SK0 RK0 '],
    ['at a prompt', 'aductl run hold.adu', 'SK0 RK0 '],
    ['though finally fails', 'aductl run failing.adu', 'SK0 PK '],
    ['with only stdin on the terminal', 'aductl run hold.adu >out 2>&1', 'SK0 RK0 '],
    ['with only stdout on it', 'aductl run hold.adu </dev/null 2>out', 'SK0 RK0 '],
    ['with only stderr on it', 'aductl run hold.adu </dev/null >out', 'SK0 RK0 '],
    ['of send -', 'aductl send -', 'SK0 '],
    ['of send', 'aductl send --timeout 60000 SK0 PA SK1', 'SK0 PA '],
    ['of rs232', 'aductl rs232 --timeout 60000 --terminator none SK0', 'SK0 '],
  ])('ends a loop %s', async (where, command, sent) => {
    const isInteractive = where === 'at a prompt';
    const shell = onTerminal(`for i in 1 2 3; do ${command}; done; echo next`, { isInteractive });
    shell.type('SK0\n');
    await shell.untilSent(command.includes('PA') ? 'PA' : 'SK0');
    shell.type(CTRL_C);
    await shell.ending;
    expect(shell.read('sent')).toBe(sent);
    expect(shell.shown()).not.toContain('next');
  });

  test('ends stream with its file and its JSON whole', async () => {
    const shell = onTerminal('exec aductl stream --simulate --json --seconds 60 --out s.csv >out');
    await expect.poll(() => shell.read('s.csv')).toContain('PACKET');
    shell.type(CTRL_C);
    expect(await shell.ending).toBe('SIGINT');
    expect(shell.read('s.csv').match(/PACKET/g)).toHaveLength(
      JSON.parse(shell.read('out')).packets,
    );
  });

  test('and q give up on a slow finally, and the report is shown first', async () => {
    const shell = onTerminal('exec aductl run slow.adu');
    await shell.untilSent('SK0');
    shell.type(CTRL_C);
    await expect.poll(shell.shown).toContain('type q and Enter');
    shell.type('q\n');
    expect(await shell.ending).toBe('SIGINT');
    expect(shell.shown()).toContain('ADU200 A00222');
  });
});

describe('after the clean-up', () => {
  test.each([
    ['SIGTERM', 'hold.adu', 'SIGTERM', 'RK0'],
    ['SIGUSR1', 'hold.adu', 'SIGUSR1', 'RK0'],
    // Dying of this one would dump core.
    ['SIGQUIT', 'hold.adu', '131', 'RK0'],
    ['SIGTERM', 'failing.adu', '1', 'PK'],
    ['SIGINT', 'hold.adu </dev/null >out 2>&1', '130', 'RK0'],
  ])('%s to run %s ends as %s', async (signal, script, ending, cleanUp) => {
    const shell = onTerminal(`exec aductl run ${script}`);
    await shell.untilSent('SK0');
    shell.kill(signal);
    expect([await shell.ending, shell.read('sent')]).toEqual([ending, `SK0 ${cleanUp} `]);
  });

  test('but SIGTRAP, a crash, ends it at once', async () => {
    const shell = onTerminal('ulimit -c 0; exec aductl run hold.adu');
    await shell.untilSent('SK0');
    shell.kill('SIGTRAP');
    expect([await shell.ending, shell.read('sent')]).toEqual(['SIGTRAP', 'SK0 ']);
  });
});

describe('a closed terminal', () => {
  test('ends a run by SIGHUP, with finally run and the report saved', async () => {
    const shell = onTerminal('exec aductl run hold.adu --junit r.xml');
    await shell.untilSent('SK0');
    shell.hangUp();
    expect([await shell.ending, shell.read('sent')]).toEqual(['SIGHUP', 'SK0 RK0 ']);
    expect(shell.read('r.xml')).toContain('</testsuite>');
  });

  test('that sends no signal leaves the run and its exit code alone', async () => {
    const shell = onTerminal('trap : HUP; aductl run pulse.adu; exit $?');
    await shell.untilSent('SK0');
    shell.hangUp();
    expect([await shell.ending, shell.read('sent')]).toEqual(['0', 'SK0 RK0 SK1 ']);
  });
});

describe('a terminal stopped by Ctrl-S', () => {
  function stopped(command) {
    const shell = onTerminal(`read; exec aductl ${command}`);
    shell.type(`${CTRL_S}\n`);
    return shell;
  }

  test.each([
    ['run pulse.adu', 'SK0 RK0 SK1 ', /ADU200 A00222/],
    ['run pulse.adu --csv /dev/stdout', 'SK0 RK0 SK1 ', /SK1,done.*ADU200 A00222/s],
    ['send PK SK0 RPK RK0', 'PK SK0 RPK RK0 ', /00\r\n0000\r\n$/],
    ["send - <<< $'PK\\nSK0\\nRK0'", 'PK SK0 RK0 ', /00\r\n\r\n\r\n$/],
  ])('does not hold up %s, and Ctrl-Q shows it all', async (command, sent, shown) => {
    const shell = stopped(command);
    await shell.untilSent(sent);
    expect(shell.shown().trim()).toBe('');
    shell.type(CTRL_Q);
    expect(await shell.ending).toBe('0');
    expect(shell.shown()).toMatch(shown);
  });

  test('is shown results and errors in their order', async () => {
    const shell = stopped('send --timeout 200 PK RPK PA');
    await shell.untilSent('PA');
    shell.type(CTRL_Q);
    expect(await shell.ending).toBe('3');
    expect(shell.shown()).toMatch(/00\r\n0000\r\naductl: .*PA/);
  });

  test.each([
    ['SIGINT', '/dev/stdout', 'SIGINT'],
    ['SIGTERM', '/dev/tty', 'SIGTERM'],
  ])('does not hold up %s, with the CSV on %s', async (signal, csv, ending) => {
    const shell = stopped(`run hold.adu --csv ${csv} --junit r.xml`);
    await shell.untilSent('SK0');
    shell.kill(signal);
    expect([await shell.ending, shell.read('sent')]).toEqual([ending, 'SK0 RK0 ']);
    expect(shell.read('r.xml')).toContain('</testsuite>');
  });
});

test.each([
  ['is full', 'long.adu --csv /dev/stdout 1<>fifo', '143'],
  ['has no reader yet', 'hold.adu --csv fifo >out', 'SIGTERM'],
])('with no terminal, a pipe that %s does not hold up a signal', async (_, rest, ending) => {
  const shell = onTerminal(`exec aductl run --junit r.xml ${rest} </dev/null 2>errors`);
  await shell.untilSent('SK0');
  shell.kill('SIGTERM');
  expect(await shell.ending).toBe(ending);
  expect(shell.read('sent')).toMatch(/SK0 RK0 $/);
  expect(shell.read('r.xml')).toContain('</testsuite>');
  expect(shell.read('errors')).toContain('Output that nothing read was dropped');
});
