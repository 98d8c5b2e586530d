// The package scripts of package.json: see docs/packaging.md.
import { spawnSync } from 'node:child_process';
import { Option, program } from 'commander';
import { archFromString, Platform } from 'electron-builder';
import { packAductl } from './aductl';
import { DEBIAN_ARCHITECTURES, makeDeb, type DebOptions } from './deb';
import { testElectronVersion } from './electron';
import { fail } from './fail';
import { checkNodes } from './official-nodes';
import { pack } from './pack';

async function packDir(): Promise<void> {
  const folder = await pack({
    targets: Platform.current().createTarget('dir', archFromString(process.arch)),
    output: 'dist',
    testVersion: testElectronVersion(),
    inspectable: true,
  });
  console.log(`The unpacked app is in ${folder}`);
}

async function packDeb({ arch, test }: Pick<DebOptions, 'arch' | 'test'>): Promise<void> {
  if (process.platform !== 'linux' || spawnSync('dpkg-deb', ['--version']).error) {
    fail('Building a .deb needs Linux and dpkg-deb. Build it on Debian or Ubuntu.');
  }
  const testVersion = test ? testElectronVersion() : undefined;
  const output = test ? 'dist/test' : 'dist/release';
  const targets = Platform.LINUX.createTarget('dir', archFromString(arch));
  const app = await pack({ targets, output, testVersion });
  console.log(`The package is ${makeDeb({ app, output, arch, test })}`);
}

async function packRelease(): Promise<void> {
  if (process.platform === 'linux') fail('On Linux, run `npm run package:deb`.');
  // The installer and the app each take it in.
  await packAductl(process.platform);
  await pack();
}

program.command('release').description('the packages of Windows or macOS').action(packRelease);
program.command('dir').description('the unpacked app, for tests').action(packDir);
program
  .command('deb')
  .description('the Linux package')
  .addOption(
    new Option('--arch <arch>', 'the processor to build for')
      .choices(Object.keys(DEBIAN_ARCHITECTURES))
      .default(process.arch === 'arm64' ? 'arm64' : 'x64'),
  )
  .addOption(
    new Option('--test', 'for test:deb: take the test Electron if it is installed')
      .default(false)
      .conflicts('arch'),
  )
  .action(packDeb);
program
  .command('aductl')
  .description('aductl as a single executable, zipped')
  .addOption(
    new Option('--platform <platform>', 'the system to build for')
      .choices(['win32', 'darwin', 'linux'])
      .default(process.platform),
  )
  .addOption(new Option('--arch <arch>', 'one processor, not each').choices(['x64', 'arm64']))
  .action(({ platform, arch }: { platform: string; arch?: string }) => packAductl(platform, arch));
program
  .command('nodes')
  .description("compares aductl's Nodes with nodejs.org's")
  .action(checkNodes);
await program.parseAsync();
