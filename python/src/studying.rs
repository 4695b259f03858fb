//! Sets and codes: reading, checking, comparing and listing them.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use serde::{Deserialize, Serialize};
use serde_json::json;
use sidon::{Content, Control, Error, Extras, Hints, Input, InputFormat, Meaning, Point, Reading};

use crate::given::{Given, take_all};
use crate::job::Limits;
use crate::values::{Plain, from_python, long_list, named, named_if_given, open_census};
use crate::values::{raise, to_python};

/// For each: its report, what the argument holds, and what else it may be. The `extras` are the
/// weights, the symmetries, the canonical form and the spectra.
#[pyfunction]
pub(crate) fn check<'py>(all: &Bound<'py, PyAny>, extras: [bool; 4], limits: Limits) -> Plain<'py> {
    let (py, all) = (all.py(), from_python::<Vec<Given>>(all)?);
    let is_quick =
        extras == [false; 4] && matches!(&all[..], [one] if one.is_checked_in_a_moment());
    let mut wanted = Extras::default();
    [
        wanted.weights,
        wanted.symmetries,
        wanted.canonical,
        wanted.spectra,
    ] = extras;
    let job = move |control: &Control| {
        let taken = take_all(all, control)?;
        let objects: Vec<_> = taken.iter().map(|it| (&it.content, it.holds)).collect();
        Ok((sidon::check_each(&objects, wanted, control)?, taken))
    };
    let (checked, taken) = match is_quick {
        true => job(&Control::default()).map_err(raise)?,
        false => limits.run(py, job)?,
    };
    long_list(py, checked.into_iter().zip(taken), |(checked, taken)| {
        to_python(py, &(checked, taken.holds, taken.doubts))
    })
}

/// The contents, and what else any of them may be.
fn contents(all: Vec<Given>, control: &Control) -> Result<(Vec<Content>, Vec<Vec<String>>), Error> {
    Ok(take_all(all, control)?
        .into_iter()
        .map(|it| (it.content, it.doubts))
        .unzip())
}

#[pyfunction]
pub(crate) fn classify_list<'py>(all: &Bound<'py, PyAny>, limits: Limits) -> Plain<'py> {
    let (py, all) = (all.py(), from_python::<Vec<Given>>(all)?);
    let (classes, doubts) = limits.run(py, move |control| {
        let (contents, doubts) = contents(all, control)?;
        Ok((sidon::classify_list(&contents, control)?, doubts.concat()))
    })?;
    (
        long_list(py, classes, |class| to_python(py, &class))?,
        doubts,
    )
        .into_bound_py_any(py)
}

#[pyfunction]
pub(crate) fn convert<'py>(
    all: &Bound<'py, PyAny>,
    each: bool,
    to: String,
    form: Option<String>,
    limits: Limits,
) -> PyResult<(String, Vec<String>)> {
    let (py, all) = (all.py(), from_python::<Vec<Given>>(all)?);
    limits.run(py, move |control| {
        let (format, form) = (named("to", &to)?, named_if_given("form", form)?);
        let (contents, doubts) = contents(all, control)?;
        let text = match &contents[..] {
            [content] if !each => sidon::write(content, format, form, control),
            all => sidon::write_each(all, format, form, control),
        };
        Ok((text?, doubts.concat()))
    })
}

