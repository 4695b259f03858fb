//! Writing sets and codes in the formats of other systems. Each reads back.

use itertools::Itertools;
use serde_json::json;

use super::hints::{Hints, Meaning};
use super::mark::Mark;
use crate::code::Code;
use crate::code::content::{Content, Set};
use crate::code::matrix::Matrix;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::stored::JSON_SCHEMA;

/// What is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Points: integers, or one row of bits each.
    Set,
    /// A parity-check matrix, whose columns are points.
    ParityCheck,
    /// A generator matrix.
    Generator,
}

/// The formats that are written. Each reads back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Points, or parity-check columns, as integers on one line.
    Integers,
    /// Rows of 0 and 1.
    Bits,
    /// A JSON object.
    Json,
    /// LaTeX.
    Latex,
    /// GAP.
    Gap,
    /// Magma.
    Magma,
    /// Sage.
    Sage,
    /// MacKay's alist.
    Alist,
    /// MatrixMarket.
    Mtx,
}

impl OutputFormat {
    /// The form that the format's users expect.
    pub fn usual_form(self, content: &Content) -> Form {
        match (self, content) {
            (Self::Integers, _) | (Self::Bits | Self::Json | Self::Latex, Content::Set(_)) => {
                Form::Set
            }
            _ => Form::ParityCheck,
        }
    }
}

/// A set or code as text, in the format's usual form unless another is given.
///
/// To write a set without 0 as a matrix, its least point is moved to 0, with a note to `control`.
///
/// ```
/// use sidon::{Control, OutputFormat, Set};
///
/// let set = Set::new(4, vec![0, 1, 2, 4, 8, 15])?.into();
/// let text = sidon::write(&set, OutputFormat::Magma, None, &Control::default())?;
/// assert!(text.contains("H := Matrix(GF(2), 4, 5, ["));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn write(
    content: &Content,
    format: OutputFormat,
    form: Option<Form>,
    control: &Control,
) -> Result<String> {
    let form = form.unwrap_or(format.usual_form(content));
    match (content, form) {
        (Content::Set(Set { points, .. }), Form::ParityCheck | Form::Generator)
            if points[0] != 0 =>
        {
            control.note(format!(
                "moved the point {} to 0, which gives any Sidon set distance 5; `convert \
                 --no-move` keeps it",
                points[0]
            ))
        }
        (Content::Code(_), Form::Set) => control.note("the set is the parity-check columns and 0"),
        _ => {}
    }
    // A result that is in hand is always written, so `control` cannot stop this.
    render(&converted(content, form)?, form, format)
}

