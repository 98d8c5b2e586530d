import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

function isInstalled(name) {
  const query = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}\n', name]);
  return /^installed$/m.test(query.stdout);
}

export function requirePackages() {
  if (process.arch !== 'x64' || !fs.existsSync('/etc/debian_version')) {
    throw new Error(
      'The USB tests need Debian on x86-64: the guest runs the programs of its host.',
    );
  }
  const needed = fs.readFileSync('test/usb/packages.txt', 'utf8').trim().split('\n');
  const missing = needed.filter((name) => !isInstalled(name));
  if (missing.length > 0) {
    throw new Error(`The USB tests need more packages: sudo apt install ${missing.join(' ')}`);
  }
}
