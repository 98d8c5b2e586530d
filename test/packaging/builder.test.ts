import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { listPackage } from '@electron/asar';
import { archFromString, Packager, Platform } from 'electron-builder';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const config = fs.readFileSync('electron-builder.yml', 'utf8');
const BUILT = ['out/main/index.cjs', 'out/preload/index.cjs', 'out/renderer/index.html'];
const ADUCTL = 'out/cli/aductl.cjs';
const MAC_ADUCTLS = ['dist/aductl/mac-arm64/for-arm64', 'dist/aductl/mac-x64/for-x64'];

// A project with the real config and node-hid, and empty files for the app and for Electron.
const projectDir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'adu-builder-')));
const at = (file) => path.join(projectDir, file);

beforeAll(() => {
  const modules = ['node-hid', 'node-addon-api', 'pkg-prebuilds'].map((m) => `node_modules/${m}`);
  for (const file of [
    'package.json',
    'package-lock.json',
    'LICENSE',
    'assets',
    '.ci',
    ...modules,
  ]) {
    fs.cpSync(file, at(file), { recursive: true });
  }
  for (const file of [
    ...BUILT,
    ADUCTL,
    ...MAC_ADUCTLS,
    'main/index.ts',
    'electron/Electron.app/empty',
  ]) {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), '');
  }
});
afterAll(() => fs.rmSync(projectDir, { recursive: true }));

function packagerFor(text, options = {}) {
  fs.writeFileSync(at('electron-builder.yml'), text);
  return new Packager({ projectDir, ...options });
}

describe("electron-builder's schema", () => {
  test('accepts the config', async () => {
    const packager = packagerFor(config);
    await packager.validateConfig();
    expect(packager.config.linux.executableName).toBe('adu-console');
  });

  test.each([
    ['an unknown fuse', 'runAsNode:', 'runsAsNode:', /electronFuses/],
    ['a wrong type', 'npmRebuild: false', 'npmRebuild: never', /npmRebuild/],
    ['an unknown processor', 'arch: [arm64, x64]', 'arch: [m1, x64]', /mac/],
  ])('refuses %s', async (_, good, bad, fault) => {
    await expect(packagerFor(config.replace(good, bad)).validateConfig()).rejects.toThrow(fault);
  });
});

const PACKED = new Error('Packed');

/** Runs electron-builder until it has put the files in place, and lists those in app.asar. */
async function packedFiles(platform, arch) {
  const output = at(`dist/${platform.name}-${arch}`);
  await packagerFor(config, {
    targets: platform.createTarget('dir', archFromString(arch)),
    config: {
      directories: { output },
      electronDist: at('electron'),
      electronVersion: '45.0.0',
      afterExtract: ({ packager: { info } }) => {
        // This step, and those after the packing, need that platform's Electron.
        info.framework.beforeCopyExtraFiles = async () => {};
      },
      afterPack: () => Promise.reject(PACKED),
    },
  })
    .build()
    .catch((error) => expect(error).toBe(PACKED));
  const archive = fs.readdirSync(output, { recursive: true }).find((f) => f.endsWith('app.asar'));
  return listPackage(path.join(output, archive), { isPack: false })
    .map((file) => file.slice(1).replaceAll(path.sep, '/'))
    .filter((file) => path.extname(file));
}

test.each([
  ['HID-win32-x64', Platform.WINDOWS, 'x64', []],
  ['HID-darwin-arm64', Platform.MAC, 'arm64', []],
  ['HID-darwin-x64', Platform.MAC, 'x64', []],
  ['HID-linux-x64', Platform.LINUX, 'x64', [ADUCTL]],
  ['HID-linux-arm64', Platform.LINUX, 'arm64', [ADUCTL]],
])('a package holds the app and %s alone', async (binary, platform, arch, extras) => {
  const files = await packedFiles(platform, arch);
  expect(files.filter((file) => !file.startsWith('node_modules/')).sort()).toEqual(
    [...BUILT, ...extras, 'package.json'].sort(),
  );
  expect(files).toContain('node_modules/node-hid/nodehid.js');
  expect(files.filter((file) => !/\.(c?js|json|html|txt)$/.test(file))).toEqual([
    `node_modules/node-hid/prebuilds/${binary}/node-napi-v4.node`,
  ]);
});

test.each(['arm64', 'x64'])("the macOS app for %s holds that processor's aductl", async (arch) => {
  await packedFiles(Platform.MAC, arch);
  const files = fs.readdirSync(at(`dist/mac-${arch}`), { recursive: true });
  expect(files.filter((file) => file.includes('/for-'))).toEqual([
    expect.stringContaining(`.app/Contents/Resources/aductl/for-${arch}`),
  ]);
  expect(files).toContainEqual(expect.stringContaining('.app/Contents/Resources/LICENSE'));
});
