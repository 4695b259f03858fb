//! Deciding whether two sets or two codes are equivalent, with a map or a reason.

use itertools::Itertools;

use super::canonical::Canonical;
use super::comparison::{Comparison, Difference, differing};
use crate::code::content::Content;
use crate::trusted::space::affine::{AffineMap, frame_coordinates};
use crate::trusted::space::walsh::spectrum;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// Whether two sets or two codes are equivalent: exactly one of `map` and `difference` is there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equivalence {
    /// The dimension of the space in which they were compared.
    pub t: u32,
    /// A checked map of the first set onto the second, or of the first code's parity-check
    /// columns.
    pub map: Option<AffineMap>,
    /// For equivalent codes: entry i is where coordinate i goes.
    pub permutation: Option<Vec<usize>>,
    /// Why they are not equivalent.
    pub difference: Option<Difference>,
}

/// Compares two codes under permutations of coordinates, and anything else as sets under affine
/// maps. A code's set is its parity-check columns and 0.
///
/// ```
/// use sidon::{Control, Set};
///
/// let first = Set::new(4, vec![0, 1, 2, 4, 8, 15])?.into();
/// let second = Set::new(4, vec![0, 1, 3, 5, 9, 14])?.into();
/// assert!(sidon::equiv(&first, &second, &Control::default())?.map.is_some());
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn equiv(first: &Content, second: &Content, control: &Control) -> Result<Equivalence> {
    if let (Content::Code(first), Content::Code(second)) = (first, second) {
        let t = first.checks().max(second.checks()).max(1);
        let comparison = super::codes::compare([first, second], control)?;
        return Ok(comparison.describe(t, |found| (found.map, Some(found.permutation))));
    }
    let (first, second) = (first.to_set()?, second.to_set()?);
    let t = first.t.max(second.t);
    Ok(compare_sets(t, [&first.points, &second.points], control)?.describe(t, |map| (map, None)))
}

impl<M> Comparison<M> {
    fn describe(
        self,
        t: u32,
        parts: impl FnOnce(M) -> (AffineMap, Option<Vec<usize>>),
    ) -> Equivalence {
        let (map, permutation, difference) = match self {
            Self::Map(found) => {
                let (map, permutation) = parts(found);
                (Some(map), permutation, None)
            }
            Self::Differs(difference) => (None, None, Some(difference)),
        };
        Equivalence {
            t,
            map,
            permutation,
            difference,
        }
    }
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

fn compare_sets(t: u32, sets: [&[Point]; 2], control: &Control) -> Result<Comparison<AffineMap>> {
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
        forms.map(|form| form.group_order().to_string()),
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
    Ok(Comparison::Map(map))
}
