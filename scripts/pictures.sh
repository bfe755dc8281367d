#!/usr/bin/env bash
# Makes the pictures in docs/images anew, with build/bin/mssi.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need_packages chromium fonts-dejavu-core

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# photograph FILE WIDTH,HEIGHT PICTURE
photograph() {
    chromium --headless --no-sandbox --disable-gpu --disable-background-networking --hide-scrollbars \
        --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir="$scratch/profile" \
        --window-size="$2" --screenshot="$root/docs/images/$3" "file://$scratch/$1" 2>/dev/null
}

build/bin/mssi compare --operation cut samples/pipes/{a,b}.brep --svg "$scratch/cut.svg"
photograph cut.svg 1140,380 boolean.png

# The report shows the names as they are typed.
cd samples/paper
"$root/build/bin/mssi" compare 3-two-crossings/{a,b}.draw --steps "$root/docs/images/method.svg"
"$root/build/bin/mssi" compare 3-two-crossings/{a,b}.draw --method zoom --figures "$scratch/figures"
cp "$scratch/figures/zoom-space.svg" "$root/docs/images/wires.svg"
"$root/build/bin/mssi" compare 9-torus-in-pipe/{a,b}.draw --html "$scratch/report.html"
photograph report.html 1220,555 report.png
