// The packages that `npm run package` has left. Apple silicon runs Intel's too, with Rosetta.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { released, test } from './fixture';
import { expectNativeAductl } from './installed-aductl';
import { expectWorkingApp } from './installed-app';

for (const arch of new Set([process.arch, 'x64'])) {
  test(`the app from the ${arch} .dmg runs`, async ({ home }) => {
    const [volume, app] = [path.join(home, 'volume'), path.join(home, 'ADU Console.app')];
    const image = released(`adu-console-VERSION-${arch}.dmg`);
    execFileSync('hdiutil', ['attach', image, '-nobrowse', '-readonly', '-mountpoint', volume]);
    try {
      execFileSync('ditto', [path.join(volume, 'ADU Console.app'), app]);
    } finally {
      execFileSync('hdiutil', ['detach', volume, '-force']);
    }
    // The Intel aductl is left to intel.spec.ts, so that its failure withholds no .dmg.
    if (arch === 'arm64')
      await expectNativeAductl(path.join(app, 'Contents/Resources/aductl'), home);
    await expectWorkingApp([path.join(app, 'Contents/MacOS/ADU Console')], home);
  });
}
