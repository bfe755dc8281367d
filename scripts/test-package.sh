#!/usr/bin/env bash
# Uses mssi as other projects do, outside the checkout: from CPack's archive, through pkg-config
# and through FetchContent, with GCC and with Clang.
#
# Usage: scripts/test-package.sh [BUILD]     a finished build; build/ by default
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "${1:-$root/build}" && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"
need_packages binutils clang git occt-misc pkg-config

model=/usr/share/opencascade/data/step/screw.step
occt=$(sed -n 's/^OpenCASCADE_DIR:[A-Z]*=//p' "$build/CMakeCache.txt")
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
unset LD_LIBRARY_PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$root"/samples/{core,application,boolean,torus.draw,cylinder.draw} .
prefix="$scratch/moved here"

# run COMMAND...: keeps the output in the file `said`, and shows it only on failure.
run() {
    "$@" >said 2>&1 || { cat said && echo "FAILED: $*" && exit 1; }
}

# expect PATTERN: the last command said so.
expect() {
    grep -qE "$1" said || { cat said && echo "FAILED: expected '$1'" && exit 1; }
}

# compile SOURCE FOLDER [DEFINITION]...: unoptimised, which is quicker to build.
compile() {
    run cmake -S "$1" -B "$2" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_{C,CXX}_FLAGS_DEBUG= "${@:3}"
    run cmake --build "$2"
}

check_saddle() {
    run "$1"
    expect 'singular, valence 4'
    expect 'segment 3: .* length 1\.000000'
}

check_slice() {
    run "$1" $model
    expect 'wire 1 is closed'
    expect 'became [2-9] valid faces'
}

echo "The archive, unpacked and moved"
run cpack --config "$build/CPackConfig.cmake" -B archive
tar -xf archive/mssi-*.tar.gz
mv mssi-* "$prefix"
libraries=$(dirname "$(find "$prefix" -name libmssi.so)")
run "$prefix/bin/mssi" intersect torus.draw cylinder.draw
expect 'singular +4'
run ldd "$prefix/bin/mssi"
expect 'libmssi\.so\.[0-9]+ => .*/moved here/'
if [[ -e $build/bin/mssi-draw ]]; then
    run "$prefix/bin/mssi-draw" -b -c 'restore torus.draw a; restore cylinder.draw b; puts [mssi r a b]'
    expect 'r_1 r_2'
    run test -f "$prefix/share/mssi/MssiPlugin"
fi

echo "The libraries export what the headers declare"
# Beside those, mssi_private_* is what the bridge needs of the core.
cat "$prefix"/include/mssi/*.h | tr '\n' ' ' | grep -oE 'MSSI_(OCCT_)?API [^;(#]*\bmssi_\w+\(' |
    grep -oE '\w+\($' | tr -d '(' | sort >declared
nm --dynamic --defined-only "$libraries"/libmssi{,_occt}.so | awk 'NF == 3 { print $3 }' |
    grep -v ^mssi_private_ | sort >exported
run diff declared exported

echo "find_package"
compile core found-core -DCMAKE_PREFIX_PATH="$prefix"
check_saddle found-core/saddle
compile application found-application -DCMAKE_PREFIX_PATH="$prefix" -DOpenCASCADE_DIR="$occt"
check_slice found-application/slice
compile boolean found-boolean -DCMAKE_PREFIX_PATH="$prefix" -DOpenCASCADE_DIR="$occt"
run found-boolean/bore
expect 'plate has 6 faces'
expect 'volume is 12\.858'    # 16 - pi
expect 'wall of area 6\.283' # 2 pi

echo "pkg-config"
ln -s "$prefix" plain # its flags are split at spaces
export PKG_CONFIG_PATH=$scratch/plain${libraries#"$prefix"}/pkgconfig
run pkg-config --exists mssi-occt
read -ra flags <<<"$(pkg-config --cflags --libs mssi)"
run gcc core/saddle.c "${flags[@]}" -Wl,-rpath,"$libraries" -o saddle
check_saddle ./saddle

echo "The core as a project of its own, static, with Clang"
compile "$root/core_c" static -DCMAKE_C_COMPILER=clang -DMSSI_SHARED=OFF -DMSSI_WERROR=ON
run cmake --install static --prefix static-prefix
compile core static-core -DCMAKE_PREFIX_PATH="$scratch/static-prefix" -DCMAKE_C_COMPILER=clang
check_saddle static-core/saddle

echo "FetchContent"
# A repository of the files as they are now, committed or not.
run git init --initial-branch main origin
cp -r "$root"/{CMakeLists.txt,cmake,core_c,occt_ext} origin
run git -C origin add .
run git -C origin -c user.name=test -c user.email= -c commit.gpgSign=false commit -m Snapshot
compile core fetched-core -DMSSI_GIT="file://$scratch/origin"
check_saddle fetched-core/saddle
compile application fetched-application -DMSSI_GIT="file://$scratch/origin" \
    -DOpenCASCADE_DIR="$occt"
check_slice fetched-application/slice

echo "The package works"
