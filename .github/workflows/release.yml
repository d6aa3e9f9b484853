# Builds the archives, npm tarballs and .vsix files of every platform as artifacts. It publishes nothing.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # Linux builds in an older container, so that the binaries need only glibc 2.35.
        include:
          - { platform: linux-x64, runner: ubuntu-24.04, container: "rust:bookworm" }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, container: "rust:bookworm" }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2025 }
          - { platform: win32-arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    env:
      # So that Windows needs no Visual C++ runtime.
      RUSTFLAGS: ${{ startsWith(matrix.platform, 'win32') && '-C target-feature=+crt-static' || '' }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup default stable
      - run: cargo build --release --locked -p tsp-unions
      - name: Check the glibc that it needs
        if: matrix.container
        run: |
          newest=$(objdump -T target/release/tsp-unions | grep -oP 'GLIBC_2\.\K\d+' | sort -n | tail -1)
          test "$newest" -le 35
      - name: Check the example
        run: |
          target/release/tsp-unions check examples/shop > check.txt || test $? -eq 1
          grep -q discriminated-union check.txt
      - uses: actions/upload-artifact@v4
        with:
          name: binary-${{ matrix.platform }}
          path: target/release/tsp-unions${{ startsWith(matrix.platform, 'win32') && '.exe' || '' }}
          if-no-files-found: error

  # On Linux for all, since a package made on Windows loses the executable bit.
  pack:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/download-artifact@v5
        with:
          pattern: binary-*
          path: binaries
      - name: Compare the tag with the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./npm/tsp-unions/package.json").version')"
      - run: npm ci --ignore-scripts
      - run: bash .github/workflows/pack.sh binaries dist
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist
          if-no-files-found: error
