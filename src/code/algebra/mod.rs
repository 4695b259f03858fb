//! The algebra of F_2^t beyond what the verifier needs.

pub(crate) mod field;
pub(crate) mod flats;
pub(crate) mod hyperplane;
pub(crate) mod maps;
pub(crate) mod subsets;
pub(crate) mod sumsets;
