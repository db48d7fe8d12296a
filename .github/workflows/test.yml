name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # Together with `everywhere`, these run all that .ci/run does.
  linux:
    strategy:
      fail-fast: false
      matrix:
        scripts:
          - format:check lint typecheck test:schedules
          - test:slow
          - test:course
          - test:slips test:audit
          - test:firefox
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: '20.19'
      - run: bash .ci/run ${{ matrix.scripts }}

  everywhere:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: ['20.19', 'lts/*']
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - run: npm test
      - run: npm run test:install
