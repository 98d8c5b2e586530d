# Used through the package scripts of package.json: see docs/developing/packaging.md.
appId: io.adu-console.app
directories:
  output: dist/release
icon: assets/icons/icon.png
publish: null
electronLanguages: [en-US]
# node-hid ships a binary for each platform.
npmRebuild: false
extraResources: [LICENSE]

electronFuses:
  runAsNode: false # On for Linux alone, for aductl: see .ci/packaging/pack.ts.
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app keeps no cookies, and the key for them can bring up a keychain prompt.
  enableCookieEncryption: false
  # Setting a fuse breaks Electron's signature, and Apple silicon runs nothing unsigned.
  resetAdHocDarwinSignature: true

files:
  - out/{main,preload,renderer}/**
  - '!node_modules/node-addon-api/**'
  - '!node_modules/node-hid/{build,src}/**'
  - '!node_modules/node-hid/hidapi/!(LICENSE*){,/**}'
  - '!node_modules/pkg-prebuilds/bin/**'

# Each list below names something to include: one of exclusions alone takes in the whole project.
win:
  target:
    - { target: nsis, arch: x64 }
    - { target: portable, arch: x64 }
  files:
    - package.json
    - '!node_modules/node-hid/prebuilds/!(HID-win32-${arch})/**'
nsis:
  artifactName: ${name}-${version}-${arch}-setup.${ext}
  differentialPackage: false
  include: .ci/packaging/installer.nsh
portable:
  artifactName: ${name}-${version}-${arch}-portable.${ext}
  # A folder for each start, or a second start would remove the first one's files. The documented
  # value for that is false, but electron-builder's code treats false as unset.
  unpackDirName: true

mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  category: public.app-category.developer-tools
  extraResources:
    - { from: 'dist/aductl/mac-${arch}', to: aductl }
  files:
    - package.json
    - '!node_modules/node-hid/prebuilds/!(HID-darwin-${arch})/**'
dmg:
  artifactName: ${name}-${version}-${arch}.${ext}
  writeUpdateInfo: false

linux:
  # .ci/packaging/deb.ts makes the .deb of this folder.
  target: dir
  executableName: adu-console
  files:
    - out/cli/**
    # HID is the libusb build; HID_hidraw cannot see most ADU models.
    - '!node_modules/node-hid/prebuilds/!(HID-linux-${arch})/**'
extraMetadata:
  main: out/main/index.cjs
  desktopName: adu-console.desktop
