//! The module `sidon._native`: the public API of the crate `sidon`, on plain Python data.
//!
//! Arguments and results are dictionaries and lists, with the field names of the program's JSON.
//! The Python side checks and converts what users pass, and gives the results their types.

mod deciding;
mod formula;
mod given;
mod job;
mod records;
mod studying;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::deciding::{crosscheck, smax, solve, verify};
    #[pymodule_export]
    use super::formula::Formula;
    #[pymodule_export]
    use super::records::{bounds, construct, search};
    #[pymodule_export]
    use super::studying::{
        check, classify, classify_codes, classify_list, convert, count_all, equivalent, read,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
