//! The computable statements of Czerwinski and Pott, "Sidon sets, sum-free sets and linear codes",
//! each beside what this program computes.

use std::fmt::Display;

use itertools::Itertools;
use serde::Serialize;

use super::decide::solve;
use super::driver::representatives;
use super::maximum::max;
use super::settings::Settings;
use crate::census::canonical::Canonical;
use crate::census::classes::Representative;
use crate::code::bounds::arithmetic_bound;
use crate::code::properties::{CodeReport, SetReport};
use crate::code::{Code, theorem};
use crate::engine::bitset::count::count;
use crate::records::distance::BestDistance;
use crate::trusted::bounds;
use crate::trusted::problem::question::Question;
use crate::trusted::space::{Point, frame};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result};

/// Whether the paper and this library agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Agreement {
    /// They do.
    Yes,
    /// The two differ, for the reason that our value gives.
    Explained,
    /// They do not.
    No,
}

/// One of the paper's statements, beside what is computed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PaperLine {
    /// What it is about.
    pub statement: String,
    /// The paper's value.
    pub paper: String,
    /// The computed value.
    pub ours: String,
    /// Whether they agree.
    pub agree: Agreement,
}

/// For t = 1 to 10.
const SMAX: [u64; 10] = [2, 3, 4, 6, 7, 9, 12, 18, 24, 34];
/// The table of bounds, for t = 4 to 15 or from t = 6.
const TRIVIAL: [u64; 12] = [6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256];
const NEW_BOUND: [u64; 10] = [10, 14, 21, 30, 43, 62, 90, 126, 180, 254];
const CONSTRUCTED: [u64; 12] = [6, 7, 9, 12, 18, 24, 34, 48, 66, 82, 129, 152];
/// The points beyond the frame of each maximal set for t <= 6, and of the examples for t = 7 and 8.
const MAXIMAL: [&[&[Point]]; 6] = [
    &[&[]],
    &[&[]],
    &[&[]],
    &[&[15]],
    &[&[15]],
    &[&[63], &[15, 51]],
];
const EXAMPLES: [(u32, &[Point]); 4] = [
    (7, &[15, 60, 101, 87]),
    (8, &[29, 58, 116, 135, 223, 236]),
    (8, &[29, 58, 116, 232, 205, 135, 222]),
    (8, &[29, 58, 116, 232, 205, 135, 254, 91, 171]),
];
/// The weight of a heaviest point, and the most that the others may weigh.
const SUBTASKS: [(u32, u32); 5] = [(4, 4), (5, 5), (6, 6), (7, 6), (8, 5)];
const THEOREM_TERMS: [(u32, &str); 7] = [
    (12, "a=29 b=0 eps=0.009 lambda=1"),
    (16, "a=119 b=1 eps=0.538 lambda=2"),
    (18, "a=240 b=0 eps=0.577 lambda=1"),
    (20, "a=481 b=1 eps=0.654 lambda=2"),
    (22, "a=964 b=0 eps=0.809 lambda=1"),
    (24, "a=1929 b=2 eps=0.118 lambda=2"),
    (26, "a=3860 b=1 eps=0.737 lambda=2"),
];
const DISTANCE_FOUR: [(u64, u64); 7] = [
    (360, 344),
    (723, 705),
    (1446, 1426),
    (2895, 2873),
    (5791, 5767),
    (5792, 5768),
    (11583, 11557),
];

struct Paper<'a> {
    lines: Vec<PaperLine>,
    control: &'a Control,
}

fn sizes(sizes: impl Iterator<Item = usize>) -> String {
    sizes.sorted().dedup().join(" ")
}

