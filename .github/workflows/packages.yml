name: Packages

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, executable: release/linux-unpacked/halecast, display: xvfb-run -a }
          - { os: windows-latest, executable: release/win-unpacked/Halecast.exe, display: '' }
          - {
              os: macos-latest,
              executable: release/mac-arm64/Halecast.app/Contents/MacOS/Halecast,
              display: '',
            }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: false
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - if: runner.os == 'Linux'
        run: npm test
      # The .deb format needs a home page and a maintainer's address, which are the publisher's to give.
      - run: >-
          npm run package --
          -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          -c.linux.maintainer="$GITHUB_REPOSITORY_OWNER <$GITHUB_REPOSITORY_OWNER@users.noreply.github.com>"
      - run: ${{ matrix.display }} node build/smoke.ts "${{ matrix.executable }}"
      - uses: actions/upload-artifact@v4
        with:
          name: halecast-${{ runner.os }}
          path: |
            release/Halecast-*
            release/SHA256SUMS.txt
