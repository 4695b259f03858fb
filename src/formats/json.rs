//! Reading our own JSON output, and objects with the same fields.

use serde::Deserialize;

use super::{Data, Form, Hints, Parsed};
use crate::code::matrix::Matrix;
use crate::error::{Result, refuse};
use crate::limits;
use crate::space::{Point, dimension_of};

pub(crate) const SCHEMA: u32 = 1;

#[derive(Deserialize)]
struct Fields {
    schema: Option<u32>,
    t: Option<u32>,
    points: Option<Vec<Point>>,
    witness: Option<Vec<Point>>,
    parity_check: Option<Vec<Vec<u8>>>,
    generator: Option<Vec<Vec<u8>>>,
}

pub(super) fn is_object(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.and_then(|key| key.split_once('"')).is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub(super) fn parse(text: &str, hints: &Hints) -> Result<Parsed> {
    let Fields { schema, t, points, witness, parity_check, generator } = serde_json::from_str(text)?;
    if let Some(schema) = schema.filter(|&schema| schema != SCHEMA) {
        refuse!("it has schema {schema}, and this release of sidon reads schema {SCHEMA}");
    }
    let matrices = [(Form::ParityCheck, parity_check), (Form::Generator, generator)];
    let rows = matrices
        .into_iter()
        .filter_map(|(form, rows)| Some((form, rows?)))
        .min_by_key(|(form, _)| Some(*form) != hints.form);
    match (rows, points.or(witness)) {
        (Some((form, rows)), set) if set.is_none() || hints.form != Some(Form::Set) => {
            Ok(Parsed { form: Some(form), ..Parsed::bare(Data::Bits(Matrix::from_rows(&rows)?)) })
        }
        (_, Some(points)) if !points.is_empty() => {
            limits::set_dimension(dimension_of(&points).max(1).into())?;
            Ok(Parsed { t, form: Some(Form::Set), ..Parsed::bare(Data::Integers(points)) })
        }
        _ => refuse!("this JSON object has no `points`, `witness`, `parity_check` or `generator`"),
    }
}
