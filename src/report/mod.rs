//! Results made for reading: properties, cross-checks, the paper's statements, tables and pictures.

pub(crate) mod census_file;
pub(crate) mod crosscheck;
pub(crate) mod paper;
pub(crate) mod plot;
pub(crate) mod properties;
pub(crate) mod table;
