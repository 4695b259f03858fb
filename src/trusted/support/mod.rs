//! What the verifier needs besides mathematics: errors, limits, stopping and reading.

pub(crate) mod control;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod shard;
pub(crate) mod stored;
pub(crate) mod tokens;
