#!/usr/bin/env bash
# Compares tsp-unions with the official compiler and C# emitter: see docs/conformance.md.
set -euo pipefail

for project in ../shared/corpus/*/; do
  if [ -f "$project/main.tsp" ]; then
    TSP_UNIONS_PROJECTS+=${TSP_UNIONS_PROJECTS:+:}$(realpath "$project")
  fi
done
export TSP_UNIONS_PROJECTS=${TSP_UNIONS_PROJECTS:-}

cd tests/conformance
if [ ! -e node_modules ] || [ -L node_modules ]; then
  # One installation for each lock file, kept between runs.
  key=$(cksum <package-lock.json | cut -d' ' -f1)
  cache=${XDG_CACHE_HOME:-$HOME/.cache}/tsp-unions-ci/conformance-$key
  if [ ! -f "$cache/installed" ]; then
    mkdir -p "$cache"
    cp package.json package-lock.json .npmrc "$cache"
    (cd "$cache" && npm ci --no-audit --no-fund --loglevel=error)
    touch "$cache/installed"
  fi
  ln -sfn "$cache/node_modules" node_modules
fi
npm test
