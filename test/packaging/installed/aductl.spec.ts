// The zips that `npm run package:aductl` has left. This system's must be there, and is run.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { released, test, unzipAductl } from './fixture';
import { expectNativeAductl, runnerOf } from './installed-aductl';

const SYSTEM = { win32: 'win', darwin: 'mac', linux: 'linux' }[process.platform];
const OWN = `${SYSTEM}-${process.arch}`;

/** Each format's number for the processor, and where its header has it. */
const PROCESSORS = {
  'win-x64': [0x8664, (file) => file.readUInt16LE(file.readUInt32LE(0x3c) + 4)],
  'mac-arm64': [0x0100000c, (file) => file.readUInt32LE(4)],
  'mac-x64': [0x01000007, (file) => file.readUInt32LE(4)],
  'linux-arm64': [183, (file) => file.readUInt16LE(18)],
  'linux-x64': [62, (file) => file.readUInt16LE(18)],
};
const built = Object.keys(PROCESSORS).filter((label) =>
  fs.existsSync(released(`aductl-VERSION-${label}.zip`)),
);

for (const label of built) {
  test(`${label} holds aductl and one node-hid for that processor, examples and licences`, ({
    home,
  }) => {
    const folder = unzipAductl(label, home);
    const read = (name) => fs.readFileSync(path.join(folder, name));
    const executable = read(label.startsWith('win') ? 'aductl.exe' : 'aductl');
    const [processor, processorOf] = PROCESSORS[label];
    const files = fs.readdirSync(folder, { recursive: true });
    const binaries = files.filter((name) => name.endsWith('.node')).map(read);
    expect([executable, ...binaries].map(processorOf)).toEqual([processor, processor]);
    expect(executable.includes('NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:1')).toBe(true);

    expect(fs.readdirSync(path.join(folder, 'examples'))).toEqual(
      fs.readdirSync('assets/examples'),
    );
    const licences = fs.readdirSync(path.join(folder, 'licences'));
    const text = licences.map((name) => read(`licences/${name}`)).join('\n');
    for (const owner of ['ADU Console', 'Node.js', 'node-hid', 'Signal 11', 'commander']) {
      expect(text).toContain(owner);
    }
  });
}

/** What the signature of a Mach-O file covers, and the SHA-256 that it holds for each page of that. */
function signatureOf(file) {
  const LC_CODE_SIGNATURE = 0x1d;
  let command = 32;
  while (file.readUInt32LE(command) !== LC_CODE_SIGNATURE) {
    command += file.readUInt32LE(command + 4);
    expect(command, 'It is unsigned').toBeLessThan(32 + file.readUInt32LE(20));
  }
  const start = file.readUInt32LE(command + 8);
  const directory = file.subarray(start + file.readUInt32BE(start + 16));
  const hashes = directory.subarray(directory.readUInt32BE(16));
  return {
    signed: file.subarray(0, start),
    pageSize: 2 ** directory[39],
    hashes: hashes.subarray(0, 32 * directory.readUInt32BE(28)),
  };
}

for (const label of built.filter((label) => label.startsWith('mac'))) {
  test(`${label} has a signature that fits its every page`, ({ home }) => {
    const file = fs.readFileSync(path.join(unzipAductl(label, home), 'aductl'));
    const { signed, pageSize, hashes } = signatureOf(file);
    const pages = Array.from({ length: Math.ceil(signed.length / pageSize) }, (_, index) =>
      signed.subarray(index * pageSize, (index + 1) * pageSize),
    );
    const actual = pages.map((page) => createHash('sha256').update(page).digest());
    expect(Buffer.concat(actual).equals(hashes)).toBe(true);
  });
}

test(`${OWN} runs with no Node`, ({ home }) => expectNativeAductl(unzipAductl(OWN, home), home));

test('moved away from its node-hid, it says so', async ({ home }) => {
  const name = SYSTEM === 'win' ? 'aductl.exe' : 'aductl';
  fs.renameSync(path.join(unzipAductl(OWN, home), name), path.join(home, name));
  expect(await runnerOf(path.join(home, name))(home, 'list')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('.node file beside it'),
  });
});
