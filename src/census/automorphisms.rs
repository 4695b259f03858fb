//! The automorphism group of a set or a code.

use super::canonical::Canonical;
use crate::code::content::{Content, Set};
use crate::trusted::space::affine::{AffineMap, frame_coordinates};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// A group of automorphisms, by its order and generators.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Automorphisms {
    /// In decimal, since it can pass any integer type.
    pub order: String,
    /// Affine maps of a set's space, or linear maps of a code's parity-check columns.
    pub generators: Vec<AffineMap>,
    /// For a code, the same generators on its coordinates: entry i is where coordinate i goes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub permutations: Option<Vec<Vec<usize>>>,
}

/// The affine maps that keep a spanning set, or the permutations of coordinates that keep a code.
///
/// ```
/// let six = sidon::Set::new(4, vec![0, 1, 2, 4, 8, 15])?;
/// assert_eq!(sidon::symmetries(&six.into(), &sidon::Control::default())?.order, "720");
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn symmetries(content: &Content, control: &Control) -> Result<Automorphisms> {
    match content {
        Content::Set(Set { t, points }) => {
            if frame_coordinates(points).1 < *t {
                refuse!("--symmetries needs a set that spans F_2^{t}");
            }
            let canonical = Canonical::of(points, control)?;
            Ok(Automorphisms {
                order: canonical.group_order().to_string(),
                generators: canonical.generator_maps(*t, points),
                permutations: None,
            })
        }
        Content::Code(code) => {
            let (order, isometries) = super::codes::automorphisms(code, control)?;
            let (generators, permutations) = isometries
                .into_iter()
                .map(|it| (it.map, it.permutation))
                .unzip();
            Ok(Automorphisms {
                order: order.to_string(),
                generators,
                permutations: Some(permutations),
            })
        }
    }
}
