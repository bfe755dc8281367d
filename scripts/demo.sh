#!/usr/bin/env bash
# Builds the command, intersects a torus with a cylinder, and writes a report beside OCCT.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/build.sh --target mssi_command

run() {
    printf '\n$ %s\n' "$*"
    "$@"
}

run build/bin/mssi intersect samples/torus.draw samples/cylinder.draw --brep build/demo.brep
run build/bin/mssi compare samples/paper/9-torus-in-pipe/{a,b}.draw --html build/demo.html
printf '\nOpen %s in a browser.\n' "$PWD/build/demo.html"
