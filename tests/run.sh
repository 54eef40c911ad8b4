#!/usr/bin/env bash
# Installs what is missing, builds everything and runs all tests. Arguments go to CTest.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../installer/setup.sh"

install_packages build run test
build all
install_node_packages tests/readers/scripts/package.json

display=()
has_display ||
    display=(env QT_QPA_PLATFORM=xcb xvfb-run --auto-servernum --server-args="-screen 0 1600x1000x24")
"${display[@]}" ctest --test-dir "$root/build" --output-on-failure --no-tests=error "$@"
