#!/usr/bin/env bash
# Builds and tests with each supported OCCT, in build-matrix/. Versions come from the distribution
# where it has them, as Debian 12 has 7.6.3, and else from conda-forge into .deps/.
#
# Usage: scripts/matrix.sh [VERSION]... [-DNAME=VALUE]...     7.6.3, 7.8.1, 7.9.3 and 8.0.1 by default
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

versions=() definitions=(-DMSSI_WERROR=ON)
for word; do
    case $word in
    -D*) definitions+=("$word") ;;
    [0-9].[0-9].[0-9]) versions+=("$word") ;;
    *) echo "Usage: scripts/matrix.sh [VERSION]... [-DNAME=VALUE]..." >&2 && exit 2 ;;
    esac
done
((${#versions[@]})) || versions=(7.6.3 7.8.1 7.9.3 8.0.1)

distribution_has() {
    [[ $(apt-cache show libocct-foundation-dev 2>/dev/null) == *"Version: $1"* ]]
}

test_version() {
    local source=(--system) variant='novtk*'
    if ! distribution_has "$1"; then
        [[ $1 == 7.* ]] || variant='*'
        conda_client >/dev/null || { echo "OCCT $1 needs micromamba, mamba or conda" && return 1; }
        need_conda_occt "$1" "$variant" "$PWD/.deps/occt-$1" || return 1
        source=(--occt "$PWD/.deps/occt-$1")
    fi
    scripts/test.sh "${source[@]}" --build "build-matrix/$1" "${definitions[@]}" &&
        "build-matrix/$1/bin/mssi" --version | grep -F "OCCT $1"
}

status=0 summary=''
for version in "${versions[@]}"; do
    printf '\n== OCCT %s\n' "$version"
    verdict=passed
    test_version "$version" || verdict=FAILED status=1
    summary+="OCCT $version: $verdict"$'\n'
done
printf '\n%s' "$summary"
exit $status
