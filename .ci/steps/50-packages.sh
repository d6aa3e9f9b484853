#!/usr/bin/env bash
# Every way to install, each used outside the checkout.
set -euo pipefail

[[ -d node_modules ]] || npm ci --ignore-scripts
command -v unzip >/dev/null || { apt-get update -qq && apt-get install -y -qq unzip; }
npm run test:packages
bash tests/packages/cargo.sh
