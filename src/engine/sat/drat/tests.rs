//! Whatever is converted must pass the verifier's checker, and what a plain check accepts must convert.

use itertools::Itertools;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::*;
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::error::Error;
use crate::trusted::testing::seeded;
use crate::trusted::verify::lrat::Checker;

type Clauses = Vec<Vec<Literal>>;

fn convert(formula: &Clauses, proof: &[u8]) -> Result<Vec<u8>> {
    let variables = formula.iter().flatten().map(|it| it.abs()).max().unwrap();
    let emit_all = |emit: &mut Emit| {
        formula.iter().try_for_each(|clause| emit(clause))?;
        let clauses = formula.len() as u64;
        Ok(Counts { variables, clauses })
    };
    let mut lrat = Vec::new();
    let mut converted = OutsideProof::new(proof)?.into_lrat(emit_all, &Control::default())?;
    converted.read_to_end(&mut lrat)?;
    Ok(lrat)
}

/// The number of steps in the converted proof, which must pass the checker.
fn steps(formula: &Clauses, proof: impl AsRef<[u8]>) -> Result<u64> {
    let (lrat, control) = (convert(formula, proof.as_ref())?, Control::default());
    let mut checker = Checker::new(&control);
    for clause in formula {
        checker.add_original(clause).unwrap();
    }
    let shown = proof.as_ref().escape_ascii();
    let checked = checker.refute(&lrat[..]);
    Ok(checked.unwrap_or_else(|error| panic!("{error}: {formula:?} {shown}")))
}

/// Every clause over the variables 1 to `count`.
fn all_clauses(count: Literal) -> Clauses {
    let signs = (1..=count).map(|x| [x, -x]);
    signs.multi_cartesian_product().collect()
}

/// Each step is whether it deletes, and its clause.
fn as_text(proof: &[(bool, Vec<Literal>)]) -> String {
    let line = |(deletes, clause): &(bool, Vec<Literal>)| {
        let literals = clause.iter().chain(&[0]).join(" ");
        format!("{}{literals}\n", if *deletes { "d " } else { "" })
    };
    proof.iter().map(line).collect()
}

fn as_binary(proof: &[(bool, Vec<Literal>)]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (deletes, clause) in proof {
        bytes.push(if *deletes { b'd' } else { b'a' });
        bytes.extend(
            clause
                .iter()
                .map(|&x| (2 * x.abs() + Literal::from(x < 0)) as u8),
        );
        bytes.push(0);
    }
    bytes
}

/// The literals that are true once those of `denied` are false, or `None` for a conflict.
fn propagated(clauses: &Clauses, denied: &[Literal]) -> Option<Vec<Literal>> {
    let mut trues = denied.iter().map(|x| -x).collect_vec();
    if denied.iter().any(|x| trues.contains(x)) {
        return None;
    }
    loop {
        let count = trues.len();
        for clause in clauses {
            let open = clause.iter().filter(|&x| !trues.contains(&-x)).unique();
            match open.copied().collect_vec()[..] {
                [] => return None,
                [unit] if !trues.contains(&unit) => trues.push(unit),
                _ => {}
            }
        }
        if trues.len() == count {
            return Some(trues);
        }
    }
}

fn is_rat(clauses: &Clauses, lemma: &[Literal]) -> bool {
    let mut partners = clauses.iter().filter(|it| it.contains(&-lemma[0]));
    partners.all(|partner| {
        let others = partner.iter().filter(|&&x| x != -lemma[0]);
        propagated(clauses, &others.chain(lemma).copied().collect_vec()).is_none()
    })
}

/// Random lemmas, over new variables too, are kept if the definition allows them. In every other
/// round a few are kept regardless, and then the proof may be refused.
#[test]
fn random_proofs_with_rat_steps_and_deletions_convert() {
    let (mut rng, mut with_rat, mut refused, mut converted) = (seeded(28), 0, 0, 0);
    for round in 0..600 {
        let random_clause = |rng: &mut rand_pcg::Pcg64Mcg, length, variables: Literal| {
            let literal = |_| rng.random_range(1..=variables) * [1, -1].choose(rng).unwrap();
            (0..length).map(literal).collect_vec()
        };
        let formula = (0..40).map(|_| random_clause(&mut rng, 3, 7)).collect_vec();
        let (mut live, mut proof, may_lie) = (formula.clone(), Vec::new(), round % 2 == 1);
        for _ in 0..400 {
            let Some(units) = propagated(&live, &[]) else {
                break;
            };
            let length = rng.random_range(1..=3);
            let lemma = random_clause(&mut rng, length, 10);
            let holds = propagated(&live, &lemma).is_none() || is_rat(&live, &lemma);
            if holds || (may_lie && rng.random_ratio(1, 8)) {
                live.push(lemma.clone());
                proof.push((false, lemma));
            } else if rng.random_ratio(1, 6) {
                let mut gone = live.swap_remove(rng.random_range(0..live.len()));
                gone.shuffle(&mut rng);
                // What the units give holds for good.
                live.extend(units.iter().map(|&unit| vec![unit]));
                live = live.into_iter().unique().collect();
                proof.push((true, gone));
            }
        }
        let is_refuted = propagated(&live, &[]).is_none();
        proof.push((false, Vec::new()));
        let result = steps(&formula, as_text(&proof));
        assert_eq!(steps(&formula, as_binary(&proof)).ok(), result.clone().ok());
        match result {
            Ok(_) => {
                let lrat = convert(&formula, as_text(&proof).as_bytes()).unwrap();
                // Only a proof with a RAT step starts by deleting.
                with_rat += usize::from(lrat[0] == b'd');
                converted += 1;
            }
            Err(error) => {
                assert!(may_lie || !is_refuted, "{error}: {formula:?} {proof:?}");
                refused += usize::from(is_refuted);
            }
        }
    }
    let counts = [converted, with_rat, refused];
    assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
}

