#!/usr/bin/env bash
# All that must pass before a release: the gate, and the checks that are too slow for it.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

.ci/run

step "The package and the sample projects"
scripts/test-package.sh

# Unoptimised, which is quicker to build, and so kept apart from build-system/.
step "Tcl tests in the distribution's DRAW"
scripts/build.sh --system --build build-draw --target draw_tests -DMSSI_WERROR=ON \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_{C,CXX}_FLAGS_DEBUG=
ctest --test-dir build-draw --tests-regex '^draw/' --output-on-failure --no-tests=error

step "The Python package, with CadQuery 2.7 and pythonocc"
scripts/test-python.sh cadquery-2.7

step "Sanitizers"
scripts/sanitize.sh address
scripts/sanitize.sh thread

step "Fuzzers"
MSSI_FUZZ_RUNS=100000 scripts/fuzz.sh 20

step "Linters on all files"
scripts/lint.sh

step "Other versions of OCCT, and other machines"
scripts/matrix.sh
scripts/cross.sh

step "Ready to release"
