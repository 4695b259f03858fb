//! The verifier on stored certificates, true and forged. These tests need no Cargo feature.

mod archives;
mod censuses;
mod forgeries;
mod maximal;
mod program;
mod replay;
mod split_lp;
mod state;
mod support;
