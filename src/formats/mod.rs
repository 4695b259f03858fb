//! Users' files: sets, codes, S-boxes and groups as people keep them. Only the program and
//! the bindings use this module, and no other module of the library imports it.
//!
//! A set is read in two steps. The parser of a named format, in [`parsers`], finds the numbers.
//! Then [`meaning`] decides from all the evidence what they stand for. Evidence that conflicts is
//! refused. With none, the shape of the data is the guess, and a note says how the file was read.
//! Between the two steps, the [`ledger`] sees to it that no word of the file is passed over.
//! A [`list`] is first cut into items, and each is then read in that way or as a [`function`].

pub(crate) mod array;
mod brackets;
mod document;
pub(crate) mod elements;
mod function;
mod grid;
pub(crate) mod group;
pub(crate) mod hints;
mod judge;
mod language;
mod ledger;
mod list;
mod mark;
pub(crate) mod meaning;
mod member;
mod names;
mod numeral;
mod outline;
mod parsers;
pub(crate) mod read;
mod session;
mod single;
mod source;
mod stated_size;
#[cfg(test)]
mod tests;
pub(crate) mod write;
