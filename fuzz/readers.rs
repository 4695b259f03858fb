//! Fuzzes the reader that `SIDON_FUZZ` names. `fuzz/run` builds and seeds it.

#![no_main]

static READER: std::sync::LazyLock<String> =
    std::sync::LazyLock::new(|| std::env::var("SIDON_FUZZ").expect("a reader's name"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sidon::fuzzing::read(&READER, bytes));
