# shellcheck shell=bash
# Installs the Debian packages that a script needs. Talks on standard error only.

# shellcheck disable=SC2034 # read by the scripts that source this file
BUILD_PACKAGES=(
    g++ cmake ninja-build pkg-config
    libns3-dev coinor-libclp-dev coinor-libcbc-dev gnuplot-nox
)
mapfile -t -O ${#BUILD_PACKAGES[@]} BUILD_PACKAGES < <(grep -o '^[^# ]*' "$ROOT/dependencies.txt")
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

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        return 1
    fi
}

# ensure_packages NAME...: installs those that are missing. Other systems name their packages
# differently, so there it does nothing, and explain_packages speaks if a later step fails.
ensure_packages() {
    is_debian_12 || return 0
    local missing=() name log
    for name in "$@"; do
        if [ "$(dpkg-query -W -f='${db:Status-Status}' "$name" 2>/dev/null)" != installed ]; then
            missing+=("$name")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    say "installing missing packages: ${missing[*]}"
    log=$(mktemp)
    # A broken third-party source fails the update, and need not stop the installation.
    as_root apt-get update >"$log" 2>&1 || true
    if ! as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}" >>"$log" 2>&1 </dev/null; then
        tail -n 20 "$log" >&2
        rm -f "$log"
        die "could not install them; as root, run: apt-get install ${missing[*]}"
    fi
    rm -f "$log"
}

# explain_packages NAME...: lists the packages on a system where they cannot be installed for you.
explain_packages() {
    is_debian_12 && return 0
    say "packages are installed for you on Debian 12 only. Install your system's equivalents of:"
    printf '    %s\n' "$@" >&2
}
