#!/usr/bin/env bash
# Installs what is missing, and builds a Debian package in build/.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

install_packages build package
build furrow
cd "$root/build"
cpack
