//! Writing the steps of an LRAT proof in its binary form.

use crate::trusted::encode::clauses::Literal;

/// Twice the magnitude and the sign, seven bits to a byte, lowest first.
fn push_number(bytes: &mut Vec<u8>, number: i64) {
    let mut coded = 2 * number.unsigned_abs() + u64::from(number < 0);
    while coded > 127 {
        bytes.push(coded as u8 | 128);
        coded >>= 7;
    }
    bytes.push(coded as u8);
}

fn push_list(bytes: &mut Vec<u8>, numbers: impl IntoIterator<Item = i64>) {
    for number in numbers {
        push_number(bytes, number);
    }
    bytes.push(0);
}

pub(super) fn push_addition(
    bytes: &mut Vec<u8>,
    id: i64,
    literals: impl IntoIterator<Item = Literal>,
    hints: impl IntoIterator<Item = i64>,
) {
    bytes.push(b'a');
    push_number(bytes, id);
    push_list(bytes, literals.into_iter().map(i64::from));
    push_list(bytes, hints);
}

/// Adds nothing for an empty list.
pub(super) fn push_deletion(bytes: &mut Vec<u8>, ids: impl IntoIterator<Item = i64>) {
    let mut ids = ids.into_iter().peekable();
    if ids.peek().is_some() {
        bytes.push(b'd');
        push_list(bytes, ids);
    }
}