#[test]
fn a_new_variable_may_have_any_number_and_any_place_in_its_clause() {
    let formula = all_clauses(2);
    for proof in [
        "2000000000 -1 0\n-2000000000 1 0\n2000000000 0\n0\n",
        "-1 9 0\n1 -9 0\n9 0\n0\n",
    ] {
        assert!(steps(&formula, proof).unwrap() >= 2, "{proof}");
    }
}

#[test]
fn what_the_empty_clause_does_not_need_is_left_out() {
    let formula = [all_clauses(2), vec![vec![3, 4, 5]]].concat();
    let short = steps(&formula, "1 0\n0\n");
    assert_eq!(steps(&formula, "3 4 0\n-5 3 0\n1 0\n4 0\n0\n"), short);
}

#[test]
fn text_is_read_however_it_was_saved_and_so_is_frat() {
    let (formula, proof) = (all_clauses(3), "c hi\n1 2 0\nd 1 2 3 0\n1 0\n2 0\n0\n");
    let wide = format!("\u{feff}{proof}").encode_utf16().collect_vec();
    let frat = "o 1 1 2 3 0\na 9 1 2 0 l 1 2 0\nd 1 1 2 3 0\nr 9 20 0\na 10 1 0\na 11 2 0 l -3 0\n\
                a 12 0 l 10 0\nf 10 1 0\n";
    for spelling in [
        proof.replace('\n', "\r\n").into_bytes(),
        proof.replace('\n', "\r").into_bytes(),
        proof.replace(' ', "\t").trim_end().into(),
        wide.into_iter().flat_map(u16::to_le_bytes).collect(),
        frat.into(),
    ] {
        assert_eq!(
            steps(&formula, spelling),
            Ok(steps(&formula, proof).unwrap())
        );
    }
}

#[test]
fn only_a_formula_that_its_units_refute_needs_no_step() {
    assert_eq!(steps(&vec![vec![1], vec![-1, 2], vec![-2]], ""), Ok(2));
    assert!(steps(&all_clauses(2), "").is_err());
}

#[test]
fn each_fault_has_its_place() {
    let formula = all_clauses(3);
    let satisfiable = formula[1..].to_vec();
    for (formula, proof, fault) in [
        (
            &formula,
            &b"1 2 0\n1 0\n2 0\n"[..],
            "line 3: it ends without the empty clause",
        ),
        (
            &formula,
            b"1 2 0\n1 0\n2",
            "line 3: it ends in the middle of a step",
        ),
        (
            &formula,
            b"1 2 0\n\n0\n",
            "line 3: the empty clause does not follow",
        ),
        (
            &formula,
            b"1 2 0\n1 x 0\n0\n",
            "line 2: `x` is not a number",
        ),
        (
            &formula,
            b"1 2 0\n3000000000 0\n",
            "line 2: the literal 3000000000 is too large",
        ),
        (
            &formula,
            b"d 3 2 1 0\n1 2 0\n1 0\n2 0\n0\n",
            "line 2: its clause follows neither",
        ),
        (
            &satisfiable,
            b"1 2 0\n1 0\n2 0\n0\n",
            "line 1: its clause follows neither",
        ),
        (
            &formula,
            b"a\x02\x04\0a\x02\0a\x84",
            "byte 7: it ends in the middle of a step",
        ),
        (
            &formula,
            b"a\x02\x04\0a\x02\0",
            "byte 7: it ends without the empty clause",
        ),
        (
            &formula,
            b"a\x02\x04\0a\x01\0",
            "byte 4: it has the literal -0",
        ),
        (
            &formula,
            b"a\x02\x04\0a\xff\xff\xff\xff\xff\0",
            "byte 4: a literal is too large",
        ),
        (
            &formula,
            b"a\x02\x04\0x\x02\0a\x02\0a\0",
            "byte 4: a step starts with the byte 120",
        ),
        (
            &formula,
            b"o 1 1 2 3 0\nx 2 0\n",
            "line 2: FRAT has no step `x`",
        ),
        (
            &formula,
            b"%RUPD32 3 8\n0\n",
            "line 1: it is in the format RUP",
        ),
    ] {
        let found = steps(formula, proof);
        assert!(
            matches!(&found, Err(Error::CheckFailed(it)) if it.starts_with(fault)),
            "{found:?} for {}",
            proof.escape_ascii()
        );
    }
}
