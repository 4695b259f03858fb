//! The cover engine. Each sum is an item that at most one pair of points may cover.
//!
//! `clique` is its core: it adds points to a set, with `graph` for its bound.
//! `layers` uses that to list what goes with a section, in small spaces by `halves` and `caps`.
//! `four_layers` uses both beside a flat.
//! `orbits` covers whole orbits of sums, for sets with prescribed symmetry.

mod caps;
pub(crate) mod clique;
pub(crate) mod four_layers;
mod graph;
mod halves;
mod layer_kind;
pub(crate) mod layers;
mod mask;
pub(crate) mod orbits;
mod spectrum;
pub(crate) mod sum_order;
