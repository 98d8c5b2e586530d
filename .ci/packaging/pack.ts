import { build, type CliOptions, type Configuration } from 'electron-builder';
import { DOWNLOAD_ADVICE, OFFICIAL_VERSION, TEST_ELECTRON_DIST } from './electron';
import { fail } from './fail';

export interface PackOptions {
  /** By default, what electron-builder.yml names for this system. */
  targets?: CliOptions['targets'];
  output?: string;
  /** Packs the test Electron, which has this version, in place of the official one. */
  testVersion?: string;
  /** Leaves on the inspector, through which Playwright drives Electron. */
  inspectable?: boolean;
}

/** Packs out/ by electron-builder.yml, and gives the folder of the unpacked app. */
export async function pack(options: PackOptions = {}): Promise<string> {
  const { targets, output, testVersion, inspectable } = options;
  console.log(
    testVersion
      ? `Packing the test Electron ${testVersion}: not for release.`
      : `Packing the official Electron ${OFFICIAL_VERSION}.`,
  );

  let folder = '';
  const config: Configuration = {
    ...(testVersion && { electronDist: TEST_ELECTRON_DIST, electronVersion: testVersion }),
    ...(output && { directories: { output } }),
    electronFuses: {
      // The .deb's aductl uses the app's executable as its Node. On Windows and macOS that would
      // lend the app's signature and permissions to any script; on Linux it has neither.
      ...(process.platform === 'linux' && { runAsNode: true }),
      ...(inspectable && { enableNodeCliInspectArguments: true }),
    },
    afterExtract: ({ appOutDir }) => {
      folder = appOutDir;
    },
  };
  try {
    await build({ targets, config, publish: 'never' });
  } catch (error) {
    if (folder || !isDownloadFailure(error)) throw error;
    fail(
      `Electron ${OFFICIAL_VERSION} could not be downloaded, so no package was made.`,
      ...DOWNLOAD_ADVICE,
      '  - for package:dir and test:deb on Linux x64, run `npm run electron:test` first.',
    );
  }
  return folder;
}

/** The downloader's errors for no connection, and for a server's refusal. */
function isDownloadFailure(error: unknown): boolean {
  return error instanceof Error && ['RequestError', 'HTTPError'].includes(error.name);
}
