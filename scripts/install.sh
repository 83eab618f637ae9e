#!/bin/sh
# Installs bladefem into .venv (Linux and macOS), after the system libraries that gmsh needs.
set -eu
cd "$(dirname "$0")/.."

if command -v apt-get >/dev/null; then
    missing=""
    for package in libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 \
        libfontconfig1 libgomp1 "$@"; do
        dpkg -s "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
    done
    if [ -n "$missing" ]; then
        echo "Installing system packages:$missing"
        sudo=""
        [ "$(id -u)" = 0 ] || sudo=sudo
        $sudo apt-get update -qq
        # shellcheck disable=SC2086
        $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
    fi
fi

python3 -m venv .venv
.venv/bin/python -m pip install --quiet --editable .
