//! Fuzzes the reader that `SIDON_FUZZ` names. `fuzz/run` builds and seeds it.

#![no_main]

mod readers;

use std::sync::LazyLock;
use std::time::Duration;

static READER: LazyLock<readers::Reader> = LazyLock::new(|| {
    let name = std::env::var("SIDON_FUZZ").expect("a reader's name");
    readers::Reader::new(&name, Duration::from_millis(50))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An error is a fine answer to bad input. Only a panic or a hang is a finding.
    let _ = READER.feed(bytes);
});
