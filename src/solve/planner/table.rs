//! The planner's table. For each claim the first row that fits is taken.
//!
//! A row fits if it is for that claim and for the user's wish, one of its takers serves, the claim
//! is within its reach, and the table also has a way to the claim that its step needs. A poor
//! choice costs time, and never a verdict: the argument is checked before anything is concluded.

use super::request::Means::{Bitset, Cover, Matrix, Points};
use super::request::Wish::{Auto, FourLayers, GivenCensus, OneCase, Subsets, TwoLayers};
use super::request::{Means, Wish};
use super::row::Aim::{Answer, Census, Classes, Sections, UpTo};
use super::row::{Kept, Row, Situation, Taker};
use super::{reach, steps};
use crate::records::construct::largest_construction;
use crate::trusted::bounds;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::split::may_split;
use crate::trusted::support::error::{Result, refuse};

const EVERY_WISH: &[Wish] = &[Auto, OneCase, Subsets, TwoLayers, FourLayers, GivenCensus];

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    Row {
        step: &steps::ARITHMETIC, aims: &[Answer, Sections, Classes], wishes: EVERY_WISH,
        takers: NO_MATTER_WHO,
        reach: |it| Ok(is_arithmetic(it.question, it.request.named.is_none() || it.aim == Sections)),
        limit: None,
    },
    // `--split none` is for trying one formula, so a SAT solver comes first.
    Row {
        step: &steps::WHOLE, aims: &[Answer], wishes: &[OneCase],
        takers: &[WHOLE_BY_POINTS, WHOLE_BY_MATRIX, WHOLE_BY_COVER, WHOLE_BY_BITSET],
        reach: |_| Ok(true),
        limit: None,
    },
    Row {
        step: &steps::WHOLE, aims: &[Answer], wishes: &[Auto],
        takers: WHOLE_BY_ANY,
        reach: |it| Ok(!split_pays(it)),
        limit: None,
    },
    // Layers have no clauses for maximality, and subsets do.
    Row {
        step: &steps::SUBSETS, aims: &[Answer], wishes: &[Subsets, Auto],
        takers: &[answers(Cover, MAXIMAL), certifies(Points, MAXIMAL), answers(Bitset, MAXIMAL)],
        reach: subsets_serve,
        limit: Some(|_| format!("subsets reach t = {}, and further by --subset-size", reach::WHOLE_CENSUS)),
    },
    // Unasked, only where the sections have no whole census. A SAT solver would need months there.
    // The cover engine's certificate is a replay, which knows nothing of maximality.
    Row {
        step: &steps::FOUR_LAYERS, aims: &[Answer, Sections, Classes], wishes: &[FourLayers, Auto],
        takers: &[answers(Cover, MAXIMAL), certifies(Cover, PLAIN), certifies(Points, PLAIN)],
        reach: |it| {
            let is_due = !it.has_choice() || (it.size().t > reach::TWO_LAYERS && it.means == Cover);
            let last = if it.request.certified { reach::FOUR_LAYERS } else { reach::FLOORS };
            Ok(is_due && layers_serve(it) && it.size().t <= last)
        },
        limit: Some(|certified| layers_limit("four layers on the cover engine", 2, !certified)),
    },
    Row {
        step: &steps::TWO_LAYERS, aims: &[Answer, Sections], wishes: &[TwoLayers, Auto],
        takers: &[
            answers(Cover, MAXIMAL), certifies(Points, PLAIN), certifies(Cover, PLAIN),
            answers(Bitset, MAXIMAL),
        ],
        reach: |it| {
            // A floor gives a smaller certificate than a census that has cases of its own.
            let last = if it.request.certified { reach::WHOLE_CENSUS } else { reach::TWO_LAYERS };
            Ok(layers_serve(it) && it.size().t - 1 <= last)
        },
        limit: Some(|_| layers_limit("two layers", 1, true)),
    },
    // A floor has no case. Its takers are those of the layers below it.
    Row {
        step: &steps::FLOOR, aims: &[Answer, Sections], wishes: &[Auto, TwoLayers, FourLayers],
        takers: &[
            answers(Cover, MAXIMAL), certifies(Cover, PLAIN), certifies(Points, PLAIN),
            answers(Bitset, MAXIMAL),
        ],
        reach: |it| Ok(layers_serve(it) && it.size().t <= reach::FLOORS),
        limit: Some(|_| "a hyperplane floor serves only if its sections can be refuted".into()),
    },
    // Over a census that is given, or that takes long and so comes after the floor. It also lists
    // classes. Here the replay comes before LRAT proofs.
    Row {
        step: &steps::TWO_LAYERS, aims: &[Answer, Classes], wishes: &[GivenCensus, TwoLayers, Auto],
        takers: &[
            answers(Cover, MAXIMAL), certifies(Cover, PLAIN), certifies(Points, PLAIN),
            answers(Bitset, MAXIMAL),
        ],
        reach: |it| Ok(layers_serve(it)),
        limit: Some(|_| {
            let Size { t, n } = reach::CENSUS_BY_FOUR_LAYERS;
            format!("with the census of F_2^{t}, two layers serve sections of {n} points or more")
        }),
    },
    // A named engine consults no bound. But no split applies past the count of lemma 3.
    Row {
        step: &steps::ARITHMETIC, aims: &[Answer, Classes], wishes: EVERY_WISH,
        takers: NO_MATTER_WHO,
        reach: |it| Ok(it.size().n > bounds::trivial(it.size().t)),
        limit: None,
    },
    // A part of the frame needs no split. That set exists, and needs no proof.
    Row {
        step: &steps::WHOLE, aims: &[Answer], wishes: EVERY_WISH,
        takers: &[
            WHOLE_BY_COVER, WHOLE_BY_POINTS, WHOLE_BY_MATRIX, WHOLE_BY_BITSET,
            certifies(Cover, PLAIN),
        ],
        reach: |it| Ok(it.size().n <= u64::from(it.size().t) + 1),
        limit: None,
    },
    Row {
        step: &steps::WHOLE, aims: &[Answer], wishes: &[Auto],
        takers: WHOLE_BY_ANY,
        reach: named_engine_still_tries,
        limit: None,
    },
    // A certificate takes no census on trust. It derives the given list by one of the next rows.
    Row {
        step: &steps::GIVEN_CENSUS, aims: &[Census], wishes: &[GivenCensus],
        takers: &[answers(Cover, PLAIN)],
        reach: |_| Ok(true),
        limit: None,
    },
    Row {
        step: &steps::CLOSURE_OF_FRAME, aims: &[Census], wishes: &[Auto, GivenCensus],
        takers: &[certifies(Cover, PLAIN)],
        reach: |it| Ok(it.size().t <= reach::WHOLE_CENSUS),
        limit: None,
    },
    Row {
        step: &steps::CLOSURE_OF_FRAME, aims: &[UpTo], wishes: &[Auto],
        takers: &[certifies(Cover, PLAIN)],
        reach: |it| Ok(it.size().n <= reach::SMALL_SIZE),
        limit: None,
    },
    // A run, or the certificate of a given list, may take more than one would wait for.
    Row {
        step: &steps::CLOSURE_OF_CLASSES, aims: &[Census], wishes: &[Auto, TwoLayers, FourLayers, GivenCensus],
        takers: &[certifies(Cover, PLAIN)],
        reach: |it| Ok(match it.has_choice() {
            true => reach::has_census(it.size()),
            false => it.size().t <= reach::FOUR_LAYERS,
        }),
        limit: None,
    },
];

