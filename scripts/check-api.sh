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
# Without a release type, a raised version number would excuse a break.
exec cargo semver-checks --workspace --baseline-rev "${1:-b7689b4}" --release-type minor
