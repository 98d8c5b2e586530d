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
  # Each system tests, packages and tries its own packages, so a failure withholds no other's.
  system:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: windows, os: windows-latest }
          - { name: macos, os: macos-latest }
          - { name: linux-x64, os: ubuntu-24.04, arch: x64 }
          - { name: linux-arm64, os: ubuntu-24.04-arm, arch: arm64 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 75
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 22, cache: npm }
      - if: runner.os == 'Linux'
        # Ubuntu denies Chromium's sandbox the user namespaces that an unpacked app needs.
        run: |
          sudo apt-get update
          sudo apt-get install -y desktop-file-utils libusb-1.0-0 weston xauth xvfb
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'macOS'
        name: Let the Intel packages run too
        run: sudo softwareupdate --install-rosetta --agree-to-license
      - run: npm ci

      - if: matrix.name == 'linux-x64'
        run: npm run lint && npm run typecheck && npm run package:check
      - run: npm test
      - run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npm run test:e2e

      - name: Check that aductl is built on Node's own binaries
        run: npm run package:nodes
      - if: runner.os != 'Linux'
        run: npm run package
      - if: runner.os == 'Linux'
        run: npm run package:deb && npm run package:aductl -- --arch ${{ matrix.arch }}

      - name: Install each package, and drive the simulator through it
        run: npm run test:packages
      - if: runner.os == 'Linux'
        run: ADU_DEB=$(echo dist/release/*.deb) npm run test:deb

      - uses: actions/upload-artifact@v5
        with:
          name: packages-${{ matrix.name }}
          path: |
            dist/release/*.deb
            dist/release/*.dmg
            dist/release/*.exe
            dist/release/*.zip
          if-no-files-found: error
      - if: failure()
        uses: actions/upload-artifact@v5
        with:
          name: test-results-${{ matrix.name }}
          path: test-results
          if-no-files-found: ignore

  release:
    needs: system
    if: ${{ !cancelled() && github.ref_type == 'tag' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with: { pattern: packages-*, merge-multiple: true }
      - name: Make a draft release of the packages that passed
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
          RESULT: ${{ needs.system.result }}
        run: |
          if ! ls aductl-"${TAG#v}"-*.zip; then
            echo "::error::No system left packages of version ${TAG#v}. Is that the one in package.json?"
            exit 1
          fi
          sha256sum adu* > SHA256SUMS
          notes='SHA256SUMS has the checksum of each package.'
          [ "$RESULT" = success ] || notes="$notes Some packages are missing: their system failed its tests."
          # Running the failed jobs again completes the draft.
          gh release view "$TAG" || gh release create "$TAG" --draft --verify-tag --title "ADU Console ${TAG#v}" --notes ''
          gh release edit "$TAG" --notes "$notes"
          gh release upload "$TAG" adu* SHA256SUMS --clobber
