#!/bin/sh
# Installs the system packages that are missing, or prints the command that would.
#
#   setup.sh build    what the build needs
#   setup.sh python   what the Python tests and benchmarks need
#   setup.sh test     real solvers, MiniZinc, FET, Open MPI and a browser; tests skip those that stay absent
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

has_libclang() {
    for folder in ${LIBCLANG_PATH:+"$LIBCLANG_PATH"} /usr/lib /usr/lib64 /usr/local/lib \
        /usr/lib/llvm*/lib /usr/lib/*-linux-gnu /Library/Developer/CommandLineTools/usr/lib \
        /Applications/Xcode.app/Contents/Developer/Toolchains/*/usr/lib; do
        for file in "$folder"/libclang.so* "$folder"/libclang-[0-9]*.so* "$folder"/libclang.dylib; do
            if [ -e "$file" ]; then return 0; fi
        done
    done
    return 1
}

# Notes a missing package by its names in Debian, Fedora and Arch.
debian="" fedora="" arch=""
want() { debian="$debian $1" fedora="$fedora $2" arch="$arch $3"; }

required=true
case "${1:-}" in
build)
    if ! has cargo; then
        echo "Rust 1.95 or later is needed: see https://rustup.rs" >&2
        exit 1
    fi
    has_libclang || want libclang-dev clang-devel clang
    has c++ || want g++ gcc-c++ gcc
    ;;
python)
    python3 -c 'import ensurepip' 2>/dev/null || want python3-venv python3 python
    ;;
test)
    required=false
    has chromium || has chromium-browser || has google-chrome || want chromium chromium chromium
    has clasp || want clasp clingo ""
    has fet-cl || want fet "" ""
    has minizinc || want minizinc "" ""
    { has mpicc && has mpirun; } || want "libopenmpi-dev openmpi-bin" openmpi-devel openmpi
    has parallel || want parallel parallel parallel
    ;;
*)
    echo "usage: $0 build|python|test" >&2
    exit 2
    ;;
esac
if [ -z "$debian" ]; then exit 0; fi

sudo=""
if [ "$(id -u)" -ne 0 ]; then sudo="sudo "; fi
if has apt-get; then
    install="${sudo}apt-get update -qq && ${sudo}apt-get install -y -qq --no-install-recommends$debian"
elif has dnf; then
    install="${sudo}dnf install -y$fedora"
elif has pacman; then
    install="${sudo}pacman -S --needed --noconfirm$arch"
else
    install=""
fi

if [ -n "$install" ] && { [ -z "$sudo" ] || { has sudo && { [ -t 0 ] || sudo -n true; }; }; }; then
    echo "Installing what is missing: $install"
    if DEBIAN_FRONTEND=noninteractive sh -c "$install"; then exit 0; fi
fi
if [ "$(uname)" = Darwin ] && $required; then install="xcode-select --install"; fi
echo "Missing:$debian. To install: ${install:-use the package manager of this system}" >&2
if $required; then exit 1; fi
