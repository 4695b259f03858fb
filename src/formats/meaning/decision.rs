//! What has been decided, and the contents that a list and a matrix can both stand for.

use super::facts::FileFacts;
use crate::code::content::{Content, Set};
use crate::code::sbox::{Sbox, graph};
use crate::formats::hints::Meaning;
use crate::trusted::space::sums::set_fault;
use crate::trusted::space::{Point, dimension_of, sorted};
use crate::trusted::support::error::{Error, Result};
use crate::trusted::support::limits;

pub(super) struct Decision {
    pub(super) content: Content,
    pub(super) holds: Meaning,
    /// What the content was read from, in words.
    pub(super) origin: String,
    pub(super) notes: Vec<String>,
}

/// The bits of the values, if the user has asked for a function and it has more than the arguments.
/// A few large values are more likely slips, unless the space is given too.
fn more_output_bits(table: &[Point], facts: &FileFacts) -> Option<u32> {
    let (length, outputs) = (table.len(), dimension_of(table));
    let large = table
        .iter()
        .filter(|&&value| value as usize >= length)
        .count();
    let bits = length.checked_ilog2()?;
    let has_room = facts.t.is_some_and(|t| t >= bits + outputs);
    let is_meant = has_room || (large > 1 && 8 * large >= length);
    let may_be =
        facts.hints.meaning == Some(Meaning::Sbox) && length.is_power_of_two() && length > 1;
    (may_be && large > 0 && is_meant).then_some(outputs)
}

/// The graph of the function with these values.
pub(super) fn sbox(values: &[u64], facts: &FileFacts) -> Result<Decision> {
    let narrowed = |&value: &u64| {
        let too_large = |_| Error::Invalid(format!("{value} is too large for a value of an S-box"));
        Point::try_from(value).map_err(too_large)
    };
    let table = values.iter().map(narrowed).collect::<Result<Vec<_>>>()?;
    let (bits, outputs) = match more_output_bits(&table, facts) {
        Some(outputs) => (table.len().ilog2(), outputs),
        None => Sbox::new(table.clone()).map(|sbox| (sbox.bits(), sbox.bits()))?,
    };
    limits::set_dimension((bits + outputs).into()).map_err(|error| {
        error.at(format!(
            "the graph of a function from {bits} to {outputs} bits"
        ))
    })?;
    facts.sizes.check_sbox(bits)?;
    // A flag or a field may give the S-box's own dimension, which is less than that of its graph.
    let t = facts
        .t
        .filter(|&given| given != bits)
        .unwrap_or(bits + outputs);
    Ok(Decision {
        content: set(graph(&table), t)?,
        holds: Meaning::Sbox,
        origin: match outputs == bits {
            true => format!("the graph of an S-box on {bits} bits"),
            false => format!("the graph of a function from {bits} to {outputs} bits"),
        },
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
