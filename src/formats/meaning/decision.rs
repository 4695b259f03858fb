//! What has been decided, and the contents that a list and a matrix can both stand for.

use super::facts::FileFacts;
use crate::code::content::{Content, Set};
use crate::code::sbox::Sbox;
use crate::formats::hints::Meaning;
use crate::trusted::space::sums::set_fault;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::error::{Error, Result};
use crate::trusted::support::limits;

pub(super) struct Decision {
    pub(super) content: Content,
    pub(super) holds: Meaning,
    /// What the content was read from, in words.
    pub(super) origin: String,
    pub(super) notes: Vec<String>,
}

/// The graph of the function with these values.
pub(super) fn sbox(values: &[u64], facts: &FileFacts) -> Result<Decision> {
    let narrowed = |&value: &u64| {
        let too_large = |_| Error::Invalid(format!("{value} is too large for a value of an S-box"));
        Point::try_from(value).map_err(too_large)
    };
    let sbox = Sbox::new(values.iter().map(narrowed).collect::<Result<_>>()?)?;
    let (bits, t) = (sbox.bits(), 2 * sbox.bits());
    facts.sizes.check_sbox(bits)?;
    // A flag or a field may give the S-box's own dimension, which is half that of its graph.
    let content = set(
        sbox.graph(),
        facts.t.filter(|&given| given != bits).unwrap_or(t),
    )?;
    Ok(Decision {
        content,
        holds: Meaning::Sbox,
        origin: format!("the graph of an S-box on {bits} bits"),
        notes: Vec::new(),
    })
}

pub(super) fn set(points: Vec<Point>, t: u32) -> Result<Content> {
    let t = limits::set_dimension(t.into())?;
    match set_fault(t, &points) {
        Some(fault) => Err(Error::Invalid(fault)),
        None => Ok(Content::Set(Set {
            t,
            points: sorted(points),
        })),
    }
}
