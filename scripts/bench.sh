#!/usr/bin/env bash
# Builds the benchmark and prints its tables. Arguments are those of mssi-bench; see --help.
# SISL takes part if it is installed (Debian: libsisl-dev).
set -euo pipefail
root=$(dirname "$0")/..

"$root/scripts/build.sh" --target mssi_bench -DCMAKE_BUILD_TYPE=Release >&2
exec "$root/build/bin/mssi-bench" "$@"
