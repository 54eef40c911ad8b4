#!/usr/bin/env bash
# Installs what is missing, builds everything and runs all tests. Arguments go to CTest.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../installer/setup.sh"

install_packages build run test
build all
install_node_packages tests/readers/scripts/package.json

run_tests "$root/build" "$@"
