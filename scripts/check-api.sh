#!/bin/sh
# Checks that both crates' public interfaces still offer all that a release did.
#
#   check-api.sh [REVISION]
#
# It needs cargo-semver-checks. Flags, JSON keys and stored files are checked by tests/cli/released.rs.
set -eu
cd "$(dirname "$0")/.."
if ! cargo semver-checks --version >/dev/null 2>&1; then
    echo "error: cargo-semver-checks is not installed" >&2
    echo "help: cargo install --locked cargo-semver-checks" >&2
    exit 2
fi
scratch=$PWD/target/check-api
rm -rf "$scratch/old" "$scratch/new"
mkdir -p "$scratch/old" "$scratch/new"
git archive "${1:-9c9af01}" | tar -xC "$scratch/old"
git ls-files -co --exclude-standard | tar -cT - --ignore-failed-read | tar -xC "$scratch/new"

# The tool cannot see what one crate re-exports from another. So in both copies, the inner crates
# become modules of the library.
flatten() (
    cd "$1"
    [ -d crates ] || exit 0
    layers=$(ls crates | paste -sd '|')
    for layer in crates/*; do
        name=slotsat_${layer#crates/}
        find "$layer/src" -name '*.rs' -exec perl -pi -e "s/\\bcrate::/$name\::/g" {} +
        mv "$layer/src" "src/$name"
        mv "src/$name/lib.rs" "src/$name/mod.rs"
        for macro in $(grep -rhA1 macro_export "src/$name" | awk '/macro_rules/ { print $2 }'); do
            echo "pub use crate::$macro;" >>"src/$name/mod.rs"
        done
    done
    find src -name '*.rs' -exec perl -pi -e "s/\\bslotsat_($layers)\\b/crate::\$&/g" {} +
    ls crates | sed 's/.*/mod slotsat_&;/' >>src/lib.rs
    # The library takes over their dependencies, except MPI and the solvers that are written in C++.
    cat crates/*/Cargo.toml Cargo.toml |
        awk '/^\[/ { listed = /dependencies/ && !/workspace|dev|build/; next } listed' |
        grep -o '^[a-z][a-z0-9_-]*' | grep -Ev "^(slotsat-($layers)|highs|mpi|rustsat-cadical|once_cell)$" |
        sort -u | sed 's/$/.workspace = true/' >dependencies
    rm -r crates python
    perl -0pi -e "s/^slotsat-($layers)\\b.*\\n//gm; s/(, )?\"(slotsat-\\w+\\/\\w+|python|dep:mpi)\"//g;
        s/\"crates\\/\\*\",? ?//g; s/^\\[dependencies\\]\\n\\K[^[]*/\`cat dependencies\`/me" Cargo.toml
)
flatten "$scratch/old"
flatten "$scratch/new"
# HiGHS adds nothing to the interface, and has left the default features on purpose.
perl -pi -e 's/, "highs"// if /^default = /' "$scratch/old/Cargo.toml"

# Without a release type, a raised version number would excuse a break.
check() {
    CARGO_TARGET_DIR=$scratch/target cargo semver-checks --release-type minor \
        --manifest-path "$scratch/new/Cargo.toml" --baseline-root "$scratch/old" "$@"
}
check --package slotsat-encodings
check --package slotsat --only-explicit-features --features batsat
