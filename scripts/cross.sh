#!/usr/bin/env bash
# Builds the core for Windows with mingw-w64, and builds and tests it for aarch64 under qemu-user,
# without the slow tests. It needs Debian on x86-64, and no OCCT.
#
# Usage: scripts/cross.sh [windows | aarch64]...     both by default
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# build SOURCE FOLDER SYSTEM PROCESSOR COMPILER [DEFINITION]...
build() {
    cmake -S "$1" -B "$2" --log-level=WARNING -DCMAKE_SYSTEM_NAME="$3" \
        -DCMAKE_SYSTEM_PROCESSOR="$4" -DCMAKE_C_COMPILER="$5" "${@:6}"
    cmake --build "$2" --parallel "$jobs" >/dev/null
}

# Nothing is run. Linking the sample shows that the installed DLL exports what it calls.
windows() {
    need_packages make cmake gcc-mingw-w64-x86-64-win32
    local target=(Windows AMD64 x86_64-w64-mingw32-gcc) prefix=$PWD/build-windows/prefix
    build core_c build-windows "${target[@]}" -DMSSI_WERROR=ON
    cmake --install build-windows --prefix "$prefix" >/dev/null
    build samples/core build-windows/sample "${target[@]}" -DCMAKE_PREFIX_PATH="$prefix"
}

aarch64() {
    need_packages make cmake pkg-config python3 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
    local tree=$PWD/.deps/arm64
    local libraries=$tree/usr/lib/aarch64-linux-gnu
    # libc6 brings the converters of iconv(), which the cross compiler's own libc lacks.
    need_foreign_packages arm64 "$tree" libcmocka0 libcmocka-dev libc6
    PKG_CONFIG_SYSROOT_DIR=$tree PKG_CONFIG_LIBDIR=$libraries/pkgconfig \
        build . build-aarch64 Linux aarch64 aarch64-linux-gnu-gcc \
        -DMSSI_WERROR=ON -DMSSI_BUILD_OCCT=OFF -DMSSI_INVARIANTS=ON \
        -DCMAKE_CROSSCOMPILING_EMULATOR='qemu-aarch64;-L;/usr/aarch64-linux-gnu'
    GCONV_PATH=$libraries/gconv ctest --test-dir build-aarch64 --parallel "$jobs" \
        --label-exclude slow --output-on-failure --no-tests=error
}

(($#)) || set -- windows aarch64
for platform; do
    case $platform in
    windows) windows ;;
    aarch64) aarch64 ;;
    *) echo "Usage: scripts/cross.sh [windows | aarch64]..." >&2 && exit 2 ;;
    esac
    echo "$platform passed at $SECONDS s"
done
