#!/usr/bin/env bash
# The packed extension in a real VS Code, and the documented set-up in a real Neovim.
set -euo pipefail

[[ -d node_modules ]] || npm ci --ignore-scripts
bash tests/editors/install.sh
npm run test:editors
