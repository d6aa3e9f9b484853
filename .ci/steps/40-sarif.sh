#!/usr/bin/env bash
# The SARIF output, against the schema in a registry package.
set -euo pipefail
cd tests/sarif
npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
npm test