const PLAIN: Kept = Kept {
    maximal: false,
    group: false,
    given_points: false,
};
/// A split moves the set by an affine map, which would lose given points and groups.
const MAXIMAL: Kept = Kept {
    maximal: true,
    ..PLAIN
};
const EVERYTHING: Kept = Kept {
    maximal: true,
    group: true,
    given_points: true,
};

const WHOLE_BY_COVER: Taker = answers(Cover, EVERYTHING);
const WHOLE_BY_POINTS: Taker = certifies(Points, EVERYTHING);
const WHOLE_BY_MATRIX: Taker = certifies(
    Matrix,
    Kept {
        given_points: true,
        ..PLAIN
    },
);
const WHOLE_BY_BITSET: Taker = answers(
    Bitset,
    Kept {
        given_points: true,
        ..MAXIMAL
    },
);
const WHOLE_BY_ANY: &[Taker] = &[
    WHOLE_BY_COVER,
    WHOLE_BY_POINTS,
    WHOLE_BY_MATRIX,
    WHOLE_BY_BITSET,
];
const NO_MATTER_WHO: &[Taker] = &[
    certifies(Cover, EVERYTHING),
    certifies(Points, EVERYTHING),
    certifies(Matrix, EVERYTHING),
    certifies(Bitset, EVERYTHING),
];