/// The content in this form. A set becomes the code of its points after one is moved to 0.
pub(super) fn converted(content: &Content, form: Form) -> Result<Content> {
    Ok(match (content, form) {
        (_, Form::Set) => content.to_set()?.into(),
        (Content::Set(Set { points, .. }), _) => Content::Code(Code::of_moved_set(points)),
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

fn matrix_text(matrix: &Matrix, name: &str, format: OutputFormat) -> String {
    let (height, width) = (matrix.height(), matrix.width());
    match format {
        OutputFormat::Latex => {
            let body = rows(matrix, ["", " & ", ""], " \\\\\n");
            format!(
                "${name} = \\left(\\begin{{array}}{{{}}}\n{body}\n\\end{{array}}\\right)$",
                "c".repeat(width)
            )
        }
        OutputFormat::Gap => format!(
            "{name} := Z(2)*[\n{}\n];",
            rows(matrix, ["[", ",", "]"], ",\n")
        ),
        OutputFormat::Magma => format!(
            "{name} := Matrix(GF(2), {height}, {width}, [\n{}\n]);",
            rows(matrix, ["", ",", ""], ",\n")
        ),
        OutputFormat::Sage => format!(
            "{name} = matrix(GF(2), [\n{}\n])",
            rows(matrix, ["[", ",", "]"], ",\n")
        ),
        OutputFormat::Alist => alist(matrix),
        OutputFormat::Mtx => {
            let entries = (0..height)
                .flat_map(|i| {
                    matrix
                        .support(i)
                        .map(move |j| format!("\n{} {} 1", i + 1, j + 1))
                })
                .collect_vec();
            format!("{height} {width} {}{}", entries.len(), entries.concat())
        }
        OutputFormat::Integers | OutputFormat::Bits | OutputFormat::Json => {
            rows(matrix, ["", " ", ""], "\n")
        }
    }
}

fn set_text(t: u32, points: &[Point], format: OutputFormat) -> Result<String> {
    let list = points.iter().join(", ");
    Ok(match format {
        OutputFormat::Integers | OutputFormat::Json => points.iter().join(" "),
        OutputFormat::Latex => format!("$S = \\{{{list}\\}}$"),
        OutputFormat::Gap | OutputFormat::Magma => format!("S := [{list}];"),
        OutputFormat::Sage => format!("S = [{list}]"),
        OutputFormat::Bits | OutputFormat::Alist | OutputFormat::Mtx => matrix_text(
            &Matrix::from_fn(points.len(), t as usize, |i, j| points[i] >> j & 1 == 1)?,
            "S",
            format,
        ),
    })
}

/// The text of content that is [`converted`] to this form.
pub(super) fn render(content: &Content, form: Form, format: OutputFormat) -> Result<String> {
    let (body, comment) = match content {
        Content::Set(Set { t, points }) if format == OutputFormat::Json => {
            return Ok(format!(
                "{}\n",
                json!({"schema": JSON_SCHEMA, "t": t, "n": points.len(), "points": points})
            ));
        }
        Content::Set(Set { t, points }) => {
            let in_bits = matches!(
                format,
                OutputFormat::Bits | OutputFormat::Alist | OutputFormat::Mtx
            );
            (set_text(*t, points, format)?, Mark::Set { t: *t, in_bits })
        }
        Content::Code(code) => {
            let is_generator = form == Form::Generator;
            let (matrix, meaning, name, field) = if is_generator {
                (
                    code.generator_matrix()?,
                    Meaning::Generator,
                    "G",
                    "generator",
                )
            } else {
                (
                    code.parity_check_matrix()?,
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
                OutputFormat::Json => {
                    return Ok(format!(
                        "{{\"schema\":{JSON_SCHEMA},\"code\":{},\"{field}\":[{}]}}\n",
                        json!({"n": n, "k": k}),
                        rows(&matrix, ["[", ",", "]"], ",")
                    ));
                }
                OutputFormat::Integers if is_generator => {
                    refuse!("a generator matrix is not written as integers; use bits")
                }
                OutputFormat::Integers => (code.columns().iter().join(" "), Mark::Matrix(meaning)),
                _ => (matrix_text(&matrix, name, format), Mark::Matrix(meaning)),
            }
        }
    };
    // Plain formats stay plain, for other programs' sake, unless they would read back otherwise.
    let reads_back = || {
        crate::formats::single::read_bytes(
            body.as_bytes(),
            "",
            &Hints::default(),
            &Control::default(),
        )
        .is_ok_and(|reading| reading.content == *content)
    };
    Ok(match format {
        OutputFormat::Latex => format!("% {comment}\n{body}\n"),
        OutputFormat::Magma => format!("// {comment}\n{body}\n"),
        OutputFormat::Mtx => {
            format!("%%MatrixMarket matrix coordinate integer general\n% {comment}\n{body}\n")
        }
        OutputFormat::Integers | OutputFormat::Bits | OutputFormat::Alist
            if form != Form::Generator && reads_back() =>
        {
            body + "\n"
        }
        OutputFormat::Alist => format!("{body}\n# {comment}\n"),
        _ => format!("# {comment}\n{body}\n"),
    })
}

/// Many sets or codes as one list, each as [`write()`] gives it. GAP, Magma and Sage get one statement
/// that assigns the list to `S`, `H` or `G`, and JSON has it as `items`. Without a form, all get the
/// usual one of a code if any is a code.
///
/// ```
/// use sidon::{Control, Form, OutputFormat, Set};
///
/// let sets = [Set::new(2, vec![0, 1, 2])?.into(), Set::new(3, vec![0, 1, 2, 4])?.into()];
/// let text = sidon::write_each(&sets, OutputFormat::Gap, Some(Form::Set), &Control::default())?;
/// assert!(text.starts_with("S := [") && text.ends_with("[0, 1, 2, 4]\n];\n"));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn write_each(
    contents: &[Content],
    format: OutputFormat,
    form: Option<Form>,
    control: &Control,
) -> Result<String> {
    let usual = contents.iter().map(|content| format.usual_form(content));
    let form = form
        .or(usual.min_by_key(|&form| form == Form::Set))
        .unwrap_or(Form::Set);
    let name = match form {
        Form::Set => "S",
        Form::ParityCheck => "H",
        Form::Generator => "G",
    };
    let (start, between, end) = match format {
        OutputFormat::Gap | OutputFormat::Magma => (format!("{name} := [\n"), ",\n", "\n];\n"),
        OutputFormat::Sage => (format!("{name} = [\n"), ",\n", "\n]\n"),
        OutputFormat::Json => (
            format!("{{\"schema\":{JSON_SCHEMA},\"items\":["),
            ",",
            "]}\n",
        ),
        OutputFormat::Integers => (String::new(), "\n", "\n"),
        OutputFormat::Bits => (String::new(), "\n\n", "\n"),
        _ => refuse!(
            "that format holds one object; a list goes to gap, magma, sage, json, integers or bits"
        ),
    };
    let lacks_zero = |content: &Content| matches!(content, Content::Set(set) if set.points[0] != 0);
    if form != Form::Set && contents.iter().any(lacks_zero) {
        control.note("moved the least point of each set to 0; `convert --no-move` keeps it");
    }
    let item = |(content, number): (&Content, usize)| {
        control.check()?;
        let text = converted(content, form).and_then(|content| render(&content, form, format));
        let text =
            text.map_err(|error| error.at(format!("item {number} of {}", contents.len())))?;
        // The list has the assignment, and each item keeps its own comment.
        let value = text.replacen(&format!("\n{name} := "), "\n", 1).replacen(
            &format!("\n{name} = "),
            "\n",
            1,
        );
        Ok(value.trim_end_matches(['\n', ';']).to_owned())
    };
    let items = contents
        .iter()
        .zip(1..)
        .map(item)
        .collect::<Result<Vec<_>>>()?;
    Ok(start + &items.join(between) + end)
}
