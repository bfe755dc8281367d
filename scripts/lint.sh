#!/usr/bin/env bash
# Checks the layout of the code, and lints it.
#
# Usage: scripts/lint.sh [--tidy-since COMMIT] [FILE]...     all files by default
#
# With --tidy-since, clang-tidy, which is slow, takes only those that differ from that commit.
# clang-tidy takes a file's flags from build/, build-system/ or build-draw/, so build first.
# ruff and mypy come from conda-forge into .deps/, with NumPy for its types. Without a conda client
# they are taken from the path.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need_packages git clang-format clang-tidy shellcheck
if conda_client >/dev/null; then
    need_conda "$PWD/.deps/python-linters" ruff=0.16 mypy=2.3 numpy
    PATH=$PWD/.deps/python-linters/bin:$PATH
fi

since=''
if [[ ${1:-} == --tidy-since ]]; then
    since=${2:?--tidy-since needs a commit} && shift 2
fi

files=("$@")
if (($# == 0)); then
    mapfile -t files < <(git ls-files --cached --others --exclude-standard)
fi

# matching PATTERN: prints the files whose names match.
matching() {
    printf '%s\n' "${files[@]}" | { grep -E "$1" || true; }
}

# shellcheck disable=SC2317 # called by the shells that xargs starts
occt_headers() {
    grep -ohsm 1 '[^ ]*/opencascade\b' {build,build-system,build-draw}/compile_commands.json | head -1
}

# shellcheck disable=SC2317
tidy() {
    local build
    # Only pip builds these.
    if [[ $1 == python/native/* ]]; then
        local flags=(-Icore_c/include -std=c17)
        [[ $1 == *.c ]] || flags=(-I{core_c,occt_ext}/include -std=c++17 -isystem "$(occt_headers)")
        clang-tidy --quiet "$1" -- "${flags[@]}" 2> >(grep -v 'warnings\? generated' >&2)
        return
    fi
    for build in build build-system build-draw; do
        if grep -qsF "/$1\"" "$build/compile_commands.json"; then
            clang-tidy --quiet -p "$build" "$1" 2> >(grep -v 'warnings\? generated' >&2)
            return
        fi
    done
    echo "lint.sh: no build compiles $1, so clang-tidy skips it" >&2
}
export -f occt_headers tidy

status=0
matching '\.(c|h|cpp|hxx)$' | xargs -r clang-format --dry-run --Werror || status=1
matching '\.sh$|^\.ci/(run|judges)$' | xargs -r shellcheck --external-sources || status=1
matching '\.py$' | xargs -r ruff check --quiet || status=1
matching '^scripts/.*\.py$' | xargs -r mypy --no-error-summary --cache-dir .cache/mypy || status=1
# The package is checked whole, with the programs that use it.
if [[ $(matching '^(samples/)?python/.*\.py$') ]]; then
    mypy --no-error-summary --cache-dir .cache/mypy-package --config-file pyproject.toml || status=1
fi
if [[ $since ]]; then
    mapfile -t files < <(printf '%s\n' "${files[@]}" |
        grep -vxFf <(git ls-tree -r --name-only "$since" | grep -vxFf <(git diff --name-only "$since")))
fi
# shellcheck disable=SC2016 # the inner shell expands it
matching '\.(c|cpp)$' | xargs -r -n 1 -P "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    bash -c 'tidy "$1"' tidy || status=1
exit "$status"
