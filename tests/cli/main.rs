//! The program as its users run it.

mod architecture;
mod bad_input;
mod certificates;
mod commands;
mod docs;
mod fixtures;
mod outside;
mod runs;
mod solve;
mod support;
