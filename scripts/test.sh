#!/usr/bin/env bash
# Builds and runs the tests. Options are those of build.sh.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
exec "$root/scripts/build.sh" --test "$@"
