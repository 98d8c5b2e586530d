import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../../.ci/packaging/fail';

/** Unpacks an npm package in an emptied `staging` if its checksum is right, and gives its folder. */
export function unpackPinned(name, sha256, staging) {
  fs.rmSync(staging, { recursive: true, force: true });
  fs.mkdirSync(staging, { recursive: true });
  const run = (command, ...args) => execFileSync(command, args, { cwd: staging, encoding: 'utf8' });

  const tarball = run('npm', 'pack', '--ignore-scripts', '--silent', name).trim();
  const sum = createHash('sha256')
    .update(fs.readFileSync(path.join(staging, tarball)))
    .digest('hex');
  if (sum !== sha256) fail(`${name} has the SHA-256 ${sum}, not ${sha256}. It was not used.`);
  run('tar', '-xzf', tarball);
  return path.join(staging, 'package');
}
