//! Telling the formats of proofs apart. Here that words a failure, and accepts nothing.

use std::fmt;

/// A format is told by this much of the proof's start.
pub(crate) const START_BYTES: u64 = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProofFormat {
    /// Whatever is not plainly another.
    Lrat,
    Drat,
    BinaryDrat,
    Frat,
    Other(&'static str),
}

/// Whether the lists can be those of binary LRAT, whose steps start with a clause's number. Its hints
/// may start with the byte of an `a` or a `d`, and a short proof then looks like DRAT too.
fn can_be_lrat<'a>(mut lists: impl Iterator<Item = &'a [u8]>) -> bool {
    while let Some(list) = lists.next() {
        let fits = match *list {
            [b'a', 0] => false,
            [_, first, ..] if first % 2 == 1 => false,
            // That byte would be a negative hint, which hardly starts most steps of a proof.
            [b'a', ..] => lists.next().is_none_or(|hints| hints[0] != b'a'),
            _ => list[0] == b'd',
        };
        if !fits {
            return false;
        }
    }
    true
}

impl ProofFormat {
    /// An added clause has one list in DRAT, and two in LRAT: its literals, then its hints. Most
    /// steps decide, so that a proof which is cut or damaged keeps its format.
    pub(crate) fn of(start: &[u8]) -> Self {
        if start.contains(&0) {
            let lists = start.split_inclusive(|&byte| byte == 0);
            let starting = |kinds: &[u8]| lists.clone().filter(|it| kinds.contains(&it[0])).count();
            let hint_lists = lists.clone().count() - starting(b"ad");
            let is_like_drat = 2 * hint_lists < starting(b"a").max(1);
            return match start[0] {
                b'a' | b'd' if is_like_drat && !can_be_lrat(lists.clone()) => Self::BinaryDrat,
                b'o' if start[1] != 0 => Self::Other("binary FRAT"),
                _ => Self::Lrat,
            };
        }
        let text = String::from_utf8_lossy(start);
        let mut steps: Vec<&str> = text.lines().map(str::trim).collect();
        steps.retain(|step| !step.is_empty() && !step.starts_with('c'));
        let has_one_list = |step: &&&str| {
            let mut words = step.trim_start_matches('d').split_whitespace();
            words.next_back() == Some("0")
                && words.all(|word| word.parse::<i64>().is_ok_and(|it| it != 0))
        };
        match steps.first() {
            Some(first) if first.starts_with("%RUP") => Self::Other("RUP"),
            Some(first) if first.starts_with("o ") => Self::Frat,
            Some(first) if first.starts_with("pseudo-Boolean proof") => Self::Other("VeriPB"),
            _ if 2 * steps.iter().filter(has_one_list).count() > steps.len() => Self::Drat,
            _ => Self::Lrat,
        }
    }
}

impl fmt::Display for ProofFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Lrat => "LRAT",
            Self::Drat => "DRAT",
            Self::BinaryDrat => "binary DRAT",
            Self::Frat => "FRAT",
            Self::Other(name) => name,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_is_told_by_its_start() {
        for (proof, format) in [
            (&b"c hi\n1 -2 0\nd 1 2 0\n0\n"[..], "DRAT"),
            (b"d 1 2 0\r\n0\r\n", "DRAT"),
            (b"1 0\n2 x 0\n3 0\n-4 0\n5", "DRAT"),
            (b"a\x02\x05\0d\x02\x04\0a\0", "binary DRAT"),
            (b"d \x0a\0a\x02\0a\x04\0x\x06\0a\x08", "binary DRAT"),
            (b"%RUPD32 9 20\n1 0\n", "RUP"),
            (b"o 1 -5 -6 0\n", "FRAT"),
            (b"o\x02\x04\0", "binary FRAT"),
            (b"pseudo-Boolean proof version 2.0\n", "VeriPB"),
            (b"5 1 0 1 2 0\n6 0 5 3 0\n", "LRAT"),
            (b"4 d 1 0\n", "LRAT"),
            (b"a\x0a\x02\0\x02\x04\0", "LRAT"),
            // The first hint is clause 50, whose byte is a `d`.
            (b"a\x70\x02\0d\x04\0a\x72\0\x70\x02\0", "LRAT"),
            (b"a\x70\0d\x04\0", "LRAT"),
            (b"d\x02\0a\x70\x02\0d\0a\x72\0d\x70\0", "LRAT"),
            (b"a\x02\0a\0", "binary DRAT"),
            (b"d\x02\x04\0d\x03\x06\0", "binary DRAT"),
            (b"", "LRAT"),
        ] {
            let told = ProofFormat::of(proof).to_string();
            assert_eq!(told, format, "{}", proof.escape_ascii());
        }
    }
}
