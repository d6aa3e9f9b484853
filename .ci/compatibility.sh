#!/usr/bin/env bash
# Every public Rust item of an earlier commit must still work, as cargo-semver-checks judges it.
set -euo pipefail
cd "$(dirname "$0")/.."

baseline=ca371e4691a5beba74b509ac858af2da25c9d7f1
# Each release of the tool reads the rustdoc JSON of a few releases of Rust. This one needs 1.93 or later.
version=0.51.0
cache=${XDG_CACHE_HOME:-$HOME/.cache}/tsp-unions-ci

if ! git cat-file -e "$baseline^{commit}" 2>/dev/null; then
  echo "The public API is compared with commit ${baseline:0:7}, which this clone does not have." >&2
  echo "In a shallow clone, run \`git fetch --unshallow\`. In GitHub Actions, give actions/checkout \`fetch-depth: 0\`." >&2
  exit 1
fi

tool=$(command -v cargo-semver-checks || true)
if [[ -z $tool || $("$tool" semver-checks --version) != *" $version" ]]; then
  root=$cache/cargo-semver-checks-$version
  tool=$root/bin/cargo-semver-checks
  # Unoptimised, since optimising it takes far longer than all its runs together.
  [[ -x $tool ]] || CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    env -u CARGO_TARGET_DIR cargo install --quiet --locked --root "$root" "cargo-semver-checks@$version"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Only rustdoc gets the unstable switch: if cargo saw it, it would build the dependencies again.
cat >"$work/rustdoc" <<'SCRIPT'
#!/bin/sh
RUSTC_BOOTSTRAP=1 exec rustdoc "$@" -Z unstable-options --output-format json \
  --document-private-items --document-hidden-items --cap-lints allow
SCRIPT
chmod +x "$work/rustdoc"

# describe SOURCE TARGET: writes the JSON of each library to TARGET/doc. One call for a whole workspace
# compiles its dependencies once, where the tool would compile them for each crate.
describe() {
  rm -f "$2"/doc/tsp_unions*.json
  RUSTDOC=$work/rustdoc cargo doc --quiet --locked --workspace --lib --no-deps --manifest-path "$1/Cargo.toml" --target-dir "$2"
}

target=${CARGO_TARGET_DIR:-$PWD/target}
describe "$PWD" "$target"

before=$cache/api-${baseline:0:7}-$(rustdoc --version | cksum | cut -d' ' -f1)
if [[ ! -d $before ]]; then
  mkdir -p "$work/source" "$work/api" "$cache"
  git archive "$baseline" | tar -x -C "$work/source"
  describe "$work/source" "$work/target"
  cp "$work"/target/doc/*.json "$work/api"
  mv "$work/api" "$before"
fi

broken=()
for json in "$before"/*.json; do
  crate=$(basename "$json" .json)
  echo "$crate"
  # Without a release type, the tool would take equal versions of 0.x for a release that may break anything.
  "$tool" semver-checks --release-type minor --baseline-rustdoc "$json" --current-rustdoc "$target/doc/$crate.json" || broken+=("$crate")
done
if ((${#broken[@]})); then
  echo "Not compatible with commit ${baseline:0:7}: ${broken[*]}" >&2
  exit 1
fi
