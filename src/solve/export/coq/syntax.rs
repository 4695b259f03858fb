//! The Coq sources of an export. `proof/checker/Format1.v` reads them, and `proof/data.mk` builds
//! them by their names. Only numbers are taken from the certificate, never text.

use std::fmt::Display;

use itertools::Itertools;

use super::data::{Class, Layers, NUMBER_BITS, NUMBER_LIMIT};
use super::theorem::{Refutation, Theorem, Witness};
use crate::trusted::bounds::split_lp::Exclusion;
use crate::trusted::problem::question::Size;
use crate::trusted::space::Point;

const HEADER: &str = "(* Written by sidon, in format version 1. Nothing here is trusted. *)
From Coq Require Import Uint63 PArray.
From Sidon Require Import checker.Format1.
";

/// Coq is slow to read a literal, so each one holds several small numbers.
const NUMBERS_IN_WORD: usize = 6;

/// The theorem, in the terms of `proof/Statement.v`.
pub(super) fn statement(theorem: &Theorem) -> String {
    let (predicate, Size { t, n }) = match theorem {
        Theorem::Exists(witness) => ("has_sidon", witness.size),
        Theorem::None(refutation) => ("~ has_sidon", refutation.size),
        Theorem::Maximum(witness, _) => ("smax_is", witness.size),
    };
    format!("{predicate} {t} {n}")
}

/// Each file's name and text.
pub(super) fn sources(theorem: &Theorem) -> Vec<(String, String)> {
    let (witness, refutation, proof) = match theorem {
        Theorem::Exists(witness) => (Some(witness), None, "some"),
        Theorem::None(refutation) => (None, Some(refutation), "none"),
        Theorem::Maximum(witness, refutation) => {
            (Some(witness), Some(refutation), "smax_intro some none")
        }
    };
    let mut sources = Vec::new();
    if let Some(Refutation {
        size,
        layers: Some(layers),
    }) = refutation
    {
        sources.push(("Outline.v".into(), outline(*size, layers)));
        let parts = layers.parts.iter().enumerate();
        sources.extend(parts.map(|(i, classes)| (format!("Part{i}.v"), part(*size, i, classes))));
    }
    let result = format!(
        "{HEADER}{}{}\nTheorem result : {}.\nProof. exact ({proof}). Qed.\n",
        refutation.map(none).unwrap_or_default(),
        witness.map(some).unwrap_or_default(),
        statement(theorem)
    );
    sources.push(("Result.v".into(), result));
    sources
}

fn some(Witness { size, points }: &Witness) -> String {
    let Size { t, n } = size;
    format!(
        "\nDefinition points : seq word := {}%uint63.\n{}\
         Definition some : has_sidon {t} {n} := witness_sound witness_passes.\n",
        list(points, " "),
        computed("witness_passes", format!("check_witness {t} {n} points"))
    )
}

fn none(Refutation { size, layers }: &Refutation) -> String {
    let Size { t, n } = size;
    let Some(Layers { parts, .. }) = layers else {
        let passes = computed("count_passes", format!("too_many_pairs {t} {n}"));
        return format!(
            "{passes}Definition none : ~ has_sidon {t} {n} := counting count_passes.\n"
        );
    };
    let numbers = 0..parts.len();
    format!(
        "Require Outline{}.\n\nLemma none : ~ has_sidon {t} {n}.\nProof.\n\
         apply (refutation_sound Outline.passes).\n{}apply no_parts.\nQed.\n",
        numbers.clone().map(|i| format!(" Part{i}")).join(""),
        (numbers
            .rev()
            .map(|i| format!("apply (next_part Part{i}.passes).\n")))
        .join("")
    )
}

fn outline(Size { t, n }: Size, Layers { exclusions, parts }: &Layers) -> String {
    let points = |class: &Class| packed(class.points.iter().copied());
    let census = parts
        .iter()
        .map(|part| list(part.iter().map(points), "\n  "));
    let check = format!("check_outline {t} {n} data {}", parts.len());
    format!(
        "{HEADER}\nDefinition data := unpack_outline\n{}\n{}%uint63.\n{}",
        list(exclusions.iter().map(exclusion), "\n  "),
        list(census, "\n"),
        computed("passes", check)
    )
}

fn exclusion(it: &Exclusion) -> String {
    let term = |(choice, y): &(Vec<usize>, i64)| format!("({}, ({y})%Z)", list(choice, " "));
    format!(
        "Exclusion {} {} {} (LpProof {} ({}) ({}))",
        it.of.t,
        list(&it.of.shape, " "),
        it.of.cap,
        list(it.multipliers.iter().map(term), " "),
        it.at_zero,
        it.elsewhere
    )
}

fn part(Size { t, n }: Size, number: usize, classes: &[Class]) -> String {
    let hint = |class: &Class| {
        let maps = class.closure.iter().flat_map(|(map, place)| {
            let head = [place.part as Point, place.index as Point, map.shift];
            head.into_iter().chain(map.columns.iter().copied())
        });
        let order = class.sum_order.iter().copied();
        format!("({},\n   {})", packed(maps), packed(order))
    };
    let check = format!("check_part {t} {n} Outline.data {number} hints");
    format!(
        "{HEADER}Require Outline.\n\nDefinition hints := unpack_hints {}\n{}%uint63.\n{}",
        t - 2,
        list(classes.iter().map(hint), "\n  "),
        computed("passes", check)
    )
}

/// A lemma that the kernel proves by running the check, once, at `Qed`.
fn computed(name: &str, check: String) -> String {
    format!("\nLemma {name} : {check} = true.\nProof. vm_cast_no_check (erefl true). Qed.\n")
}

fn list(items: impl IntoIterator<Item: Display>, gap: &str) -> String {
    format!("[:: {}]", items.into_iter().join(&format!(";{gap}")))
}

/// An array of words, each with its first number in the low bits. Its default is their count.
fn packed(numbers: impl Iterator<Item = Point>) -> String {
    let numbers = numbers.collect_vec();
    debug_assert!(numbers.iter().all(|&x| (x as usize) < NUMBER_LIMIT));
    let word = |chunk: &[Point]| {
        let high_first = chunk.iter().rev();
        high_first.fold(0, |word, &x| word << NUMBER_BITS | u64::from(x))
    };
    let words = numbers.chunks(NUMBERS_IN_WORD).map(word).join("; ");
    format!("[| {words} | {} |]", numbers.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_packed_from_the_low_bits_with_their_count() {
        assert_eq!(packed([].into_iter()), "[|  | 0 |]");
        assert_eq!(packed([1, 2].into_iter()), "[| 2049 | 2 |]");
        let full = format!("[| {}; 1023 | 7 |]", (1u64 << 60) - 1);
        assert_eq!(packed([1023; 7].into_iter()), full);
    }
}
