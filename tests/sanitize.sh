#!/usr/bin/env bash
# Builds with the address and undefined-behaviour sanitizers, in build-sanitized/. Then:
#   tests/sanitize.sh suite [CTEST OPTION]...     runs the tests
#   tests/sanitize.sh fuzz [SECONDS [PARSER]...]  fuzzes each of our parsers, for ten minutes by default
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../installer/setup.sh"

[[ "${1:-}" == suite || "${1:-}" == fuzz ]] || { sed -n '2,4s/^# //p' "$0" >&2; exit 2; }
folder="$root/build-sanitized"
install_packages build run test sanitize
need_npm
[[ -f "$folder/build.ninja" ]] ||
    CC=clang-16 CXX=clang++-16 cmake -S "$root" -B "$folder" -G Ninja -DFURROW_SANITIZE=ON --log-level=WARNING
# Qt and the graphics drivers leave memory behind at the exit.
export ASAN_OPTIONS=detect_leaks=0 UBSAN_OPTIONS=print_stacktrace=1

if [[ "$1" == suite ]]; then
    cmake --build "$folder" --parallel "$(nproc)"
    install_node_packages tests/readers/scripts/package.json
    ln -sfn "$root/build/node_modules" "$folder/node_modules"
    run_tests "$folder" "${@:2}"
    exit
fi

cmake --build "$folder" --target fuzzer --parallel "$(nproc)"
fuzz() {
    local work="$folder/fuzz/$1"
    mkdir -p "$work/corpus"
    if FURROW_PARSER=$1 FURROW_SEEDS="$work/corpus" "$folder/tests/fuzzer" "$work/corpus" \
        -max_total_time="$seconds" -timeout=20 -rss_limit_mb=4096 -artifact_prefix="$work/" &>"$work/log"; then
        echo "$1: $(tail -n 1 "$work/log")"
    else
        echo "$1: FAILED; see $work/log"
        return 1
    fi
}
export -f fuzz
export folder seconds=${2:-600}
if (($# > 2)); then printf '%s\n' "${@:3}"; else "$folder/tests/fuzzer"; fi |
    xargs -P "$(nproc)" -I {} bash -c 'fuzz "$1"' - {}
