# shellcheck shell=bash
# Sourced by the other scripts.

step() {
    printf '\n== %s (at %d s)\n' "$1" $SECONDS
}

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

# need_conda FOLDER PACKAGE...: installs them there from conda-forge, unless that has been done.
need_conda() {
    [[ -e $1/installed ]] && return
    conda_client >/dev/null || { echo "${*:2}: needs micromamba, mamba or conda" >&2 && return 1; }
    echo "Installing from conda-forge into $1: ${*:2}"
    rm -rf "$1"
    "$(conda_client)" create -q -y -p "$1" --override-channels -c conda-forge "${@:2}" \
        >/dev/null && touch "$1/installed"
}

# need_conda_occt VERSION BUILD FOLDER
need_conda_occt() {
    need_conda "$3" "occt=$1=$2"
}

# need_foreign_packages ARCHITECTURE FOLDER NAME...: unpacks these Debian packages of another
# architecture there, unless that has been done. The system's lists and packages stay as they are.
need_foreign_packages() {
    [[ -e $2/installed ]] && return
    echo "Unpacking into $2, for $1: ${*:3}"
    rm -rf "$2"
    mkdir -p "$2"/apt/lists/partial
    (
        cd "$2/apt" || exit
        apt=(apt-get -qq -o APT::Architecture="$1" -o APT::Architectures="$1" -o Dir::Cache="$PWD"
            -o Dir::State::Lists="$PWD/lists" -o Dir::State::status=/dev/null)
        "${apt[@]}" update && "${apt[@]}" download "${@:3}" &&
            printf '%s\n' ./*.deb | xargs -I{} dpkg-deb --extract {} ..
    ) && rm -r "$2/apt" && touch "$2/installed"
}
