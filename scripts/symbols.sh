#!/usr/bin/env bash
# Checks that the shared libraries export exactly the symbols that tests/symbols/ lists. A symbol
# that has been released must stay.
#
# Usage: scripts/symbols.sh [--update] [BUILD]     BUILD is build/ by default
set -euo pipefail
cd "$(dirname "$0")/.."

update=false
if [[ ${1:-} == --update ]]; then
    update=true && shift
fi
build=${1:-build}

# Weak and unique symbols are instances of other libraries' templates, which vary with the compiler.
exported() {
    nm --dynamic --defined-only --demangle "$1" | sed -n 's/^[0-9a-f]* [BDRT] //p' | LC_ALL=C sort -u
}

status=0
for list in tests/symbols/*.txt; do
    library=$build/lib/$(basename "$list" .txt).so
    symbols=$(exported "$library")
    if $update; then
        echo "$symbols" >"$list"
    elif ! diff --unified=0 --label "$list" --label "$library" "$list" - <<<"$symbols"; then
        echo "symbols.sh: if this change is meant, run scripts/symbols.sh --update" >&2
        status=1
    fi
done
exit $status
