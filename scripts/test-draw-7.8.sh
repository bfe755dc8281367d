#!/usr/bin/env bash
# Runs the Tcl tests in DRAW 7.8.1. conda-forge's OCCT has no DRAW, but Debian 13's has, so this
# installs Debian 13 into .deps/debian-13 (about 1.5 GB) and builds there. It needs root.
#
# Usage: scripts/test-draw-7.8.sh [-DNAME=VALUE]...
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

if ((EUID != 0)); then
    echo "test-draw-7.8.sh: debootstrap and chroot need root" >&2
    exit 1
fi

tree=.deps/debian-13
if [[ ! -e $tree/installed ]]; then
    need_packages debootstrap
    mkdir -p .deps
    debootstrap --variant=minbase trixie $tree
    touch $tree/installed
fi

inside() {
    chroot $tree env -i PATH=/usr/sbin:/usr/bin LC_ALL=C \
        CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@"
}

# The copy keeps its times, so that only what has changed is built again.
rm -rf $tree/mssi
mkdir $tree/mssi
cp -a CMakeLists.txt bench cmake core_c occt_ext samples scripts tests $tree/mssi
inside /mssi/scripts/build.sh --system --build /build --target draw_tests "$@"
inside dpkg-query --show occt-draw
inside ctest --test-dir /build --tests-regex '^draw/' --output-on-failure --no-tests=error
