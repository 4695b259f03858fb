//! Writing sets and codes in the formats of other systems. Each reads back.

use itertools::Itertools;
use serde_json::json;

use super::mark::Mark;
pub(crate) use super::parsers::SCHEMA;
use super::{Content, Hints, Meaning};
use crate::code::Code;
use crate::code::matrix::Matrix;
use crate::error::{Result, refuse};
use crate::space::Point;

/// What is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Form {
    /// Points: integers, or one row of bits each
    Set,
    /// A parity-check matrix, whose columns are points
    ParityCheck,
    /// A generator matrix
    Generator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[value(alias = "ints")]
    Integers,
    /// Rows of 0 and 1
    #[value(alias = "matrix")]
    Bits,
    Json,
    Latex,
    Gap,
    Magma,
    Sage,
    Alist,
    #[value(alias = "matrixmarket", alias = "matrix-market")]
    Mtx,
}

impl Format {
    /// The form that the format's users expect.
    pub(crate) fn usual_form(self, content: &Content) -> Form {
        match (self, content) {
            (Self::Integers, _) | (Self::Bits | Self::Json | Self::Latex, Content::Set { .. }) => {
                Form::Set
            }
            _ => Form::ParityCheck,
        }
    }
}

/// The content in this form. A set becomes the code of its points after one is moved to 0.
pub(crate) fn converted(content: &Content, form: Form) -> Result<Content> {
    Ok(match (content, form) {
        (_, Form::Set) => content
            .to_set()
            .map(|(t, points)| Content::Set { t, points })?,
        (Content::Set { points, .. }, _) => Content::Code(Code::of_moved_set(points)),
        (Content::Code(_), _) => content.clone(),
    })
}

fn rows(matrix: &Matrix, [open, between, close]: [&str; 3], row_break: &str) -> String {
    let row = |row: Vec<u8>| {
        format!(
            "{open}{}{close}",
            row.iter()
                .map(|&bit| ["0", "1"][usize::from(bit)])
                .join(between)
        )
    };
    matrix.rows().map(row).join(row_break)
}

fn alist(matrix: &Matrix) -> String {
    let by_row = (0..matrix.height())
        .map(|row| matrix.support(row).collect_vec())
        .collect_vec();
    let mut by_column = vec![Vec::new(); matrix.width()];
    by_row.iter().enumerate().for_each(|(row, support)| {
        support
            .iter()
            .for_each(|&column| by_column[column].push(row))
    });
    let halves = [&by_column, &by_row];
    let most = halves.map(|lists| lists.iter().map(Vec::len).max().unwrap_or(0));
    let weights = halves.map(|lists| lists.iter().map(Vec::len).join(" "));
    let padded = |half: usize| {
        halves[half]
            .iter()
            .map(|list| {
                list.iter()
                    .map(|place| place + 1)
                    .pad_using(most[half].max(1), |_| 0)
                    .join(" ")
            })
            .join("\n")
    };
    let sizes = format!(
        "{} {}\n{} {}",
        matrix.width(),
        matrix.height(),
        most[0],
        most[1]
    );
    [sizes, weights.join("\n"), padded(0), padded(1)].join("\n")
}

fn matrix_text(matrix: &Matrix, name: &str, format: Format) -> String {
    let (height, width) = (matrix.height(), matrix.width());
    match format {
        Format::Latex => {
            let body = rows(matrix, ["", " & ", ""], " \\\\\n");
            format!(
                "${name} = \\left(\\begin{{array}}{{{}}}\n{body}\n\\end{{array}}\\right)$",
                "c".repeat(width)
            )
        }
        Format::Gap => format!(
            "{name} := Z(2)*[\n{}\n];",
            rows(matrix, ["[", ",", "]"], ",\n")
        ),
        Format::Magma => format!(
            "{name} := Matrix(GF(2), {height}, {width}, [\n{}\n]);",
            rows(matrix, ["", ",", ""], ",\n")
        ),
        Format::Sage => format!(
            "{name} = matrix(GF(2), [\n{}\n])",
            rows(matrix, ["[", ",", "]"], ",\n")
        ),
        Format::Alist => alist(matrix),
        Format::Mtx => {
            let entries = (0..height)
                .flat_map(|i| {
                    matrix
                        .support(i)
                        .map(move |j| format!("\n{} {} 1", i + 1, j + 1))
                })
                .collect_vec();
            format!("{height} {width} {}{}", entries.len(), entries.concat())
        }
        Format::Integers | Format::Bits | Format::Json => rows(matrix, ["", " ", ""], "\n"),
    }
}

fn set_text(t: u32, points: &[Point], format: Format) -> Result<String> {
    let list = points.iter().join(", ");
    Ok(match format {
        Format::Integers | Format::Json => points.iter().join(" "),
        Format::Latex => format!("$S = \\{{{list}\\}}$"),
        Format::Gap | Format::Magma => format!("S := [{list}];"),
        Format::Sage => format!("S = [{list}]"),
        Format::Bits | Format::Alist | Format::Mtx => matrix_text(
            &Matrix::from_fn(points.len(), t as usize, |i, j| points[i] >> j & 1 == 1)?,
            "S",
            format,
        ),
    })
}

/// The text of content that is [`converted`] to this form.
pub(crate) fn render(content: &Content, form: Form, format: Format) -> Result<String> {
    let (body, comment) = match content {
        Content::Set { t, points } if format == Format::Json => {
            return Ok(format!(
                "{}\n",
                json!({"schema": SCHEMA, "t": t, "n": points.len(), "points": points})
            ));
        }
        Content::Set { t, points } => {
            let in_bits = matches!(format, Format::Bits | Format::Alist | Format::Mtx);
            (set_text(*t, points, format)?, Mark::Set { t: *t, in_bits })
        }
        Content::Code(code) => {
            let is_generator = form == Form::Generator;
            let (matrix, meaning, name, field) = if is_generator {
                (code.generator()?, Meaning::Generator, "G", "generator")
            } else {
                (
                    code.parity_check()?,
                    Meaning::ParityCheck,
                    "H",
                    "parity_check",
                )
            };
            let (n, k) = (code.length(), code.dimension());
            match format {
                _ if matrix.height() == 0 => {
                    refuse!("the {} of this [{n},{k}] code has no rows", meaning.name())
                }
                Format::Json => {
                    return Ok(format!(
                        "{{\"schema\":{SCHEMA},\"code\":{},\"{field}\":[{}]}}\n",
                        json!({"n": n, "k": k}),
                        rows(&matrix, ["[", ",", "]"], ",")
                    ));
                }
                Format::Integers if is_generator => {
                    refuse!("a generator matrix is not written as integers; use bits")
                }
                Format::Integers => (code.columns().iter().join(" "), Mark::Matrix(meaning)),
                _ => (matrix_text(&matrix, name, format), Mark::Matrix(meaning)),
            }
        }
    };
    // Plain formats stay plain, for other programs' sake, unless they would read back otherwise.
    let reads_back = || {
        super::read_bytes(body.as_bytes(), "", &Hints::default())
            .is_ok_and(|reading| reading.content == *content)
    };
    Ok(match format {
        Format::Latex => format!("% {comment}\n{body}\n"),
        Format::Magma => format!("// {comment}\n{body}\n"),
        Format::Mtx => {
            format!("%%MatrixMarket matrix coordinate integer general\n% {comment}\n{body}\n")
        }
        Format::Integers | Format::Bits | Format::Alist
            if form != Form::Generator && reads_back() =>
        {
            body + "\n"
        }
        Format::Alist => format!("{body}\n# {comment}\n"),
        _ => format!("# {comment}\n{body}\n"),
    })
}
