// The package scripts of package.json: see docs/developing/packaging.md.
import { spawnSync } from 'node:child_process';
import { Option, program } from 'commander';
import { archFromString, Platform } from 'electron-builder';
import { packAductl } from './aductl';
import { DEBIAN_ARCHITECTURES, makeDeb, type DebOptions } from './deb';
import { testElectronVersion } from './electron';
import { fail } from './fail';
import { checkNodes } from './official-nodes';
import { pack } from './pack';

const HOST_ARCH = process.arch === 'arm64' ? 'arm64' : 'x64';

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
  await checkNodes();
  if (process.platform === 'linux') {
    await packDeb({ arch: HOST_ARCH, test: false });
    await packAductl('linux', HOST_ARCH);
  } else {
    // aductl comes first, because the Windows installer and the macOS app each take it in.
    await packAductl(process.platform);
    await pack();
  }
}

async function packAductlAlone(options: { platform: string; arch?: string }): Promise<void> {
  await packAductl(options.platform, options.arch);
  console.log(
    "aductl's Node was not compared with nodejs.org's. For a release, run `npm run package`.",
  );
}

program.command('release').description("this system's packages").action(packRelease);
program.command('dir').description('the unpacked app, for tests').action(packDir);
program
  .command('deb')
  .description('the Linux package')
  .addOption(
    new Option('--arch <arch>', 'the processor to build for')
      .choices(Object.keys(DEBIAN_ARCHITECTURES))
      .default(HOST_ARCH),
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
  .action(packAductlAlone);
await program.parseAsync();
