import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fail } from './fail';

/** Unpacks an npm package in an emptied `staging` if its checksum is right, and gives its folder. */
export function unpackPinned(name: string, sha256: string, staging: string): string {
  fs.rmSync(staging, { recursive: true, force: true });
  fs.mkdirSync(staging, { recursive: true });
  const options = { cwd: staging, encoding: 'utf8' } as const;

  // By a shell, since npm is a batch file on Windows.
  const tarball = execSync(`npm pack --ignore-scripts --loglevel=error ${name}`, options).trim();
  const sum = createHash('sha256')
    .update(fs.readFileSync(path.join(staging, tarball)))
    .digest('hex');
  if (sum !== sha256) fail(`${name} has the SHA-256 ${sum}, not ${sha256}. It was not used.`);
  execFileSync('tar', ['-xzf', tarball], options);
  return path.join(staging, 'package');
}
