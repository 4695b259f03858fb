//! Naming a proof that is in another format. This words a failure, and accepts nothing.

use std::io::Read;

/// A format is told by this much of the proof's start.
const START_BYTES: u64 = 1 << 16;

/// The format of a proof that is plainly not LRAT.
pub(in crate::trusted::verify) fn format_of(proof: impl Read) -> Option<&'static str> {
    let mut start = Vec::new();
    proof.take(START_BYTES).read_to_end(&mut start).ok()?;
    // An added clause has one list in DRAT, and two in LRAT: its literals, then its hints.
    if start.contains(&0) {
        let mut lists = start.split(|&byte| byte == 0).filter(|it| !it.is_empty());
        let is_drat = lists.all(|list| b"ad".contains(&list[0]));
        return (is_drat && start[0] != 0).then_some("binary DRAT");
    }
    let text = String::from_utf8_lossy(&start);
    let mut steps: Vec<&str> = text.lines().map(str::trim).collect();
    if start.len() as u64 == START_BYTES {
        steps.pop();
    }
    steps.retain(|step| !step.is_empty() && !step.starts_with('c'));
    let has_one_list = |step: &&str| {
        let mut words = step.trim_start_matches('d').split_whitespace();
        words.next_back() == Some("0")
            && words.all(|word| word.parse::<i64>().is_ok_and(|it| it != 0))
    };
    match steps.first()? {
        first if first.starts_with("%RUP") => Some("RUP"),
        first if first.starts_with("o ") => Some("FRAT"),
        first if first.starts_with("pseudo-Boolean proof") => Some("VeriPB"),
        _ => steps.iter().all(has_one_list).then_some("DRAT"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_formats_are_named_and_lrat_is_not() {
        for (proof, format) in [
            (&b"c hi\n1 -2 0\nd 1 2 0\n0\n"[..], Some("DRAT")),
            (b"d 1 2 0\r\n0\r\n", Some("DRAT")),
            (b"a\x02\x05\0d\x02\x04\0a\0", Some("binary DRAT")),
            (b"%RUPD32 9 20\n1 0\n", Some("RUP")),
            (b"o 1 -5 -6 0\n", Some("FRAT")),
            (b"pseudo-Boolean proof version 2.0\n", Some("VeriPB")),
            (b"5 1 0 1 2 0\n6 0 5 3 0\n", None),
            (b"4 d 1 0\n", None),
            (b"a\x0a\x02\0\x02\x04\0", None),
            (b"", None),
        ] {
            assert_eq!(format_of(proof), format, "{}", proof.escape_ascii());
        }
    }
}
