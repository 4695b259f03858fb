//! What every reader and every long job needs: named streams, plain text, and notes to the user.

pub(crate) mod input;
pub(crate) mod keys;
mod notes;
pub(crate) mod text;