const fn answers(means: Means, keeps: Kept) -> Taker {
    Taker {
        means,
        certifiable: false,
        keeps,
    }
}

const fn certifies(means: Means, keeps: Kept) -> Taker {
    Taker {
        means,
        certifiable: true,
        keeps,
    }
}

/// Whether a closed form decides, or the size of the space, or a bound if those are consulted.
pub(super) fn is_arithmetic(question: &Question, consults_bounds: bool) -> bool {
    question.size().is_none_or(|Size { t, n }| {
        let is_excluded =
            || bounds::exclusion(t, n).is_some() || question.too_small_to_be_maximal().is_some();
        u128::from(n) > 1 << t || (consults_bounds && is_excluded())
    })
}

/// Whether a split can be had for this engine, and is quicker than one case.
fn split_pays(it: &Situation) -> bool {
    let one_formula = match it.question.maximal {
        true => reach::ONE_MAXIMAL_FORMULA,
        false => reach::ONE_FORMULA,
    };
    let gains = it.means == Cover || (it.means == Points && it.size().t > one_formula);
    gains && it.question.ignores_coordinates()
}

/// Whether the lemmas on splits apply, and the set is more than the frame.
fn needs_split(it: &Situation) -> bool {
    may_split(it.question) && it.size().n > u64::from(it.size().t) + 1
}

fn subsets_serve(it: &Situation) -> Result<bool> {
    if it.has_choice() {
        let is_due = it.question.maximal && it.means == Points;
        return Ok(is_due && needs_split(it) && it.size().t <= reach::WHOLE_CENSUS);
    }
    let subsets @ Size { t, n } = it.request.subsets_of(it.size());
    if needs_split(it) && n > reach::SMALL_SIZE && !reach::has_census(subsets) {
        let [two, four] = [reach::CENSUS_BY_TWO_LAYERS, reach::CENSUS_BY_FOUR_LAYERS];
        refuse!(
            "the classes of {n} points in F_2^{t} are too many for --split subsets. --subset-size \
             can be anything for t <= {}; above that, at most {}, or from {} for t = {} and from \
             {} for t = {}",
            reach::WHOLE_CENSUS,
            reach::SMALL_SIZE,
            two.n,
            two.t,
            four.n,
            four.t
        );
    }
    Ok(needs_split(it))
}

/// To find no maximal set is to visit every class of its size. Where those are too many, `auto`
/// does better to search for one.
fn layers_serve(it: &Situation) -> bool {
    let has_too_many = it.size().t <= reach::FOUR_LAYERS && !reach::has_census(it.size());
    let is_left_to_us = it.has_choice() && it.request.named.is_none();
    needs_split(it) && !(it.question.maximal && is_left_to_us && has_too_many)
}

/// Where no split is in reach a named engine still tries, but for a certificate only if there is a
/// set to be found.
fn named_engine_still_tries(it: &Situation) -> Result<bool> {
    let Size { t, n } = it.size();
    Ok(it.request.named.is_some()
        && (!it.request.certified || largest_construction(t)?.points.len() as u64 >= n))
}

/// How far layers go whose part has this codimension, and whether that is past the whole censuses.
fn layers_limit(name: &str, codimension: u32, goes_further: bool) -> String {
    let whole = format!("{name} reach t = {}", reach::WHOLE_CENSUS + codimension);
    let Size { t, n } = reach::CENSUS_BY_TWO_LAYERS;
    match goes_further {
        false => whole,
        true => format!(
            "{whole}, and t = {} where the fullest layer has {n} points or more",
            t + codimension
        ),
    }
}
