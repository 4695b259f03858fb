//! Between Python's values and the library's: errors, names, questions and settings.

use std::path::PathBuf;
use std::str::FromStr;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sidon::{AffineMap, Census, Control, Error, Question, Settings};

use crate::given::Given;

pyo3::import_exception!(sidon._errors, CheckFailed);
pyo3::import_exception!(sidon._errors, Unfinished);

/// What every function returns.
pub(crate) type Plain<'py> = PyResult<Bound<'py, PyAny>>;

/// The exception for an error, with the program's message.
pub(crate) fn raise(error: Error) -> PyErr {
    match error {
        Error::CheckFailed(cause) => CheckFailed::new_err(cause),
        Error::Unfinished(cause) => Unfinished::new_err(cause),
        other => PyValueError::new_err(other.to_string()),
    }
}

pub(crate) fn to_python<'py>(py: Python<'py>, value: &impl Serialize) -> Plain<'py> {
    Ok(pythonize::pythonize(py, value)?)
}

pub(crate) fn from_python<T: DeserializeOwned>(value: &Bound<PyAny>) -> PyResult<T> {
    pythonize::depythonize(value).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// A list that may be long enough for Ctrl-C to come while it is built.
pub(crate) fn long_list<'py, T>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    convert: impl Fn(T) -> Plain<'py>,
) -> Plain<'py> {
    let list = PyList::empty(py);
    for item in items {
        py.check_signals()?;
        list.append(convert(item)?)?;
    }
    Ok(list.into_any())
}

/// One of the library's enums, by the word that the program's flag takes.
pub(crate) fn named<T: FromStr<Err = Error>>(argument: &str, word: &str) -> Result<T, Error> {
    word.parse().map_err(|error: Error| error.at(argument))
}

pub(crate) fn named_if_given<T: FromStr<Err = Error>>(
    argument: &str,
    word: Option<String>,
) -> Result<Option<T>, Error> {
    word.map(|word| named(argument, &word)).transpose()
}

pub(crate) fn open_census(
    path: Option<PathBuf>,
    control: &Control,
) -> Result<Option<Census>, Error> {
    let open = |path| Census::open_path(path, control);
    path.map(open).transpose()
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Object {
    Set(u32, u64),
    Code(u64, u64, u32),
}

/// A question, not yet checked.
#[derive(Deserialize)]
pub(crate) struct Asked {
    object: Object,
    containing: Option<Given>,
    group: Option<Vec<AffineMap>>,
    maximal: bool,
}

impl Asked {
    pub(crate) fn question(self) -> Result<Question, Error> {
        let mut question = match self.object {
            Object::Set(t, n) => Question::set(t, n),
            Object::Code(n, k, d) => Question::code(n, k, d),
        };
        if let Some(given) = self.containing {
            let points = given.points(question.size().map(|size| size.t))?;
            question = question.containing(points);
        }
        if let Some(generators) = self.group {
            question = question.kept_by(generators);
        }
        if self.maximal {
            question = question.maximal();
        }
        question.validate().map(|()| question)
    }
}

/// Settings, with each choice as a word.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Method {
    engine: String,
    solver: Option<String>,
    encoding: String,
    symmetry: String,
    split: String,
    subset_size: Option<u64>,
    census: Option<PathBuf>,
}

impl Method {
    pub(crate) fn settings(self, control: &Control) -> Result<Settings, Error> {
        let mut settings = Settings::default();
        settings.engine = named("engine", &self.engine)?;
        settings.solver = self.solver;
        settings.encoding = named("encoding", &self.encoding)?;
        settings.symmetry = named("symmetry", &self.symmetry)?;
        settings.split = named("split", &self.split)?;
        settings.subset_size = self.subset_size;
        settings.census = open_census(self.census, control)?;
        Ok(settings)
    }
}
