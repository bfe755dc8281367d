# shellcheck shell=bash
# Sourced by the other scripts.

# need_packages NAME...: installs those of these Debian packages that are missing. On another
# system, or without the right to install, it names them and goes on.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "Not a Debian system, so nothing is installed. Needed, by Debian's names: $*"
        return
    fi
    local name missing=() as_root=()
    for name; do
        dpkg-query -W -f '${Status}\n' "$name" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$name")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Cannot install without root or sudo. Missing: ${missing[*]}" >&2
            return
        fi
        as_root=(sudo)
    fi
    echo "Installing with apt-get: ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update || echo "apt-get update failed; trying the lists at hand" >&2
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints the first conda client on the path.
conda_client() {
    command -v micromamba || command -v mamba || command -v conda
}

# need_conda_occt VERSION BUILD FOLDER: installs that OCCT from conda-forge, unless it is there.
need_conda_occt() {
    [[ -e $3/installed ]] && return
    echo "Installing OCCT $1 from conda-forge into $3"
    rm -rf "$3"
    "$(conda_client)" create -q -y -p "$3" --override-channels -c conda-forge "occt=$1=$2" \
        >/dev/null && touch "$3/installed"
}