#[pyfunction]
pub(crate) fn count_all(py: Python<'_>, t: u32, limits: Limits) -> Plain<'_> {
    to_python(
        py,
        &limits.run(py, move |control| sidon::count_all(t, control))?,
    )
}

/// The hints for reading a file, with each choice as a word.
#[derive(Deserialize)]
struct Advice {
    holds: Option<String>,
    format: Option<String>,
    column: Option<String>,
    digits: Option<String>,
    modulus: Option<String>,
    transpose: bool,
    ignore_text: bool,
    t: Option<u32>,
}

impl Advice {
    fn hints(self) -> Result<Hints, Error> {
        let mut hints = Hints::default();
        hints.meaning = named_if_given("holds", self.holds)?;
        hints.from = named_if_given("format", self.format)?;
        hints.digits = named_if_given("digits", self.digits)?;
        hints.modulus = self
            .modulus
            .as_deref()
            .map(sidon::parse_modulus)
            .transpose()?;
        (hints.column, hints.t) = (self.column, self.t);
        (hints.transpose, hints.ignore_text) = (self.transpose, self.ignore_text);
        Ok(hints)
    }
}

/// A `Reading` as Python has it.
#[derive(Serialize)]
struct ReadingFields {
    holds: Meaning,
    format: InputFormat,
    read_as: Vec<String>,
    t: usize,
    points: Option<Vec<Point>>,
    parity_check: Option<Vec<Vec<u8>>>,
}

fn reading_fields(reading: Reading) -> Result<ReadingFields, Error> {
    let (t, parity_check) = match &reading.content {
        Content::Set(set) => (set.t() as usize, None),
        Content::Code(code) => {
            let mut rows = code.parity_check()?;
            let t = rows.len();
            // The whole space has no checks. A zero row keeps its length.
            rows.resize(t.max(1), vec![0; code.length()]);
            (t, Some(rows))
        }
    };
    Ok(ReadingFields {
        holds: reading.holds,
        format: reading.format,
        read_as: reading.notes,
        t,
        points: reading
            .content
            .to_set()
            .ok()
            .map(|set| set.points().to_vec()),
        parity_check,
    })
}

/// Reads the file at `path`, or the `bytes` under that name: its one object, or else `each`.
#[pyfunction]
pub(crate) fn read<'py>(
    path: PathBuf,
    bytes: Option<Vec<u8>>,
    advice: &Bound<'py, PyAny>,
    each: bool,
    limits: Limits,
) -> Plain<'py> {
    let (py, hints) = (
        advice.py(),
        from_python::<Advice>(advice)?.hints().map_err(raise)?,
    );
    let readings = limits.run(py, move |control| {
        let input = match &bytes {
            Some(bytes) => Input::new(path, &bytes[..])?,
            None => Input::open(path)?,
        };
        let readings = match each {
            true => sidon::read_each(input, &hints, control)?,
            false => vec![sidon::read(input, &hints, control)?],
        };
        readings
            .into_iter()
            .map(reading_fields)
            .collect::<Result<Vec<_>, _>>()
    })?;
    long_list(py, readings, |fields| to_python(py, &fields))
}

#[pyfunction]
pub(crate) fn equivalent<'py>(both: &Bound<'py, PyAny>, limits: Limits) -> Plain<'py> {
    let (first, second) = from_python::<(Given, Given)>(both)?;
    let fields = limits.run(both.py(), move |control| {
        let (first, second) = (first.take(control)?, second.take(control)?);
        let doubts = [first.doubts, second.doubts].concat();
        let (first, second) = (first.content, second.content);
        let found = sidon::equiv(&first, &second, control)?;
        let as_codes = matches!((first, second), (Content::Code(_), Content::Code(_)));
        let (invariant, values) = found.difference.map(|it| (it.invariant, it.values)).unzip();
        Ok(json!({
            "equivalent": found.map.is_some(), "t": found.t, "map": found.map,
            "permutation": found.permutation, "invariant": invariant, "values": values,
            "compared_as": if as_codes { "codes" } else { "sets" }, "doubts": doubts,
        }))
    })?;
    to_python(both.py(), &fields)
}

/// The census of F_2^t, or else the stored one.
#[pyfunction]
pub(crate) fn classify(
    py: Python<'_>,
    t: u32,
    min_size: usize,
    maximal: bool,
    stored: Option<PathBuf>,
    proof: Option<PathBuf>,
    limits: Limits,
) -> Plain<'_> {
    let mut census = limits.run(py, move |control| {
        match (open_census(stored, control)?, proof) {
            (given, Some(folder)) => {
                let t = given.as_ref().map_or(t, |census| census.t);
                sidon::certify_census(t, min_size, given.as_ref(), folder, control)
            }
            (Some(census), None) => Ok(census),
            (None, None) => sidon::classify(t, min_size, control),
        }
    })?;
    census.narrow(min_size, maximal);
    let classes = long_list(py, std::mem::take(&mut census.classes), |class| {
        to_python(py, &class)
    })?;
    let fields = to_python(py, &census)?;
    fields.set_item("classes", classes)?;
    Ok(fields)
}

/// Each class is its distance, group order, covering radius, and matrix with a byte for each entry.
#[pyfunction]
pub(crate) fn classify_codes(
    py: Python<'_>,
    code: (u64, u64, u32),
    maximal: bool,
    stored: Option<PathBuf>,
    limits: Limits,
) -> Plain<'_> {
    let mut codes = limits.run(py, move |control| {
        let (census, (n, k, d)) = (open_census(stored, control)?, code);
        sidon::classify_codes(n, k, d, census.as_ref(), control)
    })?;
    if maximal {
        codes.keep_maximal();
    }
    let classes = long_list(py, std::mem::take(&mut codes.classes), |class| {
        let matrix = PyBytes::new(py, &class.code.parity_check().map_err(raise)?.concat());
        (class.d, class.automorphisms, class.covering_radius, matrix).into_bound_py_any(py)
    })?;
    let fields = to_python(py, &codes)?;
    fields.set_item("classes", classes)?;
    Ok(fields)
}
