name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

# No job runs `npm run electron:test`, so all of them use the official Electron.
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 22, cache: npm }
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libusb-1.0-0 xvfb
      - run: npm ci
      - if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck && npm run package:check
      - run: npm test
      - if: runner.os == 'Linux'
        # Ubuntu denies Chromium's sandbox the user namespaces that an unpacked app needs.
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run -a npm run test:e2e
      - if: runner.os != 'Linux'
        run: npm run test:e2e
      - if: failure()
        uses: actions/upload-artifact@v5
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
          if-no-files-found: ignore

  package:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, script: package, name: windows, type: exe }
          - { os: macos-latest, script: package, name: macos, type: dmg }
          - { os: ubuntu-24.04, script: 'package:deb', name: linux-x64, type: deb }
          - { os: ubuntu-24.04-arm, script: 'package:deb', name: linux-arm64, type: deb }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 22, cache: npm }
      - run: npm ci
      - run: npm run ${{ matrix.script }}
      - if: matrix.type == 'deb'
        name: Install, try and remove the package
        run: |
          sudo apt-get update && sudo apt-get install -y desktop-file-utils xauth xvfb
          ADU_DEB=$(echo dist/release/*.deb) npm run test:deb
      - uses: actions/upload-artifact@v5
        with:
          name: adu-console-${{ matrix.name }}
          path: dist/release/*.${{ matrix.type }}
          if-no-files-found: error
