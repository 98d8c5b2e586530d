// Has electron-builder compile its uninstaller, installer and portable .exe with our configuration
// and installer.nsh, on Debian's makensis, with warnings as errors. Stubs stand in for the app and
// for all that electron-builder would download, so the results cannot be run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { build, Platform } from 'electron-builder';
import { Data } from 'resedit';
import { test, version } from './fixture';

/** What the templates call in the plug-ins that Debian's NSIS lacks. */
const PLUG_INS = {
  Nsis7z: ['Extract'],
  SpiderBanner: ['Show'],
  StdUtils: ['ExecShellAsUser', 'GetAllParameters', 'GetParentPath', 'TestParameter'],
  UAC: ['_'],
  WinShell: ['SetLnkAUMI', 'UninstAppUserModelId', 'UninstShortcut'],
};

/** makensis reads only a plug-in's processor and the names that it exports. */
function writePlugIn(file, functions) {
  const input = functions.map((name) => `.globl _${name}\n_${name}: ret\n`).join('');
  execFileSync('i686-w64-mingw32-as', ['-o', `${file}.o`], { input });
  execFileSync('i686-w64-mingw32-ld', ['--shared', '--entry=0', '-o', file, `${file}.o`]);
}

function writeTools(folder) {
  const plugIns = path.join(folder, 'plugins/x86-unicode');
  fs.mkdirSync(plugIns, { recursive: true });
  for (const [name, functions] of Object.entries(PLUG_INS)) {
    writePlugIn(path.join(plugIns, `${name}.dll`), functions);
  }
  for (const [name, script] of Object.entries({
    makensis: 'exec /usr/bin/makensis "$@"',
    'elevate.exe': '',
    '7za': 'for word; do case $word in *.7z) echo app > "$word";; esac; done',
    // electron-builder runs a first build of the installer, which writes the uninstaller.
    wine: 'cp "$1" "${1%exe}__uninstaller.exe"',
  })) {
    fs.writeFileSync(path.join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return {
    ELECTRON_BUILDER_NSIS_DIR: folder,
    ELECTRON_BUILDER_NSIS_RESOURCES_DIR: folder,
    ELECTRON_BUILDER_7ZIP_PATH: path.join(folder, '7za'),
    PATH: `${folder}:${process.env.PATH}`,
  };
}

/** electron-builder would download a converter for our PNG. */
function writeIcon(file) {
  const icon = new Data.IconFile();
  const png = fs.readFileSync('assets/icons/icon.png');
  icon.icons.push({ data: Data.RawIconItem.from(png, 512, 512, 32) });
  fs.writeFileSync(file, Buffer.from(icon.generate()));
  return file;
}

test("our script compiles inside electron-builder's templates", async ({ home }) => {
  const [app, output] = ['app', 'output'].map((name) => path.join(home, name));
  fs.mkdirSync(path.join(app, 'resources'), { recursive: true });
  fs.writeFileSync(path.join(app, 'ADU Console.exe'), '');
  const defines = [];
  const { env } = process;
  process.env = { ...env, ...writeTools(path.join(home, 'tools')) };
  try {
    await build({
      targets: Platform.WINDOWS.createTarget(),
      prepackaged: app,
      publish: 'never',
      config: {
        directories: { output },
        compression: 'store',
        win: { icon: writeIcon(path.join(home, 'icon.ico')) },
      },
      effectiveOptionComputed: async ([defined]) => void defines.push(...Object.keys(defined)),
    });
  } finally {
    process.env = env;
  }

  const read = (kind) =>
    fs.readFileSync(path.join(output, `adu-console-${version}-x64-${kind}.exe`));
  const holds = (file, text) => file.includes(text, 0, 'utf16le');
  const [setup, portable] = [read('setup'), read('portable')];
  expect([setup, portable].map((file) => file.includes('NODE_SEA_FUSE'))).toEqual([true, false]);
  expect(holds(setup, 'or aductl is running'), 'our check of what is running').toBe(true);
  expect(holds(setup, 'Stop-Process'), "electron-builder's, which kills it").toBe(false);
  expect(holds(setup, 'Uninstall ADU Console.exe'), 'the name that the app looks for').toBe(true);
  // Each start of the portable .exe then unpacks into a folder of its own.
  expect(defines).not.toContain('UNPACK_DIR_NAME');
});
