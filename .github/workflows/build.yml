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
  # Each system builds and tests its own packages, so a failure withholds no other's.
  system:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: windows, os: windows-latest }
          - { name: macos, os: macos-latest }
          - { name: linux-x64, os: ubuntu-24.04 }
          - { name: linux-arm64, os: ubuntu-24.04-arm }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 75
    defaults:
      run: { shell: bash }
    env:
      PACKAGES: |
        dist/release/*.deb
        dist/release/*.dmg
        dist/release/*.exe
        dist/release/*.zip
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 22, cache: npm }
      - if: runner.os == 'Linux'
        # Ubuntu denies Chromium's sandbox the user namespaces that an unpacked app needs.
        run: |
          sudo apt-get update
          sudo apt-get install -y desktop-file-utils fonts-dejavu-core libusb-1.0-0 weston xauth xvfb
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'macOS'
        name: Let the Intel packages run too
        run: sudo softwareupdate --install-rosetta --agree-to-license
      - run: npm ci

      - run: npm run package
      - name: Keep the packages, so that a failed test still leaves something to try
        uses: actions/upload-artifact@v7
        with:
          name: untested-${{ matrix.name }}
          path: ${{ env.PACKAGES }}
          if-no-files-found: error
          overwrite: true
          retention-days: 14

      - if: matrix.name == 'linux-x64'
        run: npm run lint && npm run typecheck && npm run package:check
      - if: matrix.name == 'linux-x64'
        uses: actions/setup-python@v6
        with: { python-version: '3.13' }
      - if: matrix.name == 'linux-x64'
        run: pip install mypy pytest ruff && npm run test:python
      - run: npm test
      - if: runner.os != 'Linux'
        run: npm run test:e2e
      - if: runner.os == 'Linux'
        run: xvfb-run -a -s '-screen 0 1280x1024x24' npm run test:e2e
      - name: Install each package, and drive the simulator through it
        run: npm run test:packages
      - if: runner.os == 'Linux'
        run: ADU_DEB=$(echo dist/release/*.deb) npm run test:deb
      - if: runner.os == 'macOS'
        name: Try the Intel aductl, which Node does not support
        run: |
          if ! npm run test:packages:intel; then
            echo "::warning::The Intel aductl failed, so its zip is left out. The one in the Intel .dmg is the same."
            rm dist/release/aductl-*-mac-x64.zip
          fi

      - name: Hand the packages that passed to the release
        uses: actions/upload-artifact@v7
        with:
          name: packages-${{ matrix.name }}
          path: ${{ env.PACKAGES }}
          if-no-files-found: error
          overwrite: true
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: test-results-${{ matrix.name }}
          path: test-results
          if-no-files-found: ignore
          overwrite: true

  release:
    needs: system
    if: ${{ !cancelled() && github.ref_type == 'tag' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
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
