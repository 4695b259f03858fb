//! The canonical form as users get it: its points, and a short key to store.

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::canonical::Canonical;
use crate::code::content::{Content, Set};
use crate::trusted::space::{Point, dimension_of};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// Keys of one version never change. `tests/fixtures/keys` has some of each.
const VERSION: u32 = 1;

/// The one set or code that stands for all that are equivalent to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct CanonicalForm {
    /// The version, `set` or `code`, the dimension of the span, the number of points or the length,
    /// and 128 bits of the SHA-256 digest of `points`.
    #[serde(rename = "canonical")]
    pub key: String,
    /// Ascending. For a code they are 0 and its parity-check columns, which may repeat.
    #[serde(rename = "canonical_points")]
    pub points: Vec<Point>,
    /// In decimal: how many affine maps of its span keep the set, or how many permutations the code.
    pub automorphisms: String,
}

impl CanonicalForm {
    /// The map onto the form is checked, so objects with the same form are equivalent for certain.
    pub(crate) fn of(content: &Content, control: &Control) -> Result<Self> {
        let (kind, size, (points, order)) = match content {
            Content::Set(Set { t, points }) => {
                let canonical = Canonical::of(points, control)?;
                let map = canonical.map(*t);
                require!(
                    map.fault(*t).is_none() && map.image(points) == canonical.form,
                    "the map found misses the canonical form"
                );
                let order = canonical.group_order();
                ("set", points.len(), (canonical.form, order))
            }
            Content::Code(code) => ("code", code.length(), super::codes::form(code, control)?),
        };
        let mut digest = Sha256::new();
        points.iter().for_each(|x| digest.update(x.to_le_bytes()));
        let span = dimension_of(&points);
        Ok(Self {
            key: format!("v{VERSION}-{kind}-{span}-{size}-{:.32x}", digest.finalize()),
            points,
            automorphisms: order.to_string(),
        })
    }
}
