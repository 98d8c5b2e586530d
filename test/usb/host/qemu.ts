import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';

const SILENCE_LIMIT_MINUTES = 5;
const TOTAL_LIMIT_MINUTES = 25;

/** Boots the guest and shows its console. Rejects unless it says that every test passed. */
export async function runGuest({ image, initramfs }, bundle) {
  // The kernel hands the settings that it does not know to init, as its environment.
  const settings = { PROJECT: path.resolve(), BUNDLE: bundle, NODE: process.execPath };
  const commandLine = [
    'console=ttyS0 quiet loglevel=2 panic=-1 mitigations=off',
    ...Object.entries(settings).map(([name, value]) => `${name}="${value}"`),
  ];
  const options = {
    cpu: 'qemu64',
    m: '1024',
    // The guest's clock follows its instructions, so a busy host does not make a unit seem late.
    icount: 'shift=0',
    display: 'none',
    serial: 'stdio',
    kernel: image,
    initrd: initramfs,
    append: commandLine.join(' '),
    virtfs: 'local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap',
  };
  const args = Object.entries(options).flatMap(([name, value]) => [`-${name}`, value]);
  const qemu = spawn('qemu-system-x86_64', ['-nodefaults', '-no-reboot', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });

  let failure: string | undefined = 'The guest stopped before its tests ended.';
  const limit = (minutes, what) =>
    setTimeout(() => {
      failure = `The guest was stopped after ${what} for ${minutes} minutes.`;
      qemu.kill('SIGKILL');
    }, minutes * 60_000).unref();
  limit(TOTAL_LIMIT_MINUTES, 'running');
  const silence = limit(SILENCE_LIMIT_MINUTES, 'printing nothing');
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => qemu.kill('SIGKILL'));

  createInterface(qemu.stdout).on('line', (line) => {
    silence.refresh();
    const failed = /^Failed files:(.*)/.exec(line)?.[1].trim();
    if (failed === undefined) console.log(line);
    else failure = failed ? `These USB tests failed: ${failed}` : undefined;
  });
  await once(qemu, 'close');
  if (failure) throw new Error(failure);
}
