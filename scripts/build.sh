#!/usr/bin/env bash
# Installs what is missing and makes an optimised build.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

usage() {
    cat <<'END'
Usage: scripts/build.sh [OPTION]...

  --occt PREFIX   use the OCCT installed there; so does the variable MSSI_OCCT
  --system        use the distribution's OCCT, which has DRAW, and build into build-system/
  --build FOLDER  build there, not into build/
  --target NAME   build only this CMake target
  --test          check the invariants, and run the tests afterwards
  --quick         with --test: leave out the slow tests
  -DNAME=VALUE    passed on to CMake

Otherwise it takes OCCT 7.8.1 from conda-forge into .deps/, if micromamba, mamba or conda is
there, and else the distribution's. CMAKE_BUILD_PARALLEL_LEVEL sets the number of jobs.
END
}

occt=${MSSI_OCCT:-} system=false test=false build='' target=all definitions=() choice=()
while (($#)); do
    case $1 in
    --occt) occt=${2:?--occt needs a folder} && shift ;;
    --system) system=true ;;
    --test) test=true ;;
    --quick) choice=(--label-exclude slow) ;;
    --build) build=${2:?--build needs a folder} && shift ;;
    --target) target=${2:?--target needs a name} && shift ;;
    -D*) definitions+=("$1") ;;
    -h | --help) usage && exit ;;
    *) usage >&2 && exit 2 ;;
    esac
    shift
done

take_system_occt() {
    need_packages libocct-{foundation,modeling-data,modeling-algorithms,data-exchange}-dev \
        libocct-{ocaf,visualization,draw}-dev occt-draw occt-misc libtbb-dev tcl-dev tk-dev
    occt=/usr origin="the distribution's OCCT"
}

need_packages gcc g++ make cmake pkg-config python3 libjansson-dev zlib1g-dev libcmocka-dev locales
if $system; then
    take_system_occt
    build=${build:-$root/build-system}
elif [[ $occt ]]; then
    origin="the OCCT in $occt"
elif conda_client >/dev/null && need_conda_occt 7.8.1 'novtk*' "$root/.deps/occt-7.8.1"; then
    occt=$root/.deps/occt-7.8.1 origin="OCCT 7.8.1 from conda-forge, in .deps/"
else
    take_system_occt
fi
build=${build:-$root/build}

# Named outright, since CMake would fall back on any other OCCT without a word.
config=''
for file in "$occt"/{.,cmake,lib*/cmake/opencascade,lib/*/cmake/opencascade}/OpenCASCADEConfig.cmake; do
    [[ -f $file ]] && config=$(cd "$(dirname "$file")" && pwd) && break
done
if [[ ! $config ]]; then
    echo "build.sh: no OpenCASCADEConfig.cmake under $occt" >&2
    exit 1
fi

echo "Building with $origin"
cmake -S "$root" -B "$build" --log-level=WARNING -DOpenCASCADE_DIR="$config" \
    -DMSSI_INVARIANTS=$test "${definitions[@]}"
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
cmake --build "$build" --target "$target" --parallel "$jobs"
if $test; then
    ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error "${choice[@]}"
fi
