#!/usr/bin/env bash
# Installs the Python package as users do, from a wheel and from a git URL, and tests each outside
# the checkout. The environments come from conda-forge into .deps/.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

usage() {
    cat <<'END'
Usage: scripts/test-python.sh [ENVIRONMENT]...     all three by default

  cadquery-2.7   CadQuery 2.7 and pythonocc, on OCCT 7.8.1
  cadquery-2.8   CadQuery 2.8 and pythonocc, on OCCT 7.9.3
  numpy          NumPy alone, on the oldest Python that is supported
END
}

declare -A packages=(
    [cadquery-2.7]='python=3.12 cadquery=2.7.0 ocp=7.8.1.2 pythonocc-core=7.8.1.1'
    [cadquery-2.8]='python=3.12 cadquery=2.8.0 ocp=7.9.3.1 pythonocc-core=7.9.3'
    [numpy]='python=3.10'
)
declare -A built=(
    [cadquery-2.7]='with OCCT 7.8.1' [cadquery-2.8]='with OCCT 7.9.3' [numpy]='without OCCT'
)

names=("$@")
((${#names[@]})) || names=(cadquery-2.7 cadquery-2.8 numpy)
for name in "${names[@]}"; do
    [[ $name && ${packages[$name]:-} ]] || { usage >&2 && exit 2; }
done

need_packages gcc g++ make cmake git
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)} PYTHONNOUSERSITE=1
unset LD_LIBRARY_PATH MSSI_OCCT PYTHONPATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The working tree, committed or not, as a repository of its own.
git init -q source
git -C source --work-tree="$root" add --all
git -C source -c user.name=mssi -c user.email=mssi@localhost commit -q --no-gpg-sign -m Snapshot
git -C source checkout -q .
mkdir -p user/python
cp -r source/samples user
cp -r source/python/tests user/python

# quietly COMMAND...: shows the output only on failure.
quietly() {
    "$@" >said 2>&1 || { cat said && echo "FAILED: $*" && exit 1; }
}

# test_install NAME WHAT
test_install() {
    printf '\n== %s, from %s (at %d s)\n' "$1" "${2#"$scratch/"}" $SECONDS
    quietly "$python" -m pip install "${offline[@]}" --force-reinstall "$2"
    "$python" -m mssi | grep -F "${built[$1]}" || { echo "FAILED: not built ${built[$1]}" && exit 1; }
    "$python" -m pytest -q -p no:cacheprovider -W error::pytest.PytestUnraisableExceptionWarning \
        user/python/tests
}

offline=(--no-build-isolation --no-deps --no-index --no-cache-dir)
for name in "${names[@]}"; do
    # shellcheck disable=SC2086 # a list of packages
    need_conda "$root/.deps/python-$name" ${packages[$name]} numpy pip scikit-build-core pytest
    python=$root/.deps/python-$name/bin/python
    quietly "$python" -m pip wheel "${offline[@]}" -C cmake.define.MSSI_WERROR=ON -w "$name" ./source
    test_install "$name" "$scratch/$name"/mssi-*.whl
    test_install "$name" "git+file://$scratch/source"
done
printf '\nPassed in %d s: %s\n' $SECONDS "${names[*]}"
