//! Stored certificates need the very clauses that they were written with. The formulas in the
//! fixtures are too small to have forbidden sums or tight caps, so two larger ones stand here.

use itertools::Itertools;
use sha2::{Digest, Sha256};

use super::*;

/// The SHA-256 digest of the clause lines in DIMACS, for a case of 25 points in F_2^9.
fn digest(form: CaseForm) -> String {
    let case = Case {
        maximal: false,
        t: 9,
        n: 25,
        form,
    };
    let mut digest = Sha256::new();
    let mut add = |clause: &[clauses::Literal]| {
        digest.update(format!("{} 0\n", clause.iter().join(" ")));
        Ok(())
    };
    let formula = CaseFormula::new(&case, Style::default()).unwrap();
    formula.emit(&mut add).unwrap();
    format!("{:x}", digest.finalize())
}

#[test]
fn a_branch_of_a_section_has_the_clauses_of_format_version_1() {
    let form = CaseForm::Layer {
        section: vec![
            0, 1, 2, 4, 8, 16, 32, 64, 91, 92, 102, 109, 128, 143, 184, 202, 241, 255,
        ],
        pair: Some(26),
        forbidden: vec![13, 19, 39, 57, 250],
    };
    assert_eq!(
        digest(form),
        "34382dba5dbd1b33301516f94ca8a8fa93f8f5084c19a06bbaf45b3d2798239b"
    );
}

#[test]
fn a_branch_of_a_flat_has_the_clauses_of_format_version_2() {
    let form = CaseForm::FourLayers {
        flat: vec![0, 1, 2, 4, 8, 16, 32, 64, 75, 85, 102, 127],
        shapes: vec![
            [12, 5, 4, 4],
            [12, 5, 5, 3],
            [12, 6, 4, 3],
            [12, 6, 5, 2],
            [12, 6, 6, 1],
        ],
        pair: Some(23),
        forbidden: vec![120, 7, 26, 44, 49, 13, 22, 35, 122, 116],
    };
    assert_eq!(
        digest(form),
        "acc8da50e5b7dc29b74b7ffefcda0691f7a08822821dbbe57c28476c322e8b5b"
    );
}