impl Paper<'_> {
    fn add(&mut self, statement: impl Display, paper: impl Display, ours: impl Display) {
        let (paper, ours) = (paper.to_string(), ours.to_string());
        let agree = if paper == ours {
            Agreement::Yes
        } else {
            Agreement::No
        };
        self.lines.push(PaperLine {
            statement: statement.to_string(),
            paper,
            ours,
            agree,
        });
    }

    /// A line whose sides differ, which is in order if the explanation holds.
    fn explain(&mut self, statement: &str, paper: impl Display, ours: String, holds: bool) {
        let agree = if holds {
            Agreement::Explained
        } else {
            Agreement::No
        };
        self.lines.push(PaperLine {
            statement: statement.into(),
            paper: paper.to_string(),
            ours,
            agree,
        });
    }

    fn maximal_sets(&mut self) -> Result<()> {
        for t in 1..=8 {
            let (maximal, others): (Vec<Representative>, _) = representatives(t, 0, self.control)?
                .into_iter()
                .partition(|class| class.is_maximal(t));
            if let Some(listed) = MAXIMAL.get(t as usize - 1) {
                let form = |more: &&[Point]| {
                    Canonical::of(&[&frame(t), *more].concat(), self.control)
                        .map(|canonical| canonical.form)
                };
                let forms: Vec<_> = listed.iter().map(form).try_collect()?;
                let ours = maximal.iter().map(|class| {
                    format!(
                        "{}{}",
                        class.points.len(),
                        if forms.contains(&class.points) {
                            ""
                        } else {
                            " (another)"
                        }
                    )
                });
                self.add(
                    format!("t = {t}: the listed maximal sets are all; sizes"),
                    forms.iter().map(Vec::len).join(" "),
                    { ours }.join(" "),
                );
            } else {
                let ours = sizes(maximal.iter().map(|class| class.points.len()));
                self.add(
                    format!("t = {t}: sizes of maximal sets"),
                    if t == 7 { "12" } else { "15 16 18" },
                    ours,
                );
            }
            // A Sidon set has a sum-free translate iff it is not maximal; t points always have one.
            let sum_free = others
                .iter()
                .map(|class| class.points.len())
                .fold(t as usize, usize::max);
            self.add(
                format!("t = {t}: largest sum-free Sidon set"),
                SMAX[t as usize - 1] - 1,
                sum_free,
            );
        }
        for (t, more) in EXAMPLES {
            let report = SetReport::of(t, &[&frame(t), more].concat());
            self.add(
                format!("t = {t}: the example of {} points", report.n),
                "maximal",
                if report.maximal {
                    "maximal"
                } else {
                    "not maximal"
                },
            );
        }
        Ok(())
    }

    fn searches(&mut self) -> Result<()> {
        let ours: u64 = count(7, &frame(7), |_| true, None, self.control)?
            .iter()
            .map(|size| size.maximal)
            .sum();
        let explanation = format!("{ours}, times 4! orders of the added points");
        self.explain(
            "t = 7: maximal sets with the frame",
            524_160,
            explanation,
            24 * ours == 524_160,
        );
        let mut all = Vec::new();
        for (number, (heaviest, others)) in (1..).zip(SUBTASKS) {
            let base = [frame(8), vec![(1 << heaviest) - 1]].concat();
            let found = count(8, &base, |x| x.count_ones() <= others, None, self.control)?
                .into_iter()
                .filter(|size| size.maximal > 0)
                .collect_vec();
            let agree = if found.iter().all(|size| [15, 16, 18].contains(&size.n)) {
                Agreement::Yes
            } else {
                Agreement::No
            };
            let ours = if found.is_empty() {
                "none".into()
            } else {
                found
                    .iter()
                    .map(|size| format!("{} of {}", size.maximal, size.n))
                    .join(", ")
            };
            let statement = format!("t = 8, subtask {number} (weight {heaviest}): maximal sets");
            self.lines.push(PaperLine {
                statement,
                paper: "of sizes among 15 16 18".into(),
                ours,
                agree,
            });
            all.extend(found.iter().map(|size| size.n));
        }
        self.add(
            "t = 8: sizes over the five subtasks",
            "15 16 18",
            sizes(all.into_iter()),
        );
        let radius =
            CodeReport::of(&Code::of_set(&[1, 2, 4, 8, 15])).map_or(0, |code| code.covering_radius);
        self.explain(
            "covering radius of the [5,1,5] code",
            "3 or 4",
            format!("{radius}: it is perfect, an exception"),
            radius == 2,
        );
        Ok(())
    }

    fn table_of_bounds(&mut self) -> Result<()> {
        let settings = Settings::default();
        self.add(
            "trivial bound, t = 4 to 15",
            TRIVIAL.iter().join(" "),
            (4..=15).map(bounds::trivial).join(" "),
        );
        let by_theorem = (4..=15)
            .filter_map(theorem::evaluate)
            .map(|theorem| theorem.bound);
        self.add(
            "new bound, t = 6 to 15",
            NEW_BOUND.iter().join(" "),
            { by_theorem }.join(" "),
        );
        let smax = |t| {
            max(t, &settings, self.control, |_| Ok(())).and_then(|found| {
                found
                    .stopped
                    .map_or(Ok(found.upper), |cause| Err(Error::Unfinished(cause)))
            })
        };
        let settled: Vec<u64> = (1..=10).map(smax).try_collect()?;
        self.add(
            "smax, t = 1 to 10",
            SMAX.iter().join(" "),
            settled.iter().join(" "),
        );
        let find = |(t, n)| {
            solve(&Question::set(t, n), &settings, self.control)
                .map(|answer| answer.witness.map_or(0, |set| set.len()))
        };
        let found: Vec<usize> = (4..).zip(CONSTRUCTED).map(find).try_collect()?;
        self.control.check()?;
        self.add(
            "sets found, t = 4 to 15",
            CONSTRUCTED.iter().join(" "),
            found.iter().join(" "),
        );
        for (t, terms) in THEOREM_TERMS {
            let ours = theorem::evaluate(t).map(|it| {
                format!(
                    "a={} b={} eps={} lambda={}",
                    it.a, it.b, it.epsilon, it.lambda
                )
            });
            self.add(
                format!("t = {t}: terms of the theorem"),
                terms,
                ours.unwrap_or_default(),
            );
        }
        for (n, k) in DISTANCE_FOUR {
            let t = (n - k) as u32;
            let best = BestDistance::new(
                n,
                t,
                &(1..=arithmetic_bound(t - 1)),
                &(1..=arithmetic_bound(t)),
            );
            self.add(format!("best distance of a [{n},{k}] code"), 4, best);
        }
        Ok(())
    }
}

/// Recomputes the statements of Czerwinski and Pott, "Sidon sets, sum-free sets and linear codes".
pub fn paper(control: &Control) -> Result<Vec<PaperLine>> {
    let mut paper = Paper {
        lines: Vec::new(),
        control: &control.silent(),
    };
    paper.maximal_sets()?;
    paper.searches()?;
    paper.table_of_bounds()?;
    Ok(paper.lines)
}
