//! Sidon sets in F_2^t and binary linear codes of distance 5.
//!
//! A set is Sidon if no four distinct points of it XOR to zero. One of n + 1 points is the same
//! thing as an [n, n-t, 5] code. The `sidon` program offers much more than this library.
//!
//! ```
//! use sidon::{Settings, Verdict};
//!
//! let answer = sidon::solve_set(8, 18, &Settings::default())?;
//! let report = sidon::check_set(8, &answer.witness.unwrap())?;
//! assert!(report.sidon && report.maximal);
//! assert_eq!(sidon::solve_set(8, 19, &Settings::default())?.verdict, Verdict::None);
//! # Ok::<(), sidon::Error>(())
//! ```

mod api;
mod bounds;
mod census;
mod cli;
mod code;
mod construct;
mod control;
mod encode;
mod error;
mod export;
mod files;
mod formats;
#[cfg(fuzzing)]
pub mod fuzzing;
mod hunt;
mod limits;
mod problem;
mod report;
mod run;
mod sat;
mod search;
mod simd;
mod solve;
mod space;
mod stored;
#[cfg(test)]
mod testing;
mod text;
mod tokens;
mod verify;

pub use api::{Settings, check_generator, check_parity_check, check_set, solve_code, solve_set};
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use error::Error;
pub use report::properties::{CodeReport, SetReport};
pub use solve::answer::{Answer, Evidence, Verdict};
pub use solve::options::Engine;
pub use space::Point;
