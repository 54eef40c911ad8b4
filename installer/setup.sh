#!/usr/bin/env bash
# Functions that the run, test and CI scripts share. Source it; it does nothing by itself.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages GROUP...: installs what is missing of those groups in packages.txt.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed; see installer/packages.txt." >&2
        return
    fi
    local group package missing=() as_root=()
    for group in "$@"; do
        for package in $(sed -n "/^\[$group\]/,/^\$/{/^\[/!p}" "$root/installer/packages.txt"); do
            dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
                missing+=("$package")
        done
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Debian's npm is left alone where there is another, with which it would conflict.
need_npm() {
    command -v npm >/dev/null || install_packages npm
}

# install_node_packages FILE: installs what that package.json lists, under build/.
install_node_packages() {
    cmp -s "$root/$1" "$root/build/node_modules/.installed" && return
    need_npm
    mkdir -p "$root/build"
    cp "$root/$1" "$root/build/package.json"
    npm install --prefix "$root/build" --silent --ignore-scripts --no-audit --no-fund >&2
    cp "$root/$1" "$root/build/node_modules/.installed"
}

# build TARGET: builds in build/. Its output goes to standard error, so that a command's own
# results can be piped.
build() {
    if [[ ! -f "$root/build/CMakeCache.txt" ]]; then
        need_npm
        cmake -S "$root" -B "$root/build" -G Ninja -DFURROW_WERROR=ON --log-level=WARNING >&2 ||
            { rm -f "$root/build/CMakeCache.txt"; return 1; }
    fi
    cmake --build "$root/build" --target "$1" --parallel "$(nproc)" >&2
}

# run_tests FOLDER [CTEST OPTION]...: on a display of their own, if there is none.
run_tests() {
    local display=()
    has_display ||
        display=(env QT_QPA_PLATFORM=xcb xvfb-run --auto-servernum --server-args="-screen 0 1600x1000x24")
    "${display[@]}" ctest --test-dir "$1" --output-on-failure --no-tests=error "${@:2}"
}

has_display() {
    [[ -n "${DISPLAY:-}" || -n "${WAYLAND_DISPLAY:-}" ]]
}
