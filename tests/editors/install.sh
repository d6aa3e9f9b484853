#!/usr/bin/env bash
# Installs what the editor tests need, on Debian or Ubuntu, and prints code-server's folder.
set -euo pipefail
cd "$(dirname "$0")"
exec 3>&1 1>&2

missing=()
command -v chromium >/dev/null || missing+=(chromium fonts-dejavu-core)
command -v nvim >/dev/null || missing+=(neovim)
if ((${#missing[@]})); then
  apt-get -o Acquire::Retries=3 update -qq
  DEBIAN_FRONTEND=noninteractive apt-get -o Acquire::Retries=3 install -y -qq --no-install-recommends "${missing[@]}"
fi

# It takes 800 MB, so it is kept outside the checkout, under the hash of its lock file.
key=$(sha256sum code-server/package-lock.json | cut -c1-12)
home=${XDG_CACHE_HOME:-$HOME/.cache}/tsp-unions-ci/code-server-$key
if [[ ! -e $home/complete ]]; then
  rm -rf "$home"
  mkdir -p "$home"
  cp code-server/package.json code-server/package-lock.json "$home"
  (cd "$home" && npm ci --ignore-scripts --loglevel=error)
  (cd "$home/node_modules/code-server/lib/vscode" && npm install --ignore-scripts --omit=dev --loglevel=error)
  touch "$home/complete"
fi
echo "$home" >&3
