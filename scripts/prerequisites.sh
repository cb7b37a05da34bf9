# Sourced by the other scripts: supplies the Debian packages that they need, and says what it does.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export PATH="$PATH:$project/target/tools/usr/bin"

# install_packages PACKAGE...: fails if this user may not install packages, or UNPACK_ONLY is set.
install_packages() {
    local as_root=()
    [ -z "${UNPACK_ONLY:-}" ] || return 1
    if [ "$(id -u)" != 0 ]; then
        sudo -n true 2>/dev/null || return 1
        as_root=(sudo)
    fi
    echo "Installing $* with apt-get." >&2
    "${as_root[@]}" apt-get update -qq >&2 &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# unpack_package PACKAGE: without root, into target/tools. This suits a program that needs no other package.
unpack_package() {
    local tools="$project/target/tools"
    local apt=(apt-get -qq -o "Dir::State::Lists=$tools/lists" -o "Dir::Cache=$tools/cache")
    echo "Unpacking $1 into $tools." >&2
    mkdir -p "$tools/lists/partial" "$tools/cache"
    (cd "$tools" && "${apt[@]}" update >&2 && "${apt[@]}" download "$1" && dpkg -x "$1"_*.deb .)
}

# need PROGRAM PACKAGE...
need() {
    local program=$1
    shift
    command -v "$program" >/dev/null && return
    echo "$program is missing." >&2
    install_packages "$@" || { [[ $program =~ ^(m4|make|parallel)$ ]] && unpack_package "$1"; } || {
        echo "Please install it, on Debian with: sudo apt-get install $*" >&2
        exit 1
    }
}

# need_python MODULE...: sets $python to an interpreter that has these packages from PyPI.
need_python() {
    local environment="$project/target/python"
    need python3 python3
    if [ ! -x "$environment/bin/pip" ]; then
        python3 -m venv "$environment" 2>/dev/null || { install_packages python3-venv && python3 -m venv "$environment"; }
    fi
    echo "Making sure that $environment has: $*" >&2
    "$environment/bin/pip" install --quiet --disable-pip-version-check "$@"
    python="$environment/bin/python"
}

# GMP and MPFR are built from source, once.
need cc gcc libc6-dev
need make make
need m4 m4
