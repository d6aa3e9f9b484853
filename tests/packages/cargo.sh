#!/usr/bin/env bash
# `cargo package`, and `cargo install` from a git URL, on a copy of the last commit.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# One target folder, so that dependencies are compiled once. It is a new one, since cargo
# takes a packaged crate that it has built before for unchanged while its version is the same.
export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

mkdir "$work/source"
git archive HEAD | tar -x -C "$work/source"
cp -r examples/shop "$work/shop"
cd "$work/source"
git init -q
git add -f .
git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m test

cargo package --workspace --locked
for crate in "$CARGO_TARGET_DIR"/package/*.crate; do
  tar -tf "$crate" | grep '/LICENSE$' >/dev/null || { echo "$crate has no LICENSE: link to the root's" >&2; exit 1; }
done

cd "$work/shop"
cargo install --debug --locked --root "$work/root" --git "file://$work/source" tsp-unions
"$work/root/bin/tsp-unions" check >found || (($? == 1))
grep 'discriminated-union' found
