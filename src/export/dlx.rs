//! The question as an exact-cover problem, in the format of Knuth's DLX1.
//!
//! The added points fill slots in ascending order. One option puts a point in a slot, and one
//! names the two points of a pair of slots; link items make the two kinds agree.

use std::io::Write;

use itertools::Itertools;

use crate::control::Control;
use crate::encode::VERSION;
use crate::error::{Result, refuse};
use crate::limits;
use crate::problem::question::{Question, Size};
use crate::space::sums::{admissible, free_sums};

pub(crate) fn write(question: &Question, out: &mut dyn Write, control: &Control) -> Result<()> {
    let Some(Size { t, n }) = question.size().filter(|_| question.group.is_none()) else {
        refuse!("--format dlx takes a set, or a code of distance 5 or 6, with no --group");
    };
    let base = question.base(limits::set_dimension(t.into())?);
    let (points, free) = (admissible(t, &base).iter().collect_vec(), free_sums(t, &base));
    // One slot more than there are points is as impossible as any number more.
    let slots = n.saturating_sub(base.len() as u64).min(points.len() as u64 + 1) as usize;
    limits::clauses(2.0 * (slots as f64 * points.len() as f64).powi(2))?;
    writeln!(out, "| sidon-dlx version {VERSION}. Is there a {question}?")?;
    writeln!(
        out,
        "| Each solution is one such set: {}, with the point P of each item xP.",
        base.iter().take(n as usize).join(" ")
    )?;

    // Slot i, in its pair with slot j, does not hold point number p.
    let link = |i: usize, j: usize, p: usize| format!("l{:x}", (i * slots + j) * points.len() + p);
    let pairs = || (0..slots).array_combinations::<2>();
    let primary = (0..slots).map(|i| format!("p{i}")).chain(pairs().map(|[i, j]| format!("q{i}_{j}")));
    let links =
        itertools::iproduct!(pairs(), 0..points.len()).flat_map(|([i, j], p)| [link(i, j, p), link(j, i, p)]);
    let secondary =
        points.iter().map(|x| format!("x{x}")).chain(free.iter().map(|sum| format!("s{sum}"))).chain(links);
    if slots == 0 {
        return Ok(writeln!(out, "base\nbase")?);
    }
    writeln!(out, "{} | {}", primary.format(" "), secondary.format(" "))?;
    for (i, (p, x)) in itertools::iproduct!(0..slots, points.iter().enumerate()) {
        control.check()?;
        let others = itertools::iproduct!(0..slots, 0..points.len()).filter(|&(j, q)| j != i && q != p);
        let items = base.iter().map(|y| format!("s{}", x ^ y)).chain(others.map(|(j, q)| link(i, j, q)));
        writeln!(out, "p{i} x{x} {}", items.format(" "))?;
        for (j, (q, y)) in itertools::iproduct!(i + 1..slots, points.iter().enumerate().skip(p + 1)) {
            if free.contains(x ^ y) {
                writeln!(out, "q{i}_{j} s{} {} {}", x ^ y, link(i, j, p), link(j, i, q))?;
            }
        }
    }
    Ok(())
}
