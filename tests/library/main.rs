//! The library as other crates see it.

mod bad_input;
mod layout;
#[path = "../../fuzz/readers.rs"]
mod readers;
mod released_api;
mod stopping;

/// The fuzzer needs a C++ compiler and hours, so this only shows that its harness still works.
#[test]
fn the_fuzzing_harness_tells_good_input_from_bad() {
    let manifest = std::fs::read("tests/fixtures/v1/certificate/manifest.json").unwrap();
    let formula = std::fs::read("encodings/points-t6-n10.cnf").unwrap();
    let census = std::fs::read("tests/fixtures/v1/census.json").unwrap();
    let [chain, closure, hints] = ["manifest", "census-8", "hints"]
        .map(|name| std::fs::read(format!("tests/fixtures/v5/chain/{name}.json")).unwrap());
    for (name, good) in [
        ("set", &b"0 1 2 4 8 15"[..]),
        ("flags", b"\x07\x07\x25\x09\x07\x09\0\x0d0 1 2 4 8 15"),
        (
            "npy",
            b"{'descr': '|u1', 'fortran_order': False, 'shape': (3,), }\n\0\x01\x04",
        ),
        ("group", b"010\n001\n110"),
        ("census", &census),
        ("dimacs", &formula),
        ("output", b"s SATISFIABLE\nv 1 0"),
        ("manifest", &manifest),
        ("chain", &chain),
        ("closure", &closure),
        ("hints", &hints),
    ] {
        let reader = readers::Reader::new(name, std::time::Duration::MAX);
        assert_eq!(reader.feed(good), Ok(()), "{name}");
        assert!(reader.feed(b"{\"x\": [").is_err(), "{name}");
    }
    let archive = std::fs::read("tests/fixtures/v1/archives/t6.tar.zst").unwrap();
    assert_eq!(
        readers::Reader::new("archive", std::time::Duration::MAX).feed(&archive),
        Ok(())
    );
    let error = readers::Reader::new("lrat", std::time::Duration::MAX).feed(b"9999 0 0");
    assert!(error.unwrap_err().to_string().contains("no conflict"));
    let error = readers::Reader::new("state", std::time::Duration::MAX).feed(b"{}");
    assert!(
        error
            .unwrap_err()
            .to_string()
            .contains("no record of a case")
    );
}
