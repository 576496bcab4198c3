#!/bin/sh
# Fuzzes the instance and solution readers of each problem, with what follows them up to the export.
# It needs cargo-fuzz (cargo install cargo-fuzz), and runs on stable Rust.
#
#   fuzz.sh [SECONDS [PROBLEM...]]
set -eu
cd "$(dirname "$0")/.."
seconds="${1:-180}"
if [ $# -gt 1 ]; then shift; else set -- $(ls tests/samples); fi

for problem; do
    mkdir -p "fuzz/corpus/$problem" "fuzz/artifacts/$problem"
    PROBLEM="$problem" cargo fuzz run --sanitizer none --codegen-units 16 readers \
        "fuzz/corpus/$problem" "tests/samples/$problem" -- \
        -max_total_time="$seconds" -timeout=20 -artifact_prefix="fuzz/artifacts/$problem/"
done
