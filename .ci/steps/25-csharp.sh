#!/usr/bin/env bash
# Generates real SDKs from what `fix --csharp` writes, builds them and runs them: see docs/conformance.md.
set -euo pipefail

if ! command -v dotnet >/dev/null && [ -x ../shared/judge/judge ]; then
  eval "$(../shared/judge/judge dotnet)"
fi
if ! command -v dotnet >/dev/null; then
  echo "The C# tests need dotnet on PATH. Install the .NET 10 SDK: https://dotnet.microsoft.com/download" >&2
  exit 1
fi

# The step before this one has installed the packages.
cd tests/conformance
npm run test:csharp
