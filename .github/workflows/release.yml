name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, name: linux-x86_64 }
          - { os: macos-15, name: macos-arm64 }
          # A static C runtime, so that the program starts without the Visual C++ redistributable.
          - { os: windows-2025, name: windows-x86_64, suffix: .exe, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.os }}
    env:
      RUSTFLAGS: ${{ matrix.flags }}
      # A newer compiler brings new lints, and may optimise differently.
      RUSTUP_TOOLCHAIN: 1.95.0
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
        with:
          # Cargo cannot install from a shallow clone, which `.ci/run` tries.
          fetch-depth: 0
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal -c clippy,rustfmt,llvm-tools
      - name: Run all checks
        if: runner.os == 'Linux'
        run: .ci/run
      # The outside checkers install only on Linux. Without CI, the tests that need one skip it.
      - name: Run the tests
        if: runner.os != 'Linux'
        run: env -u CI cargo test --release --locked
      - run: .ci/optimised-build
      - name: Try it in an empty folder
        run: |
          program="$PWD/target/optimised/vollkosten${{ matrix.suffix }}"
          cd "$(mktemp -d)"
          "$program" init
          "$program" run
      - name: Pack
        run: |
          mkdir dist
          cp -r target/optimised/vollkosten${{ matrix.suffix }} README.md LICENSE CREDITS.md docs examples src/report/letter/fonts/OFL.txt dist
          python .ci/notices >dist/THIRD-PARTY.txt
          cd dist
          7z a ../vollkosten-${{ matrix.name }}.zip .
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: vollkosten-*.zip

  publish:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --repo "$GITHUB_REPOSITORY" vollkosten-*.zip
        env:
          GH_TOKEN: ${{ github.token }}
