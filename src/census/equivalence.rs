//! Deciding whether two sets are affinely equivalent, with a map or a reason.

use itertools::Itertools;

use super::canonical::Canonical;
use crate::control::Control;
use crate::error::{Result, require};
use crate::space::affine::{AffineMap, frame_coordinates};
use crate::space::walsh::spectrum;
use crate::space::{Point, sorted};

pub(crate) enum Equivalence<M> {
    /// What sends the first onto the second.
    Map(M),
    /// An invariant, with its value on each.
    Differs {
        invariant: &'static str,
        values: [String; 2],
    },
}

/// The invariant as a reason, if its values differ.
pub(crate) fn differing<M>(invariant: &'static str, values: [String; 2]) -> Option<Equivalence<M>> {
    (values[0] != values[1]).then_some(Equivalence::Differs { invariant, values })
}

/// How many hyperplanes of the set's span hold how many points, on their fuller side.
fn section_sizes(points: &[Point]) -> String {
    let (coordinates, span) = frame_coordinates(points);
    let values = spectrum(span, &coordinates);
    let sizes = values[1..]
        .iter()
        .map(|w| (points.len() + w.unsigned_abs() as usize) / 2);
    sizes
        .counts()
        .iter()
        .sorted()
        .map(|(size, count)| format!("{count} of size {size}"))
        .join(", ")
}

pub(crate) fn compare(
    t: u32,
    sets: [&[Point]; 2],
    control: &Control,
) -> Result<Equivalence<AffineMap>> {
    let quick = differing("number of points", sets.map(|set| set.len().to_string()))
        .or_else(|| {
            differing(
                "dimension of the affine span",
                sets.map(|set| frame_coordinates(set).1.to_string()),
            )
        })
        .or_else(|| differing("hyperplane sections", sets.map(section_sizes)));
    if let Some(difference) = quick {
        return Ok(difference);
    }
    let forms = [
        &Canonical::of(sets[0], control)?,
        &Canonical::of(sets[1], control)?,
    ];
    let exact = differing(
        "number of automorphisms",
        forms.map(|form| form.automorphisms().to_string()),
    )
    .or_else(|| {
        differing(
            "canonical form",
            forms.map(|form| form.form.iter().join(" ")),
        )
    });
    if let Some(difference) = exact {
        return Ok(difference);
    }
    let map = forms[1].map(t).inverse().after(&forms[0].map(t));
    require!(
        map.image(sets[0]) == sorted(sets[1].to_vec()),
        "the map found misses the second set"
    );
    Ok(Equivalence::Map(map))
}
