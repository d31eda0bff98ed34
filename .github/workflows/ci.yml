# This workflow has not yet been run on GitHub, and nothing of segbench has been run on Windows or macOS.
name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # The committed firmware image and the shield's files are compared with what Debian 12's compiler and KiCad make.
    container:
      image: node:20-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the tests build the earlier releases from the history
      - run: git config --global --add safe.directory '*'
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run

  every-node:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        node: ["20.19", "22", "24", "26"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci
      - run: npm run typecheck
      - run: node dist/cli/main.js ports
      - run: node dist/cli/main.js measure --virtual --part MC14543B
      - run: node dist/cli/main.js lot demo --out report.html
      - run: npm test
      - run: npm run test:long
      - run: npm run test:process
        if: runner.os == 'Linux' # a pseudo-terminal stands for the serial port
