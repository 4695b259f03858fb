//! Printing an answer, for `solve`, `decode` and `collect`.

use serde_json::{Value, json};

use super::args::WitnessArgs;
use super::console::{Console, Exit};
use crate::bounds::literature;
use crate::code::Code;
use crate::code::matrix::Matrix;
use crate::error::Result;
use crate::formats::Content;
use crate::problem::question::Question;
use crate::report::table::{Table, TableFormat};
use crate::solve::answer::{Answer, Evidence, Verdict};

#[derive(clap::Args)]
pub(super) struct AnswerArgs {
    #[command(flatten)]
    witness: WitnessArgs,
    /// Exit with 10 for exists, 20 for none and 0 for unknown, as SAT solvers do
    #[arg(long, help_heading = "Output")]
    sat_exit_codes: bool,
}

pub(super) fn evidence_line(evidence: Evidence) -> &'static str {
    match evidence {
        Evidence::Witness => "evidence: witness, checked from the definition",
        Evidence::Bound => "evidence: bound, in exact arithmetic",
        Evidence::Search => "evidence: search, exhaustive but with no proof to check",
        Evidence::Solver => "evidence: solver, on its word alone",
        Evidence::Certificate => "evidence: certificate, checked",
    }
}

/// How a set of n points stands beside the literature.
pub(super) fn standing(t: u32, n: usize) -> Option<String> {
    let record = literature::largest_set(t)?;
    let word = match (n as u64).cmp(&record) {
        std::cmp::Ordering::Less => "short of",
        std::cmp::Ordering::Equal => "a tie with",
        std::cmp::Ordering::Greater => "MORE than",
    };
    Some(format!("{word} the published record of {record}"))
}

/// A headline with indented lines under it.
pub(super) fn paragraph(headline: &str, lines: impl IntoIterator<Item: AsRef<str>>) -> String {
    lines
        .into_iter()
        .fold(format!("{headline}\n"), |text, line| {
            text + "  " + line.as_ref() + "\n"
        })
}

#[derive(serde::Serialize)]
struct Fields<'a> {
    #[serde(flatten)]
    plain: Value,
    // Kept out of the `Value`, which would take 32 bytes for each entry.
    #[serde(skip_serializing_if = "Option::is_none")]
    parity_check: &'a Option<Vec<Vec<u8>>>,
}

impl AnswerArgs {
    /// The output and the exit code. `more` holds the command's own JSON fields.
    pub(super) fn render(
        &self,
        question: &Question,
        answer: &Answer,
        more: Value,
        console: &Console,
    ) -> Result<(String, Exit)> {
        let Answer {
            verdict,
            evidence,
            witness,
            parity_check,
            reason,
            tallies,
        } = answer;
        let (t, n) = question.size().map(|size| (size.t, size.n)).unzip();
        let mut plain = json!({"verdict": verdict, "t": t, "n": n, "witness": witness, "evidence": evidence, "reason": reason});
        let optional = [
            ("code", json!(question.code())),
            (
                "group",
                json!(
                    question
                        .group
                        .as_ref()
                        .map(|generators| json!({"generators": generators}))
                ),
            ),
            (
                "containing",
                json!(Some(&question.containing).filter(|given| !given.is_empty())),
            ),
            (
                "shapes",
                json!(Some(tallies).filter(|tallies| !tallies.is_empty())),
            ),
        ];
        optional
            .into_iter()
            .filter(|(_, value)| !value.is_null())
            .for_each(|(name, value)| plain[name] = value);
        more.as_object()
            .into_iter()
            .flatten()
            .for_each(|(name, value)| plain[name] = value.clone());

        let text = console.choose(&Fields { plain, parity_check }, || {
            let headline = match verdict {
                Verdict::Exists => format!("exists: a {question}"),
                Verdict::None => format!("none: there is no {question}"),
                Verdict::NoneWithGroup => {
                    format!("none_with_group: there is no {question}; sets without this symmetry may exist")
                }
                Verdict::Unknown => format!("unknown: whether there is a {question}"),
            };
            let rows = tallies.iter().map(|it| {
                [
                    format!("{:?}", it.shape),
                    it.pairs.to_string(),
                    it.with_holes.to_string(),
                    it.completed.to_string(),
                ]
            });
            let shapes =
                Table::new(&["layer sizes", "compatible pairs", "with enough holes", "completed"], rows)
                    .render(TableFormat::Text);
            let lines =
                reason.iter().map(String::as_str).chain(shapes.lines().filter(|_| !tallies.is_empty()));
            let content =
                match (parity_check.as_ref().filter(|rows| !rows.is_empty()), t.zip(witness.clone())) {
                    (Some(rows), _) => {
                        Some(Content::Code(Code::from_parity_check(&Matrix::from_rows(rows)?)?))
                    }
                    (None, set) => set.map(|(t, points)| Content::Set { t, points }),
                };
            let caption = matches!(content, Some(Content::Code(_))).then_some("parity-check matrix:");
            self.witness.text(
                paragraph(&headline, lines.chain(evidence.map(evidence_line)).chain(caption)),
                content,
                console,
            )
        })?;
        let exit = match (verdict, self.sat_exit_codes) {
            (_, false) => Exit::finished(*verdict != Verdict::Unknown),
            (Verdict::Exists, true) => Exit::Satisfiable,
            (Verdict::Unknown, true) => Exit::Answered,
            (_, true) => Exit::Unsatisfiable,
        };
        Ok((text, exit))
    }

    pub(super) fn print(
        &self,
        question: &Question,
        answer: &Answer,
        more: Value,
        console: &Console,
    ) -> Result<Exit> {
        let (text, exit) = self.render(question, answer, more, console)?;
        console.print(&text).map(|_| exit)
    }
}
