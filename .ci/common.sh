# Shared by the scripts beside it.
# shellcheck shell=bash disable=SC2034
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

export BLEND_SHARED="${BLEND_SHARED:-$PWD/../shared}"
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
target_dir=$(realpath -m "${CARGO_TARGET_DIR:-target}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() {
    printf '\n=== %s (at %d s)\n' "$1" "$SECONDS"
}

# Scripts run side by side, and `update` does not wait for its lock.
apt_get() {
    DEBIAN_FRONTEND=noninteractive flock "${TMPDIR:-/tmp}/blend-apt.lock" apt-get -o DPkg::Lock::Timeout=600 -qq "$@"
}

install() {
    if ! dpkg -s "$@" >/dev/null 2>&1; then
        apt_get update
        apt_get install -y --no-install-recommends "$@"
    fi
}

# `unpack ARCHITECTURE PACKAGE FOLDER` gives a package's files without changing the system.
unpack() {
    local work=$scratch/unpack-$1
    local options=(-o APT::Architecture="$1" -o APT::Architectures="$1" -o APT::Sandbox::User="$(id -un)"
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work")
    mkdir -p "$work/lists/partial" "$(dirname "$3")"
    apt_get "${options[@]}" update
    (cd "$work" && apt_get "${options[@]}" download "$2")
    dpkg-deb --extract "$work"/*.deb "$work/files"
    mv "$work/files" "$3"
}

# `build_c_tests FOLDER [CMAKE-ARGUMENT...]` builds the C interface and its tests in that folder.
build_c_tests() {
    install cmake make
    cmake -S blend-core/capi/tests -B "$@" --log-level=WARNING -DCMAKE_RULE_MESSAGES=OFF
    cmake --build "$1" --parallel "${CARGO_BUILD_JOBS:-$(nproc)}"
}

run_c_tests() {
    ctest --test-dir "$@" --output-on-failure --no-tests=error
}

header_functions() {
    grep -oP 'BLEND_CALL \Kblend_\w+' blend-core/capi/include/blend.h | sort
}

# `exports_only_the_header NM ARGUMENT...` holds a library's symbols against blend.h's functions.
exports_only_the_header() {
    "$@" --extern-only --defined-only --format=just-symbols | grep -v '^blend_private_' | sort | diff - <(header_functions)
}
