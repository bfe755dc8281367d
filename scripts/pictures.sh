#!/usr/bin/env bash
# Makes docs/images/report.png and docs/images/method.svg anew, with build/bin/mssi.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need_packages chromium fonts-dejavu-core

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The report shows the names as they are typed.
cd samples/paper
"$root/build/bin/mssi" compare 3-two-crossings/{a,b}.draw --steps "$root/docs/images/method.svg"
"$root/build/bin/mssi" compare 9-torus-in-pipe/{a,b}.draw --html "$scratch/report.html"
chromium --headless --no-sandbox --disable-gpu --disable-background-networking --hide-scrollbars \
    --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir="$scratch/profile" \
    --window-size=1220,530 --screenshot="$root/docs/images/report.png" \
    "file://$scratch/report.html" 2>/dev/null
