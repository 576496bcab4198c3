//! Fuzzes the readers of the problem that `PROBLEM` names. See `scripts/fuzz.sh`.
#![no_main]

use std::sync::LazyLock;

static PROBLEM: LazyLock<String> =
    LazyLock::new(|| std::env::var("PROBLEM").expect("PROBLEM must name a problem"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = slotsat::exercise(&PROBLEM, bytes);
});
