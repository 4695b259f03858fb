//! A case in the terms of the two native engines.

use std::collections::BTreeSet;

use crate::census::canonical::Canonical;
use crate::code::algebra::subsets::{is_maximal, pair_sums, stack};
use crate::engine::Visit;
use crate::engine::bitset::tree::SetTree;
use crate::engine::cover::clique;
use crate::engine::cover::four_layers::ranking::Ranking;
use crate::engine::cover::four_layers::{FourLayers, Tally};
use crate::engine::cover::layers::LayerFinder;
use crate::engine::cover::orbits::OrbitProblem;
use crate::trusted::problem::case::{Case, CaseForm};
use crate::trusted::space::Point;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

pub(super) fn by_bitset(
    &Case {
        t,
        n,
        ref form,
        maximal,
    }: &Case,
    control: &Control,
) -> Result<Option<Vec<Point>>> {
    let tree = match form {
        CaseForm::Extend { base, .. } => SetTree::new(t, base, |_| true)?,
        // All layers beside the section: more than the case asks, and any of them is a witness.
        CaseForm::Layer { section, .. } => {
            SetTree::new(t, &stack(t - 1, section, &[0]), |x| x >> (t - 1) == 1)?
        }
        _ => refuse!("the bitset engine cannot take this case; use --engine cover"),
    };
    tree.find(n, maximal, control)
}

/// A set of the case, if it has one. With `is_full_effort`, four layers go on past it.
pub(super) fn by_cover(
    case: &Case,
    ranking: Option<&Ranking>,
    is_full_effort: bool,
    control: &Control,
) -> Result<(Option<Vec<Point>>, Vec<Tally>)> {
    let (t, n) = (case.t, case.n);
    let witness = match &case.form {
        CaseForm::Extend { base, .. }
            if case.maximal || admissible(t, base).len() > clique::MAX_CANDIDATES =>
        {
            by_bitset(case, control)?
        }
        CaseForm::Extend { base, .. } => clique::find(t, base, n, control)?,
        CaseForm::Orbits { generators } => OrbitProblem::new(t, generators).find(n, control)?,
        CaseForm::Any { .. } => refuse!("--symmetry none is for SAT solvers"),
        CaseForm::Layer { .. } | CaseForm::FourLayers { .. } => {
            let goes_on = is_full_effort && matches!(case.form, CaseForm::FourLayers { .. });
            let mut witness = None;
            let tallies = visit_layered_sets(case, ranking, control, &mut |set| {
                witness.get_or_insert_with(|| set.to_vec());
                Ok(!goes_on)
            })?;
            return Ok((witness, tallies));
        }
    };
    Ok((witness, Vec::new()))
}

/// The canonical forms of all the sets that the cover engine meets in the case, ascending.
pub(super) fn classes(
    case: &Case,
    ranking: Option<&Ranking>,
    control: &Control,
) -> Result<(Vec<Vec<Point>>, Vec<Tally>)> {
    let mut forms = BTreeSet::new();
    let tallies = visit_layered_sets(case, ranking, control, &mut |set| {
        forms.insert(Canonical::of(set, control)?.form);
        Ok(false)
    })?;
    Ok((forms.into_iter().collect(), tallies))
}

/// Visits the sets of a case of two or four layers. Over all the cases of a split, that is an
/// affine image of every set that the claim is about.
fn visit_layered_sets(
    case: &Case,
    ranking: Option<&Ranking>,
    control: &Control,
    visit: &mut Visit,
) -> Result<Vec<Tally>> {
    let (t, n) = (case.t, case.n);
    // Lemma 20a: the image is maximal if the set is.
    let counts = |set: &[Point]| !case.maximal || is_maximal(t, set);
    match &case.form {
        CaseForm::Layer {
            section,
            pair,
            forbidden,
        } => {
            let (finder, size) = (LayerFinder::new(t - 1, section), n - section.len());
            let visit = &mut |layer: &[Point]| {
                let set = stack(t - 1, section, layer);
                Ok(counts(&set) && visit(&set)?)
            };
            match (pair, &forbidden[..]) {
                // Lemma 7c: a set with a larger section is found in that section's case.
                (None, []) => finder.layers(finder.largest_beside(size), control, visit),
                _ => finder.layers_with(*pair, forbidden, size, control, visit),
            }?;
            Ok(Vec::new())
        }
        CaseForm::FourLayers {
            flat,
            shapes,
            pair,
            forbidden,
        } => {
            // A branch is compared with its formula, which knows no leading flat.
            let ranking = ranking.filter(|_| pair.is_none() && forbidden.is_empty());
            let search = FourLayers::new(t - 2, flat, control).leading_by(ranking);
            search.visit_sets(shapes, &mut |set| {
                Ok(is_in_branch(t - 2, set, *pair, forbidden) && counts(set) && visit(set)?)
            })
        }
        CaseForm::Extend { .. } | CaseForm::Orbits { .. } | CaseForm::Any { .. } => {
            refuse!("only layers list classes")
        }
    }
}

/// Whether U has the pair sum and no forbidden one. A layer V of its size may take its place.
fn is_in_branch(t: u32, set: &[Point], pair: Option<Point>, forbidden: &[Point]) -> bool {
    let [u, v] = [1, 2].map(|coset| {
        let layer = set.iter().copied().filter(|x| x >> t == coset);
        layer.collect::<Vec<_>>()
    });
    let fits = |layer: &[Point]| {
        pair.is_none_or(|pair| pair_sums(layer).any(|sum| sum == pair))
            && !pair_sums(layer).any(|sum| forbidden.contains(&sum))
    };
    fits(&u) || (u.len() == v.len() && fits(&v))
}
