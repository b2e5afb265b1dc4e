# shellcheck shell=bash
# Builds the module alone, against the installed ns-3, in $ROOT/build. Talks on standard error only.

BUILD=$ROOT/build

# Prints CMake's option for ccache, if that is installed.
ccache_option() {
    ! command -v ccache >/dev/null || echo -DCMAKE_CXX_COMPILER_LAUNCHER=ccache
}

# configure [CMAKE OPTION...]: without options, a folder that is configured is left as it is.
# shellcheck disable=SC2120 # other scripts pass options
configure() {
    [ $# -gt 0 ] || [ ! -f "$BUILD/configured" ] || return 0
    local options=(-S "$ROOT" -B "$BUILD" "$@")
    if [ ! -f "$BUILD/CMakeCache.txt" ]; then
        # shellcheck disable=SC2207 # the Bash of macOS has no mapfile
        options+=($(ccache_option))
        ! command -v ninja >/dev/null || options+=(-GNinja)
    fi
    mkdir -p "$BUILD"
    cmake "${options[@]}" >"$BUILD/configure.log" 2>&1 || {
        cat "$BUILD/configure.log" >&2
        explain_packages "${BUILD_PACKAGES[@]}"
        die "could not configure the build"
    }
    touch "$BUILD/configured"
}

# build_targets FOLDER TARGET...: shows progress on a terminal, and otherwise only a failure.
build_targets() {
    local folder=$1 command
    shift
    command=(cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" --target "$@")
    if [ -t 2 ] && [ -f "$folder/build.ninja" ]; then
        [[ $(ninja -C "$folder" -n "$@") == *"no work to do"* ]] || "${command[@]}" >&2 ||
            die "the build failed"
    elif ! "${command[@]}" >"$folder/build.log" 2>&1; then
        grep -v '^\[' "$folder/build.log" | tail -n 60 >&2
        die "the build failed; see $folder/build.log"
    fi
}

# set_up TARGET: installs what is missing, and builds. Scripts that run side by side take turns.
set_up() {
    mkdir -p "$BUILD"
    (
        ! command -v flock >/dev/null || flock 9
        ensure_packages "${BUILD_PACKAGES[@]}"
        configure
        [ -x "$BUILD/bin/coopcache" ] || say "building in $BUILD, which takes a few minutes once"
        build_targets "$BUILD" "$1"
    ) 9>"$BUILD/lock"
}

# The system's Python has the packages that are installed here, and another on the path may not.
PYTHON=/usr/bin/python3
has_apt || PYTHON=$(command -v python3 || echo "$PYTHON")
PYTHON_OPTIONS=(-DCOOP_CACHE_PYTHON=ON "-DPython_EXECUTABLE=$PYTHON")

# Does what set_up does, for the Python package.
set_up_python() {
    mkdir -p "$BUILD"
    (
        ! command -v flock >/dev/null || flock 9
        ensure_packages "${BUILD_PACKAGES[@]}" "${PYTHON_PACKAGES[@]}"
        [ -d "$BUILD/python" ] || {
            say "building in $BUILD, which takes a few minutes once"
            # A build that fails here must not keep the option, or the program would need Python.
            (configure "${PYTHON_OPTIONS[@]}") || {
                explain_packages "${PYTHON_PACKAGES[@]}"
                configure -DCOOP_CACHE_PYTHON=OFF
                exit 1
            }
        }
        build_targets "$BUILD" python
    ) 9>"$BUILD/lock"
}
