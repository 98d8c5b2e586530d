// The Node project publishes no binaries on npm. A release must hold its builds all the same.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fail } from './fail';
import { ADUCTL_NODES, fetchNode } from './nodes';

/** The executable of that version and target, from a site laid out as nodejs.org/dist. */
async function downloadNode(site: string, version: string, target: string): Promise<Buffer> {
  const isWindows = target === 'win32-x64';
  const folder = `node-v${version}-${target}`;
  const url = `${site}/v${version}/${isWindows ? 'win-x64/node.exe' : `${folder}.tar.gz`}`;
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) fail(`${url} could not be downloaded. NODEJS_ORG_MIRROR can name a mirror.`);
  const input = Buffer.from(await response.arrayBuffer());
  if (isWindows) return input;
  return execFileSync('tar', ['-xzOf', '-', `${folder}/bin/node`], { input, maxBuffer: Infinity });
}

/** Fails unless each of this system's pinned Nodes is the official one, byte for byte. */
export async function checkNodes(): Promise<void> {
  const site = process.env.NODEJS_ORG_MIRROR ?? 'https://nodejs.org/dist';
  for (const [target, node] of Object.entries(ADUCTL_NODES)) {
    if (!target.startsWith(process.platform)) continue;
    const official = await downloadNode(site, node.name.replace(/.*@/, ''), target);
    if (!official.equals(fs.readFileSync(fetchNode(node)))) {
      fail(`${node.name} differs from the build at ${site}, so it must not be released.`);
    }
    console.log(`${node.name} is the build at ${site}.`);
  }
}
