#!/usr/bin/env bash
# Types, lints and formatting of all TypeScript and JavaScript, and the extension's unit tests.
set -euo pipefail

npm ci --ignore-scripts
npm run check
npm test
