#!/usr/bin/env bash
# Packs a release: pack.sh BINARIES OUT, where BINARIES has a folder binary-<platform> for each platform.
set -euo pipefail
mkdir -p "$2"
binaries=$(realpath "$1") out=$(realpath "$2")
cd "$(dirname "$0")/../.."
version=$(node -p 'require("./npm/tsp-unions/package.json").version')

for folder in "$binaries"/binary-*; do
  platform=${folder##*/binary-}
  binary=$folder/tsp-unions
  [[ $platform == win32-* ]] && binary+=.exe
  chmod +x "$binary"
  archive=$out/tsp-unions-$version-$platform
  if [[ $platform == win32-* ]]; then
    python3 -m zipfile -c "$archive.zip" "$binary" LICENSE README.md
  else
    tar -czf "$archive.tar.gz" LICENSE README.md -C "$folder" tsp-unions
  fi
  for script in pack:npm pack:vsix; do
    npm run --silent "$script" -- --binary "$binary" --platform "$platform" --out "$out"
  done
done
cd "$out"
sha256sum tsp-unions-* > SHA256SUMS
