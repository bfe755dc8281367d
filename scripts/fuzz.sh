#!/usr/bin/env bash
# Runs the libFuzzer targets of tests/fuzz side by side, under the address and undefined-behaviour
# sanitizers. It needs no OCCT.
#
# Usage: scripts/fuzz.sh [SECONDS [NAME]...]     60 seconds and all targets by default
#
# With MSSI_FUZZ_RUNS set, each target stops after that many runs, and starts from a fixed seed and
# from tests/fuzz/inputs/ alone.
# A find is saved in build-fuzz/finds/. Once it is fixed, copy it to tests/fuzz/inputs/NAME/, where
# it is a test.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need_packages clang libclang-rt-dev llvm make cmake pkg-config libcmocka-dev zlib1g-dev

seconds=${1:-60}
names=("${@:2}")
if ((${#names[@]} == 0)); then
    mapfile -t names < <(ls tests/fuzz/inputs)
fi

build="build-fuzz"
flags='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
cmake -S . -B $build --log-level=WARNING -DCMAKE_BUILD_TYPE=Debug -DMSSI_BUILD_OCCT=OFF \
    -DMSSI_SHARED=OFF -DMSSI_FUZZ=ON -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_C_FLAGS="$flags" -DCMAKE_CXX_FLAGS="$flags"
cmake --build $build --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    --target "${names[@]/#/fuzz_}" >/dev/null

mkdir -p $build/finds
jobs=()
for name in "${names[@]}"; do
    corpus=$build/corpus/$name limits=(-max_total_time="$seconds")
    if [[ ${MSSI_FUZZ_RUNS:-} ]]; then
        corpus=$corpus.seeded limits+=(-runs="$MSSI_FUZZ_RUNS" -seed=1)
        rm -rf "$corpus"
    fi
    mkdir -p "$corpus"
    "$build/tests/fuzz_$name" "${limits[@]}" -timeout=120 -print_funcs=0 \
        -artifact_prefix="$build/finds/$name-" "$corpus" "tests/fuzz/inputs/$name" \
        >"$build/$name.log" 2>&1 &
    jobs+=($!)
done

status=0
for i in "${!names[@]}"; do
    if wait "${jobs[i]}"; then
        echo "${names[i]}: $(tail -n 1 "$build/${names[i]}.log")"
    else
        echo "${names[i]}: failed" && tail -n 40 "$build/${names[i]}.log"
        status=1
    fi
done
exit $status
