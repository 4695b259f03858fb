//! Any input below the limit for files is read or refused within 1 GB.

use crate::support::Scratch;

const BYTES: usize = 62_000_000;

/// Runs the command on a file that repeats `unit` between `start` and `end`.
#[track_caller]
fn assert_ends(command: &str, [start, unit, end]: [&str; 3], code: i32, text: &str) {
    let dir = Scratch::new();
    dir.write(
        "big",
        [start, &unit.repeat(BYTES / unit.len()), end].concat(),
    );
    dir.shell(&format!("ulimit -v 1000000; sidon {command} big"))
        .ends(code, text);
}

#[test]
fn the_densest_rows_and_columns() {
    for (parts, code, text) in [
        (["", "1 ", ""], 0, "a [31000000,30999999] code"),
        (["", "1", ""], 2, "columns"),
        (["", "2\n", ""], 2, "past the limit"),
        (["[", "1;", "]'"], 2, "past the limit"),
        (["{\"H\":[", "[1],", "[1]]}"], 2, "past the limit"),
        (["> H;\n", "1 ", ""], 0, "a [31000000,30999999] code"),
        (["", "x+", "1"], 2, "past the limit"),
    ] {
        assert_ends("check", parts, code, text);
    }
    assert_ends("check --column 1", ["", "1 1\n", ""], 2, "past the limit");
}

#[test]
fn lists_of_other_things() {
    let census = "{\"schema\":1,\"t\":3,\"classes\":[],\"notes\":[";
    assert_ends("classify --open", [census, "[],", "1]}"], 0, "`notes`");
    assert_ends(
        "search -t 7 --sbox",
        ["", "[0,1,2,3]", ""],
        2,
        "past the limit",
    );
    assert_ends(
        "solve -t 2 -n 3 --group",
        ["[", "1,", "1]"],
        2,
        "past the limit",
    );
}

#[test]
fn the_longest_lists() {
    for parts in [
        ["", "0 1 2 4\n", ""],
        ["", "x^3,", ""],
        ["F(x) = x^3\n", "n = 3\n", ""],
    ] {
        assert_ends("check --each", parts, 2, "past the limit");
    }
    let dir = Scratch::new();
    dir.write("short", "F(x) = x^3\n".repeat(99_999));
    dir.run("classify short --modulus GF(4096)")
        .ends(2, "past the limit");
}

#[test]
fn a_small_file_may_state_a_huge_matrix() {
    let dir = Scratch::new();
    let header = "%%MatrixMarket matrix coordinate pattern general";
    dir.write("wide", format!("{header}\n1 260000000 1\n1 1\n"));
    dir.shell("ulimit -v 1000000; sidon check wide")
        .ends(2, "past the limit");
}
