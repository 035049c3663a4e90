# shellcheck shell=bash
# What the scripts in this folder share. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # for the scripts that source this
product_packages=(
    gcc libc6-dev meson ninja-build pkgconf jackd2 liblo-tools
    libexpat1-dev libfftw3-dev libjack-jackd2-dev libjansson-dev liblo-dev libmysofa-dev
    libqhull-dev libsndfile1-dev libsoxr-dev libwebsockets-dev libyaml-dev zlib1g-dev
)
# shellcheck disable=SC2034
browser_packages=(chromium chromium-driver fonts-dejavu-core python3-selenium)
# shellcheck disable=SC2034
comparison_packages=(g++ libopenal-dev libzita-convolver-dev)

say() {
    printf '%s\n' "$*" >&2
}

is_installed() {
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

# Installs those of the given Debian packages that are missing.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        say "This is not Debian. You need the equivalents of: $*"
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    say "Installing ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}"
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get -qq update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install --no-install-recommends --no-remove "${missing[@]}" >/dev/null
}

# Installs a clang with libFuzzer and RealtimeSanitizer, and sets `clang`. Debian 12 has version 22
# only among its security updates; that of 19 knows fewer of the calls that can block.
install_clang() {
    clang='clang-22'
    if ! command -v clang-22 >/dev/null && ! apt-cache show clang-22 &>/dev/null; then
        clang='clang-19'
    fi
    install_packages "$clang" "libclang-rt-${clang#clang-}-dev"
}

# build FOLDER [MESON OPTION]... [-- TARGET...]    Says nothing unless it fails.
build() {
    local folder=$1 options=() log
    shift
    while (($# > 0)) && [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    say "Building in ${folder#"$root"/}"
    if ! log=$({ [[ -e $folder/build.ninja ]] || meson setup "$folder" "$root" "${options[@]}"; } 2>&1 &&
        ninja -C "$folder" "${@:2}" 2>&1); then
        say "$log"
        exit 1
    fi
}

# Runs a command out of reach of Ctrl-C, so that the sound is faded before its source or its server
# goes, but never longer than this script.
exec_sheltered() {
    exec setpriv --pdeathsig TERM setsid "$@"
}

# Runs a command in a network namespace that has only loopback, and no way out.
exec_in_own_network() {
    local own_network=(unshare --net)
    ((EUID == 0)) || own_network+=(--map-current-user --keep-caps)
    if ! "${own_network[@]}" true; then
        say "This needs a network namespace of its own. Run it as root, or allow user namespaces."
        exit 1
    fi
    exec "${own_network[@]}" sh -c 'ip link set lo up && exec "$@"' sh "$@"
}

stop() {
    if [[ -n $1 ]]; then
        kill "$1" 2>/dev/null || true
        wait "$1" 2>/dev/null || true
    fi
}

server_is_running() {
    [[ $(jack_wait --check 2>/dev/null) == running ]]
}
