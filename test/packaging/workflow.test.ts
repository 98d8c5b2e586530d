import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { scripts } from '../../package.json';
import { scratchFolder } from '../support/folder';

const workflow = fs.readFileSync('.github/workflows/build.yml', 'utf8');

test.each(['.github/workflows/build.yml', '.ci/run'])('%s runs only scripts that exist', (file) => {
  const uses = fs.readFileSync(file, 'utf8').matchAll(/npm run ([\w:]+)/g);
  const names = [...uses].map(([, name]) => name);
  expect(names).toContain('test:e2e');
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(names));
});

describe("the release's script", () => {
  const script = workflow.slice(workflow.lastIndexOf('run: |') + 'run: |'.length);

  /** Runs it among these files, with a `gh` that knows no release, and notes what it is asked. */
  function release(files, RESULT) {
    const cwd = scratchFolder();
    for (const name of files) fs.writeFileSync(path.join(cwd, name), name);
    const gh = 'gh() { echo "gh $*"; [ "$2" != view ]; }';
    const env = { PATH: process.env.PATH, TAG: 'v1.2.3', RESULT };
    const { status, stdout } = spawnSync('bash', ['-ec', `${gh}\n${script}`], { cwd, env });
    return {
      status,
      said: String(stdout),
      sums: () => fs.readFileSync(`${cwd}/SHA256SUMS`, 'utf8'),
    };
  }
  const FILES = ['adu-console_1.2.3_amd64.deb', 'aductl-1.2.3-linux-x64.zip'];

  test('makes a draft with the packages and their checksums', () => {
    const { status, said, sums } = release(FILES, 'success');
    expect(status).toBe(0);
    expect(said).toContain('gh release create v1.2.3 --draft');
    expect(said).toContain(`gh release upload v1.2.3 ${FILES.join(' ')} SHA256SUMS`);
    expect(said).not.toContain('missing');
    const line = (name) => `${createHash('sha256').update(name).digest('hex')}  ${name}\n`;
    expect(sums()).toBe(FILES.map(line).join(''));
  });

  test("says so when a system's packages are missing", () => {
    expect(release(FILES, 'failure')).toMatchObject({
      status: 0,
      said: expect.stringContaining('are missing'),
    });
  });

  test.each([[[]], [['aductl-1.2.2-linux-x64.zip']]])('makes no release of %j', (files) => {
    const { status, said } = release(files, 'success');
    expect([status, said.includes('gh ')]).toEqual([1, false]);
  });
});
