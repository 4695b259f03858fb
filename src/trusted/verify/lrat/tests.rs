use proptest::prelude::*;

use super::*;
use crate::trusted::testing::property_config;

const ALL_FOUR: [&[Literal]; 4] = [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];

fn check(formula: &[&[Literal]], proof: impl AsRef<[u8]>) -> std::result::Result<u64, String> {
    let control = Control::default();
    let mut checker = Checker::new(&control);
    formula
        .iter()
        .for_each(|clause| checker.add_original(clause).unwrap());
    checker
        .refute(proof.as_ref())
        .map_err(|error| error.to_string())
}

#[test]
fn right_proofs_pass_as_text_and_as_binary() {
    assert_eq!(
        check(
            &ALL_FOUR,
            "c note\r\n5 1 0 1 2 0\r\n5 d 1 2 0\r\n9 0 5 3 4 0"
        ),
        Ok(2)
    );
    assert_eq!(
        check(
            &ALL_FOUR,
            b"a\x0a\x02\0\x02\x04\0d\x02\x04\0a\x80\x02\0\x0a\x06\x08\0"
        ),
        Ok(2)
    );
    assert_eq!(
        check(
            &ALL_FOUR,
            b"a\x80\x02\x03\0\x06\x08\0a\x0c\0\x80\x02\x02\x04\0"
        ),
        Ok(2)
    );
    // A huge number, a tautology, and hints after the conflict.
    assert_eq!(
        check(
            &ALL_FOUR,
            "9000000000000000000 1 0 1 2 3 0 6 1 -1 0 -3 0 7 0 9000000000000000000 3 4 0"
        ),
        Ok(3)
    );
}

#[test]
fn resolution_steps_must_cover_every_partner() {
    let end = "6 0 5 3 4 0";
    assert_eq!(
        check(&ALL_FOUR, format!("5 1 0 -3 1 0 {end}")),
        Err("clause 5: its hints lead to no conflict".into())
    );
    assert_eq!(check(&ALL_FOUR, format!("5 1 0 -3 1 -4 2 0 {end}")), Ok(2));
    assert_eq!(
        check(&ALL_FOUR, format!("5 1 0 -3 1 -4 0 {end}")),
        Err("clause 5: its hints lead to no conflict".into())
    );
    assert_eq!(
        check(&ALL_FOUR, "5 1 0 -2 0"),
        Err("clause 5: hint -2 is no clause to resolve with".into())
    );
    // Defining a new variable: the second clause's only resolvent is a tautology.
    assert_eq!(
        check(
            &ALL_FOUR,
            format!("7 3 1 0 0 8 -3 -1 0 0 5 1 0 1 2 0 {end}")
        ),
        Ok(4)
    );
    assert_eq!(
        check(&ALL_FOUR, "7 3 0 0 8 -3 0 0"),
        Err("clause 8: its hints lead to no conflict".into())
    );
}

#[test]
fn a_literal_clashes_with_its_complement_and_no_other() {
    let variables = (1..=20).chain([255, 256, 257, 65_535, 65_536, 65_537]);
    let literals: Vec<Literal> = variables.flat_map(|v| [v, -v]).collect();
    for (&a, &b) in itertools::iproduct!(&literals, &literals) {
        let is_refuted = check(&[&[a], &[b]], "3 0 1 2 0").is_ok();
        assert_eq!(is_refuted, a == -b, "{a} and {b}");
    }
}

#[test]
fn literals_keep_their_variable_and_sign() {
    // Read as any other literal, the unit would clash with a clause and pass.
    for (unit, proof) in [
        (2, &b"a\x06\0\x02\x04\0"[..]),
        (3, b"3 0 1 2 0"),
        (-4, b"3 0 1 2 0"),
    ] {
        assert!(check(&[&[-3 + i32::from(unit == 3)], &[unit]], proof).is_err());
    }
    assert_eq!(
        check(
            &[&[-3, 4], &[-4], &[3]],
            b"a\x08\x07\0\x02\x04\0a\x0a\0\x08\x06\0"
        ),
        Ok(2)
    );
    // Both of the partner's other literals are true, which is one conflict and not none.
    let formula: [&[Literal]; 3] = [&[-1, -2, -3], &[4], &[-4]];
    assert_eq!(check(&formula, "4 1 2 3 0 -1 0 5 0 2 3 0"), Ok(2));
}

#[test]
fn wrong_proofs_are_named() {
    for (proof, fault) in [
        (&b""[..], "it ends without the empty clause"),
        (b"5 1 0 1 2 0", "it ends without the empty clause"),
        (b"5 1 0 1 2", "clause 5: it ends in the middle of a step"),
        (b"5 0 0", "clause 5: its hints lead to no conflict"),
        (b"5 0 1 0", "clause 5: hint 1 is not unit"),
        (b"4 d 1 0 5 1 0 1 2 0", "clause 5: hint 1 is no live clause"),
        (b"4 1 0 1 2 0", "clause number 4 is not free"),
        (b"0 1 0 1 2 0", "clause number 0 is not free"),
        (
            b"5 16777217 0 0",
            "clause 5: variable 16777217 is past the limit of 16777216",
        ),
        (
            b"5 dog 1 0 1 2 0",
            "step 5 goes on with a word that is neither d nor a number",
        ),
        (b"d\0x", "a step starts with the byte 120"),
        (
            b"a\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01",
            "a number is too large",
        ),
    ] {
        assert_eq!(check(&ALL_FOUR, proof), Err(fault.into()));
    }
}

#[test]
fn live_clauses_are_held_to_their_limit() {
    let control = Control::default();
    let nearly_full = || {
        let mut checker = Checker::new(&control);
        ALL_FOUR
            .iter()
            .for_each(|clause| checker.add_original(clause).unwrap());
        assert_eq!(checker.bytes, 4 * 72);
        Checker {
            bytes: MOST_BYTES - 68,
            ..checker
        }
    };
    assert!(
        nearly_full()
            .refute(&b"5 1 0 1 2 0 6 2 0 5 3 0"[..])
            .unwrap_err()
            .to_string()
            .contains("limit of 1024 MB")
    );
    assert_eq!(
        nearly_full().refute(&b"5 1 0 1 2 0 5 d 1 0 6 2 0 5 3 0 7 0 5 6 4 0"[..]),
        Ok(3)
    );
    assert!(
        nearly_full()
            .refute(&b"5 1 0 1 2 0 5 d 1 0 6 2 0 5 3 0 7 2 0 6 0 8 0 5 6 4 0"[..])
            .is_err()
    );
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { cases: 20_000, ..property_config() })]

    #[test]
    fn nothing_refutes_a_satisfiable_formula(
        steps in prop::collection::vec((prop::collection::vec(-3..4, 0..3), prop::collection::vec(-6..7, 0..4)), 1..5),
    ) {
        let words = |numbers: &Vec<i32>| numbers.iter().filter(|&&x| x != 0).map(|x| format!("{x} ")).collect::<String>();
        let proof: String = steps.iter().zip(4..).map(|((clause, hints), id)| format!("{id} {}0 {}0\n", words(clause), words(hints))).collect();
        prop_assert!(check(&ALL_FOUR[..3], proof).is_err());
    }
}
