#!/usr/bin/env bash
# Builds the command and intersects a torus with a cylinder.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/build.sh --target mssi_command

run() {
    printf '\n$ %s\n' "$*"
    "$@"
}

run build/bin/mssi intersect samples/torus.draw samples/cylinder.draw --brep build/demo.brep
