//! The question as an exact-cover problem, in the format of Knuth's DLX1.
//!
//! The added points fill slots in ascending order. One option puts a point in a slot, and one
//! names the two points of a pair of slots; link items make the two kinds agree.

use std::io::Write;

use itertools::Itertools;

use crate::code::algebra::subsets::free_sums;
use crate::engine::sat::dimacs::VERSION;
use crate::trusted::problem::condition::Condition;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;

/// The limits with which Knuth's DLX1 is compiled, unless one changes them.
const DLX1_ITEMS: usize = 100_000;
const DLX1_NODES: usize = 25_000_000;
const DLX1_LEVELS: usize = 500;

/// The sizes that DLX1 limits.
struct Extent {
    items: usize,
    /// One for each item, for each item of each option, and between the settings.
    nodes: usize,
    /// The settings in a solution.
    levels: usize,
}

impl Extent {
    fn of(base: &[Point], points: &[Point], free: &Bitset, slots: usize) -> Self {
        let slot_pairs = slots * slots.saturating_sub(1) / 2;
        let fitting_pairs = || {
            points
                .iter()
                .array_combinations()
                .filter(|&[x, y]| free.contains(x ^ y))
                .count()
        };
        let pair_options = if slot_pairs == 0 {
            0
        } else {
            slot_pairs * fitting_pairs()
        };
        let items = slots + slot_pairs + points.len() + free.len() + 2 * slot_pairs * points.len();
        let slot_option = 2 + base.len() + slots.saturating_sub(1) * points.len().saturating_sub(1);
        let nodes = items + slots * points.len() * (slot_option + 1) + pair_options * (4 + 1);
        Self {
            items,
            nodes,
            levels: slots + slot_pairs,
        }
    }

    fn warning(&self) -> Option<String> {
        let sizes = [
            (self.items, "items", DLX1_ITEMS, "max_cols"),
            (self.nodes, "nodes", DLX1_NODES, "max_nodes"),
            (self.levels, "levels", DLX1_LEVELS, "max_level"),
        ];
        let past = sizes.iter().filter(|(size, _, limit, _)| size >= limit);
        let list = past
            .map(|(size, what, limit, name)| format!("{size} {what}, where {name} is {limit}"))
            .join("; ");
        (!list.is_empty()).then(|| {
            format!(
                "This is past the default limits of Knuth's DLX1: {list}. Compile it with larger \
                 ones."
            )
        })
    }
}

pub(crate) fn write(question: &Question, out: &mut dyn Write, control: &Control) -> Result<()> {
    let is_kept = |condition| match condition {
        Condition::Containing(_) => true,
        Condition::Maximal | Condition::KeptBy(_) => false,
    };
    let Some(Size { t, n }) = question
        .size()
        .filter(|_| question.conditions().all(is_kept))
    else {
        refuse!(
            "--format dlx takes a set, or a code of distance 5 or 6, with no --group or --maximal"
        );
    };
    let base = question.base(limits::set_dimension(t.into())?);
    let (points, free) = (
        admissible(t, &base).iter().collect_vec(),
        free_sums(t, &base),
    );
    // One slot more than there are points is as impossible as any number more.
    let slots = n
        .saturating_sub(base.len() as u64)
        .min(points.len() as u64 + 1) as usize;
    limits::clauses(2.0 * (slots as f64 * points.len() as f64).powi(2))?;
    writeln!(out, "| sidon-dlx version {VERSION}. Is there a {question}?")?;
    writeln!(
        out,
        "| Each solution is one such set: {}, with the point P of each item xP.",
        base.iter().take(n as usize).join(" ")
    )?;
    if let Some(warning) = Extent::of(&base, &points, &free, slots)
        .warning()
        .filter(|_| slots > 0)
    {
        control.note(&warning);
        writeln!(out, "| {warning}")?;
    }

    // Slot i, in its pair with slot j, does not hold point number p.
    let link = |i: usize, j: usize, p: usize| format!("l{:x}", (i * slots + j) * points.len() + p);
    let pairs = || (0..slots).array_combinations::<2>();
    let primary = (0..slots)
        .map(|i| format!("p{i}"))
        .chain(pairs().map(|[i, j]| format!("q{i}_{j}")));
    let links = itertools::iproduct!(pairs(), 0..points.len())
        .flat_map(|([i, j], p)| [link(i, j, p), link(j, i, p)]);
    let secondary = points
        .iter()
        .map(|x| format!("x{x}"))
        .chain(free.iter().map(|sum| format!("s{sum}")))
        .chain(links);
    if slots == 0 {
        return Ok(writeln!(out, "base\nbase")?);
    }
    writeln!(out, "{} | {}", primary.format(" "), secondary.format(" "))?;
    for (i, (p, x)) in itertools::iproduct!(0..slots, points.iter().enumerate()) {
        control.check()?;
        let others =
            itertools::iproduct!(0..slots, 0..points.len()).filter(|&(j, q)| j != i && q != p);
        let items = base
            .iter()
            .map(|y| format!("s{}", x ^ y))
            .chain(others.map(|(j, q)| link(i, j, q)));
        writeln!(out, "p{i} x{x} {}", items.format(" "))?;
        for (j, (q, y)) in itertools::iproduct!(i + 1..slots, points.iter().enumerate().skip(p + 1))
        {
            if free.contains(x ^ y) {
                writeln!(
                    out,
                    "q{i}_{j} s{} {} {}",
                    x ^ y,
                    link(i, j, p),
                    link(j, i, q)
                )?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::space::frame;

    #[test]
    fn the_extent_is_that_of_the_file() {
        for (t, slots) in [(5, 1), (6, 2), (7, 4)] {
            let (base, mut file) = (frame(t), Vec::new());
            write(
                &Question::set(t, (base.len() + slots) as u64),
                &mut file,
                &Control::default(),
            )
            .unwrap();
            let file = String::from_utf8(file).unwrap();
            let lines = file
                .lines()
                .filter(|line| !line.starts_with('|'))
                .map(|line| line.split(' ').count())
                .collect_vec();
            let extent = Extent::of(
                &base,
                &admissible(t, &base).iter().collect_vec(),
                &free_sums(t, &base),
                slots,
            );
            let (items, settings) = (lines[0] - 1, &lines[1..]);
            assert_eq!(
                (extent.items, extent.nodes),
                (
                    items,
                    items + settings.iter().sum::<usize>() + settings.len()
                )
            );
        }
    }
}
