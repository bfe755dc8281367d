#!/usr/bin/env bash
# Runs the core's tests under sanitizers, or measures which of its lines they reach. It needs no
# OCCT.
#
# Usage: scripts/sanitize.sh address | thread | coverage
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

kind=${1:-} targets=(all) tests=. launcher=()
case $kind in
address)
    flags='-O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
    ;;
thread)
    flags='-O1 -fsanitize=thread' targets=(core_threads) tests=core/threads
    # The thread sanitizer of older compilers cannot start under wide address randomisation.
    if setarch -R true 2>/dev/null; then
        launcher=(setarch -R)
    fi
    ;;
coverage)
    flags='-O0 --coverage'
    need_packages gcovr
    ;;
*) echo "Usage: scripts/sanitize.sh address | thread | coverage" >&2 && exit 2 ;;
esac
need_packages gcc make cmake pkg-config libcmocka-dev

build=build-$kind
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
cmake -S . -B "$build" --log-level=WARNING -DCMAKE_BUILD_TYPE=Debug -DMSSI_BUILD_OCCT=OFF \
    -DMSSI_INVARIANTS=ON -DCMAKE_C_FLAGS="$flags"
cmake --build "$build" --parallel "$jobs" --target "${targets[@]}" >/dev/null
find "$build" -name '*.gcda' -delete
"${launcher[@]}" ctest --test-dir "$build" --parallel "$jobs" --tests-regex "$tests" \
    --output-on-failure --no-tests=error

if [[ $kind == coverage ]]; then
    # Threads and longjmp upset gcov, which then gives negative counts for some branches.
    gcovr --root . --filter core_c/src/ --gcov-ignore-parse-errors --fail-under-line 90 \
        --print-summary --txt "$build/coverage.txt" "$build/core_c"
    echo "The lines that no test reaches are listed in $build/coverage.txt"
fi
