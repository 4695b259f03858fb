//! The three ways in which a job can fail.

use std::fmt::Display;
use std::path::Path;

/// Why a job gave no result. Each kind has its own exit code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad usage or input, or a request past a limit.
    #[error("{0}")]
    Invalid(String),
    /// A witness, model or proof is wrong, or two engines disagree.
    #[error("{0}")]
    CheckFailed(String),
    /// Out of time, interrupted, or a solver died. Never evidence of "none".
    #[error("{0}")]
    Unfinished(String),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The same error, with the place where it arose in front.
    #[must_use]
    pub fn at(self, place: impl Display) -> Self {
        match self {
            Self::Invalid(cause) => Self::Invalid(format!("{place}: {cause}")),
            Self::CheckFailed(cause) => Self::CheckFailed(format!("{place}: {cause}")),
            Self::Unfinished(cause) => Self::Unfinished(cause),
        }
    }
}

/// Whatever goes wrong within a step of a check, short of being stopped, is that step's failure.
pub(crate) fn in_step<T>(name: &str, checked: Result<T>) -> Result<T> {
    checked.map_err(|error| match error {
        Error::Invalid(cause) | Error::CheckFailed(cause) => {
            Error::CheckFailed(format!("{name}: {cause}"))
        }
        stopped => stopped,
    })
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

/// Names the file that an error is about.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<Error>> InFile<T> for std::result::Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(|error| error.into().at(path.display()))
    }
}

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::trusted::support::error::Error::Invalid(format!($($message)*)))
    };
}

/// Returns [`Error::CheckFailed`] with a formatted message.
macro_rules! reject {
    ($($message:tt)*) => {
        return Err($crate::trusted::support::error::Error::CheckFailed(format!($($message)*)))
    };
}

/// Returns [`Error::CheckFailed`] with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err($crate::trusted::support::error::Error::CheckFailed(format!($($message)*)));
        }
    };
}

pub(crate) use refuse;
pub(crate) use reject;
pub(crate) use require;
