# shellcheck shell=bash
# Installs with apt the packages that a script needs. Talks on standard error only.

# shellcheck disable=SC2034 # read by the scripts that source this file
BUILD_PACKAGES=(
    g++ cmake ninja-build pkg-config
    libns3-dev coinor-libclp-dev coinor-libcbc-dev gnuplot-nox
)
# shellcheck disable=SC2207 # the Bash of macOS has no mapfile
BUILD_PACKAGES+=($(grep -o '^[^# ]*' "$ROOT/dependencies.txt"))
# shellcheck disable=SC2034
PYTHON_PACKAGES=(python3-dev pybind11-dev python3-numpy python3-pandas python3-networkx)

say() {
    printf 'coop-cache: %s\n' "$*" >&2
}

die() {
    say "$@"
    exit 1
}

is_debian_12() {
    # shellcheck disable=SC1091 # belongs to the system
    [ -r /etc/os-release ] && (. /etc/os-release && [ "${ID-}:${VERSION_ID-}" = debian:12 ])
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        return 1
    fi
}

is_installed() {
    [[ $(dpkg-query -W -f='${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
}

is_offered() {
    [[ $(LC_ALL=C apt-cache policy "$1" 2>/dev/null) =~ Candidate:\ [0-9] ]]
}

# install_packages NAME...: installs those that apt has. Fails, and says why, unless that is all.
install_packages() {
    local offered='' lacking='' name log status=0
    say "installing missing packages: $*"
    if ! as_root true; then
        say "that needs the rights of root; as root, run: apt-get install $*"
        return 1
    fi
    # A broken third-party source fails the update, and need not stop the installation.
    log=$(as_root apt-get update 2>&1) || true
    for name in "$@"; do
        if is_offered "$name"; then offered+=" $name"; else lacking+=" $name"; fi
    done
    if [ -n "$lacking" ]; then
        grep '^[EW]: ' <<<"$log" >&2 || true
        say "apt's sources on this system do not have:$lacking"
        say "add a source that has them, such as Ubuntu's universe, or install them by other means"
        status=1
    fi
    # shellcheck disable=SC2086 # a list of names
    if [ -n "$offered" ] && ! log=$(as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends $offered 2>&1 </dev/null); then
        tail -n 20 <<<"$log" >&2
        say "the installation failed; as root, run: apt-get install$offered"
        status=1
    fi
    return $status
}

# ensure_packages NAME...: installs those that are missing, on a system with apt. Debian 12 has them
# all, so a failure ends the script. Elsewhere the user may have built some, such as ns-3, so the
# script goes on, and a build that could be configured without them does not ask for them again.
ensure_packages() {
    has_apt || return 0
    local missing=() name forgone=$ROOT/build/forgone-packages
    [ -f "$ROOT/build/configured" ] || rm -f "$forgone"
    for name in "$@"; do
        is_installed "$name" || grep -qsFx "$name" "$forgone" || missing+=("$name")
    done
    if [ ${#missing[@]} -gt 0 ] && ! install_packages "${missing[@]}"; then
        ! is_debian_12 || die "cannot go on without them"
        say "trying to go on without them"
        mkdir -p "$ROOT/build"
        printf '%s\n' "${missing[@]}" >>"$forgone"
    fi
}

# explain_packages NAME...: lists those that may be the reason why a step has failed.
explain_packages() {
    local name missing=()
    for name in "$@"; do
        { has_apt && is_installed "$name"; } || missing+=("$name")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if has_apt; then
        say "these packages are not installed. Install them, or their equivalents:"
    else
        say "packages are installed for you only with apt. Install your system's equivalents of:"
    fi
    printf '    %s\n' "${missing[@]}" >&2
}
