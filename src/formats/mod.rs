//! Sets and codes as people keep them. A doubt is never settled by a guess, but by a flag.

mod cells;
pub(crate) mod group;
mod interpret;
mod json;
mod preamble;
mod sparse;
mod table;
#[cfg(test)]
mod tests;
mod text;
pub(crate) mod write;

use std::path::Path;

use self::preamble::Stated;
use crate::code::Code;
use crate::code::matrix::Matrix;
use crate::error::{Error, InFile, Result, refuse};
use crate::space::sums::set_fault;
use crate::space::{Point, dimension_of, sorted};
use crate::{limits, stored};

/// What a file's numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Form {
    /// Points: integers, or one row of bits each
    Set,
    /// A parity-check matrix, whose columns are points
    ParityCheck,
    /// A generator matrix
    Generator,
}

impl Form {
    fn name(self) -> &'static str {
        match self {
            Self::Set => "set",
            Self::ParityCheck => "parity-check matrix",
            Self::Generator => "generator matrix",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Digits {
    /// 110 is a hundred and ten
    Decimal,
    /// 110 is six
    Binary,
    /// 110 is the row (1, 1, 0), which is three
    Bits,
}

/// The flags that settle how a file is read.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading files")]
pub(crate) struct Hints {
    /// What the file holds
    #[arg(long = "as", value_name = "FORM")]
    pub(crate) form: Option<Form>,
    /// The column of a table that holds the points: its name, its number from 1, or `all`
    #[arg(long)]
    pub(crate) column: Option<String>,
    /// What a word of zeros and ones means
    #[arg(long)]
    pub(crate) digits: Option<Digits>,
    #[arg(skip)]
    pub(crate) t: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Distinct points, ascending.
    Set {
        t: u32,
        points: Vec<Point>,
    },
    Code(Code),
}

impl Content {
    /// The set itself, or a code's parity-check columns with 0.
    pub(crate) fn to_set(&self) -> Result<(u32, Vec<Point>)> {
        match self {
            Self::Set { t, points } => Ok((*t, points.clone())),
            Self::Code(code) => {
                let (t, points) = (code.checks().max(1), sorted([code.columns(), &[0]].concat()));
                if set_fault(t, &points).is_some() {
                    refuse!("the code has distance under 3, so its parity-check columns and 0 are no set");
                }
                Ok((t, points))
            }
        }
    }
}

#[derive(Debug)]
pub(crate) struct Reading {
    pub(crate) content: Content,
    /// How the file was read, then what was skipped and what else it may be.
    pub(crate) notes: Vec<String>,
}

enum Data {
    Integers(Vec<Point>),
    Bits(Matrix),
}

/// What a parser makes of a file, before flags and shapes decide what it stands for.
struct Parsed {
    data: Data,
    /// What the file itself says.
    form: Option<Form>,
    t: Option<u32>,
    notes: Vec<String>,
}

impl Parsed {
    fn bare(data: Data) -> Self {
        Self { data, form: None, t: None, notes: Vec::new() }
    }
}

/// The text of a file, or of standard input for `-`.
fn load(path: &Path) -> Result<String> {
    let bytes = match path.to_str() {
        Some("-") => stored::read_all(std::io::stdin().lock())?,
        _ => stored::read_all(std::fs::File::open(path)?)?,
    };
    text::decode(&bytes)
}

pub(crate) fn read(path: &Path, hints: &Hints) -> Result<Reading> {
    load(path).and_then(|text| read_text(&text, hints)).in_file(path)
}

pub(crate) fn read_text(text: &str, hints: &Hints) -> Result<Reading> {
    let (bare, comments) = text::without_comments(text)?;
    let Stated { form, t, digits } = preamble::stated(&comments)?;
    let is_ours = digits.is_some();
    // Our own files leave no doubt.
    let ours = Hints { form: hints.form.or(form), column: Some("all".into()), digits, t: hints.t };
    let parsed = if json::is_object(&bare) {
        json::parse(text, hints)?
    } else if let Some(parsed) = sparse::parse(&bare, &comments)? {
        parsed
    } else {
        interpret::parse(&bare, if is_ours { &ours } else { hints })?
    };
    // A passing remark on a matrix says nothing about a list of integers.
    let form = form.filter(|_| is_ours || matches!(parsed.data, Data::Bits(_)));
    let t = parsed.t.or(t);
    let mut reading = settle(Parsed { form: parsed.form.or(form), t, ..parsed }, hints)?;
    if let (Content::Set { t: shown, .. }, None) = (&reading.content, hints.t.or(t)) {
        let named = preamble::dimension_named(text).filter(|named| named > shown);
        reading
            .notes
            .extend(named.map(|t| format!("its text may name dimension {t}: to read it so, say -t {t}")));
    }
    Ok(reading)
}

/// The form that a matrix's shape suggests: a set has more points than coordinates.
fn form_by_shape(matrix: &Matrix, t: Option<u32>) -> Result<Form> {
    let (height, width) = (matrix.height(), matrix.width());
    let has_zero_row = || (0..height).any(|row| matrix.support(row).next().is_none());
    if height > width || (t == Some(width as u32) && height < width) {
        Ok(Form::Set)
    } else if height == width || (width <= limits::SET_DIMENSION as usize && has_zero_row()) {
        refuse!(
            "its {height} rows of {width} bits may be points or a matrix: say --as set, --as parity-check or --as generator"
        )
    } else {
        Ok(Form::ParityCheck)
    }
}

fn settle(Parsed { data, form, t, mut notes }: Parsed, hints: &Hints) -> Result<Reading> {
    let (stated, t) = (hints.form.or(form), hints.t.or(t));
    let set = |points: Vec<Point>, least_t: u32| {
        let t = limits::set_dimension(t.unwrap_or(least_t.max(1)).into())?;
        set_fault(t, &points)
            .map_or(Ok(Content::Set { t, points: sorted(points) }), |fault| Err(Error::Invalid(fault)))
    };
    let (content, source) = match (data, stated) {
        (Data::Integers(points), None | Some(Form::Set)) => {
            (set(points.clone(), dimension_of(&points))?, "integers".into())
        }
        (Data::Integers(columns), Some(Form::ParityCheck)) => {
            (Content::Code(Code::of_columns(columns)), "integers that are parity-check columns".into())
        }
        (Data::Integers(_), Some(Form::Generator)) => {
            refuse!("a generator matrix needs rows of 0 and 1; for integers say --as set")
        }
        (Data::Bits(matrix), _) => {
            let form = stated.map_or_else(|| form_by_shape(&matrix, t), Ok)?;
            let (height, width) = (matrix.height(), matrix.width());
            let by_shape = |error: Error| match stated {
                None => error.at(format!("as a {} (--as gives another reading)", form.name())),
                Some(_) => error,
            };
            let content = match form {
                Form::Set => limits::set_dimension(width as u64).and_then(|width| {
                    set((0..height).map(|row| matrix.support(row).map(|bit| 1 << bit).sum()).collect(), width)
                }),
                Form::ParityCheck => Code::from_parity_check(&matrix).map(Content::Code),
                Form::Generator => Code::from_generator(&matrix).map(Content::Code),
            };
            let content = content.map_err(by_shape)?;
            if let (None, Content::Code(code)) = (stated, &content) {
                notes.extend(generator_hint(&matrix, code));
            }
            let rows = "rows of bits, first coordinate first".into();
            (content, if form == Form::Set { rows } else { format!("a {height} x {width} {}", form.name()) })
        }
    };
    let what = match &content {
        Content::Set { t, points } => format!("{} points in F_2^{t}", points.len()),
        Content::Code(code) => format!("a [{},{}] code", code.length(), code.dimension()),
    };
    notes.insert(0, format!("read {what} from {source}"));
    Ok(Reading { content, notes })
}

/// Says so if the matrix, taken for a parity-check matrix by shape alone, looks like the other kind.
fn generator_hint(matrix: &Matrix, code: &Code) -> Option<String> {
    let dual = Code::from_generator(matrix).ok()?;
    let d = dual.weights(0).first()?.0;
    let (n, k) = (dual.length(), dual.dimension());
    let as_read = code.weights(0).first().map_or(0, |lightest| lightest.0);
    let likely = (d >= 5 && k > code.dimension()) || (as_read < 5 && d > as_read);
    likely
        .then(|| format!("it may be a generator matrix, of a [{n},{k},{d}] code: if so, say --as generator"))
}
