#!/usr/bin/env bash
# Installs what is missing, builds build/furrow and starts it with these arguments.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

install_packages build run
build furrow
furrow="$root/build/furrow"

if (($# > 0)) || has_display; then
    exec "$furrow" "$@"
fi

folder="$PWD/furrow-sample"
echo "There is no display, so the sample is rendered and exported instead, into $folder."
[[ -f "$folder/sample.furrow" ]] || "$furrow" new "$folder/sample.furrow" --sample
"$furrow" render "$folder/sample.furrow" -o "$folder/surprise.png" --pose Surprise=1 \
    --size 720x720 --samples 12
"$furrow" export "$folder/sample.furrow" --target gltf -o "$folder/gltf"
