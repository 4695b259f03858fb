//! Listing and counting the Sidon sets that contain the frame.

use std::fmt;

use crate::code::algebra::subsets::is_maximal;
use crate::engine::bitset::count::{SetCount, count};
use crate::engine::bitset::estimate::{EnumerationEstimate, estimate};
use crate::engine::bitset::tree::SetTree;
use crate::trusted::space::{Point, frame, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

/// The Sidon sets of F_2^`t` that contain the frame 0, e_1, ..., e_t.
///
/// ```
/// let control = sidon::Control::default();
/// let counts = sidon::enumerate(6)?.maximal_only().count(&control)?;
/// let maximal: Vec<_> = counts.iter().map(|size| (size.n, size.maximal)).collect();
/// assert_eq!(maximal, [(8, 1), (9, 105)]);
///
/// let mut sets = Vec::new();
/// sidon::enumerate(4)?.of_size(6).for_each(&control, |set| {
///     sets.push(set.to_vec());
///     Ok(())
/// })?;
/// assert_eq!(sets, [[0, 1, 2, 4, 8, 15]]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn enumerate(t: u32) -> Result<Enumeration> {
    let t = limits::set_dimension(t.into())?;
    Ok(Enumeration {
        t,
        tree: SetTree::new(t, &frame(t), |_| true)?,
        size: None,
        maximal_only: false,
    })
}

/// The sets that [`enumerate`] stands for, to be narrowed, counted or visited.
#[derive(Clone)]
pub struct Enumeration {
    t: u32,
    tree: SetTree,
    size: Option<usize>,
    maximal_only: bool,
}

impl Enumeration {
    /// Only the sets of `n` points.
    #[must_use]
    pub fn of_size(self, n: usize) -> Self {
        Self {
            size: Some(n),
            ..self
        }
    }

    /// Only the sets to which no point can be added.
    #[must_use]
    pub fn maximal_only(self) -> Self {
        Self {
            maximal_only: true,
            ..self
        }
    }

    /// The counts for each size that has such a set.
    pub fn count(&self, control: &Control) -> Result<Vec<SetCount>> {
        let mut sizes = count(self.t, &frame(self.t), |_| true, self.size, control)?;
        sizes.retain(|size| !self.maximal_only || size.maximal > 0);
        Ok(sizes)
    }

    /// Hands each set to `visit`, ascending, smaller sets first. An error from it ends the listing.
    pub fn for_each(
        &self,
        control: &Control,
        mut visit: impl FnMut(&[Point]) -> Result<()>,
    ) -> Result<()> {
        for n in self.size.unwrap_or(self.t as usize + 1)..=self.size.unwrap_or(usize::MAX) {
            let mut has_any = false;
            self.tree.clone().visit(n, control, &mut |set| {
                has_any = true;
                if !self.maximal_only || is_maximal(self.t, set) {
                    visit(&sorted(set.to_vec()))?;
                }
                Ok(false)
            })?;
            if !has_any {
                break;
            }
        }
        Ok(())
    }

    /// What going through the sets will cost, by Knuth's method of random descents.
    pub fn estimate(&self, control: &Control) -> Result<EnumerationEstimate> {
        estimate(self.t, &self.tree, self.size.unwrap_or(usize::MAX), control)
    }
}

impl fmt::Debug for Enumeration {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Enumeration")
            .field("t", &self.t)
            .field("size", &self.size)
            .field("maximal_only", &self.maximal_only)
            .finish_non_exhaustive()
    }
}
