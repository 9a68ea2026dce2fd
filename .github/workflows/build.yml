name: Build

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, installer: deb, launcher: ./forthscope }
          - { os: windows-latest, installer: msi, launcher: .\forthscope.cmd }
          - { os: macos-latest, installer: dmg, launcher: ./forthscope }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      - name: Every check, and the downloads
        if: runner.os == 'Linux'
        run: .ci/run
      - name: The tests that need no Linux tools
        if: runner.os != 'Linux'
        run: mvn --batch-mode --no-transfer-progress -Dquick verify
        env:
          CI: "false" # A missing tool skips its tests.

      - name: The launcher
        run: ${{ matrix.launcher }} batch planck samples/planck/fib.fs -e start -e "over 2"
      - name: The installer
        run: mvn --batch-mode --no-transfer-progress -Dquick -DskipTests -Papp "-Dapp.type=${{ matrix.installer }}" package

      - uses: actions/upload-artifact@v4
        with:
          name: forthscope-${{ runner.os }}
          if-no-files-found: error
          path: |
            target/app/*.${{ matrix.installer }}
            target/downloads/*.zip
            target/*.vsix
