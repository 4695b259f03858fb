//! Single words as whole numbers.

/// The digits and radix of a word that may start with `0x` or `0b`.
pub(super) fn digits(word: &str, radix: u32) -> Option<(&str, u32)> {
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] if radix != 16 => (&word[2..], 2),
        _ => (word, radix),
    };
    (!digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))).then_some((digits, radix))
}

/// The value of a whole number, also as 0x1f, 0b101, 15.0 or 1.5e+01. Too large a one saturates.
pub(super) fn value(word: &str, radix: u32) -> Option<u64> {
    if let Some((digits, radix)) = digits(word, radix) {
        return Some(u64::from_str_radix(digits, radix).unwrap_or(u64::MAX));
    }
    let (mantissa, exponent) = word
        .split_once(['e', 'E'])
        .map_or((word, None), |(m, e)| (m, Some(e)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // 1.000 may be a thousand, and 1.2e+06 may have lost digits.
    let is_exact = match exponent {
        Some(exponent) => exponent
            .parse::<i32>()
            .is_ok_and(|exponent| exponent <= fraction.len() as i32),
        None => fraction.len() != 3 && fraction.bytes().all(|byte| byte == b'0'),
    };
    let number = word
        .parse::<f64>()
        .ok()
        .filter(|number| is_exact && number.fract() == 0.0)?;
    is_decimal(whole).then_some(number as u64)
}

pub(super) fn is_decimal(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A truth value, as any of the languages spells it.
pub(super) fn truth(word: &str) -> Option<bool> {
    let word = word
        .strip_prefix("np.")
        .map_or(word, |word| word.trim_end_matches('_'));
    [("true", true), ("false", false)]
        .into_iter()
        .find(|(name, _)| word.eq_ignore_ascii_case(name))
        .map(|it| it.1)
}

/// Whether the word can be an entry. GAP displays the zeros of a matrix as dots.
pub(super) fn is_entry(word: &str, radix: u32) -> bool {
    word == "." || value(word, radix).is_some() || truth(word).is_some()
}
