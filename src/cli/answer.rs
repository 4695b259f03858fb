//! Printing an answer, for `solve`, `decode` and `collect`.

use std::cmp::Ordering;

use serde_json::{Value, json};
use sidon::{Answer, Code, Content, Evidence, Question, Set, Tally, Verdict};

use crate::args::WitnessArgs;
use crate::console::{Console, Exit, Result};
use crate::table::{Table, TableFormat};

#[derive(clap::Args)]
pub(crate) struct AnswerArgs {
    #[command(flatten)]
    witness: WitnessArgs,
    /// Exit with 10 for exists, 20 for none and 0 for unknown, as SAT solvers do
    #[arg(long, help_heading = "Output")]
    sat_exit_codes: bool,
}

/// How a set of n points stands beside the literature.
pub(crate) fn standing(t: u32, n: usize) -> Option<String> {
    let record = sidon::published_record(t)?;
    let word = match (n as u64).cmp(&record) {
        Ordering::Less => "short of",
        Ordering::Equal => "a tie with",
        Ordering::Greater => {
            return Some(format!(
                "larger than any published that we found ({record})"
            ));
        }
    };
    Some(format!("{word} the published record of {record}"))
}

/// A headline with indented lines under it.
pub(crate) fn paragraph(headline: &str, lines: impl IntoIterator<Item: AsRef<str>>) -> String {
    lines
        .into_iter()
        .fold(format!("{headline}\n"), |text, line| {
            text + "  " + line.as_ref() + "\n"
        })
}

pub(crate) fn evidence_line(evidence: Evidence) -> String {
    format!("evidence: {}", evidence.description())
}

#[derive(serde::Serialize)]
struct AnswerFields<'a> {
    #[serde(flatten)]
    plain: Value,
    // Kept out of the `Value`, which would take 32 bytes for each entry.
    #[serde(skip_serializing_if = "Option::is_none")]
    parity_check: &'a Option<Vec<Vec<u8>>>,
}

/// The JSON of an answer. `more` holds the command's own fields.
fn fields<'a>(question: &Question, answer: &'a Answer, more: Value) -> AnswerFields<'a> {
    let (t, n) = question.size().map(|size| (size.t, size.n)).unzip();
    let mut plain = json!({
        "verdict": answer.verdict, "t": t, "n": n, "witness": answer.witness,
        "evidence": answer.evidence, "reason": answer.reason,
    });
    if let Some(code) = question.parameters() {
        plain["code"] = json!(code);
    }
    if let Some(generators) = question.group() {
        plain["group"] = json!({"generators": generators});
    }
    if !question.given_points().is_empty() {
        plain["containing"] = json!(question.given_points());
    }
    if question.is_maximal() {
        plain["maximal"] = json!(true);
    }
    if !answer.shapes.is_empty() {
        plain["shapes"] = json!(answer.shapes);
    }
    if answer.rests_on_census {
        plain["rests_on_census"] = json!(true);
    }
    for (name, value) in more.as_object().into_iter().flatten() {
        plain[name] = value.clone();
    }
    AnswerFields {
        plain,
        parity_check: &answer.parity_check,
    }
}

fn headline(question: &Question, verdict: Verdict) -> String {
    match verdict {
        Verdict::Exists => format!("exists: a {question}"),
        Verdict::None => format!("none: there is no {question}"),
        Verdict::NoneWithGroup => {
            format!("none_with_group: there is no {question}; sets without this symmetry may exist")
        }
        _ => format!("unknown: whether there is a {question}"),
    }
}

fn shapes_table(shapes: &[Tally]) -> String {
    let header = [
        "layer sizes",
        "compatible pairs",
        "with enough holes",
        "completed",
    ];
    let rows = shapes.iter().map(|it| {
        [
            format!("{:?}", it.shape),
            it.pairs.to_string(),
            it.with_holes.to_string(),
            it.completed.to_string(),
        ]
    });
    Table::new(&header, rows).render(TableFormat::Text)
}

/// The code if a matrix with rows was found, or else the set.
fn witness(question: &Question, answer: &Answer) -> Result<Option<Content>> {
    if let Some(rows) = answer.parity_check.as_ref().filter(|rows| !rows.is_empty()) {
        return Ok(Some(Code::from_parity_check(rows)?.into()));
    }
    let set = question.size().zip(answer.witness.clone());
    set.map(|(size, points)| Ok(Set::new(size.t, points)?.into()))
        .transpose()
}

impl AnswerArgs {
    fn text(&self, question: &Question, answer: &Answer, console: &Console) -> Result<String> {
        let mut lines = answer.reason.clone();
        if !answer.shapes.is_empty() {
            lines.extend(shapes_table(&answer.shapes).lines().map(String::from));
        }
        lines.extend(answer.evidence.map(evidence_line));
        let witness = witness(question, answer)?;
        // Under --format the matrix may be of either kind, and says which itself.
        if matches!(witness, Some(Content::Code(_))) && !self.witness.stands_alone() {
            lines.push("parity-check matrix:".into());
        }
        self.witness.text(
            paragraph(&headline(question, answer.verdict), lines),
            witness,
            console,
        )
    }

    fn exit(&self, verdict: Verdict) -> Exit {
        match verdict {
            _ if !self.sat_exit_codes => Exit::finished(verdict != Verdict::Unknown),
            Verdict::Exists => Exit::SATISFIABLE,
            Verdict::None | Verdict::NoneWithGroup => Exit::UNSATISFIABLE,
            _ => Exit::ANSWERED,
        }
    }

    /// The output and the exit code. `more` holds the command's own JSON fields.
    pub(crate) fn render(
        &self,
        question: &Question,
        answer: &Answer,
        more: Value,
        console: &Console,
    ) -> Result<(String, Exit)> {
        let text = console.choose(&fields(question, answer, more), || {
            self.text(question, answer, console)
        })?;
        Ok((text, self.exit(answer.verdict)))
    }

    pub(crate) fn print(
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
