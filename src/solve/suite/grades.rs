//! The formulas of the suite, from the easiest on.
//!
//! A grade is the time of one run of Kissat 4.0.4, on the machine of `docs/benchmarks.md`. It decides
//! nothing. An extrapolated one continues its family from the hardest member that was measured, by
//! the factor that each point has cost there.

use super::entry::Entry;
use super::entry::Grade::{Extrapolated, Measured};
use super::entry::Variant::{
    Flat, Frame, Group, Holding, Matrix, Maximal, MaximalSubset, Points, Section, Subset, Unassumed,
};

pub(super) const ENTRIES: &[Entry] = &[
    Entry(9, 21, Matrix, Measured(0.07)),
    Entry(9, 22, Unassumed, Measured(0.11)),
    Entry(10, 35, Section("section-8"), Measured(0.13)),
    Entry(8, 15, Maximal, Measured(0.14)),
    Entry(8, 19, Points, Measured(0.18)),
    Entry(7, 13, Frame, Measured(0.27)),
    Entry(9, 23, Matrix, Measured(0.33)),
    Entry(8, 19, Matrix, Measured(0.38)),
    Entry(10, 35, Flat("flat-1"), Measured(0.55)),
    Entry(9, 21, Maximal, Measured(1.1)),
    Entry(10, 29, Matrix, Measured(1.3)),
    Entry(10, 35, Group(0x401), Measured(1.7)),
    Entry(8, 17, Maximal, Measured(1.8)),
    Entry(11, 44, Group(0x801), Measured(2.9)),
    Entry(9, 25, Subset(16, 1), Measured(3.9)),
    Entry(9, 25, Flat("flat-1"), Measured(4.4)),
    Entry(5, 8, Unassumed, Measured(4.8)),
    Entry(9, 20, Maximal, Measured(5.5)),
    Entry(10, 32, Points, Measured(7.4)),
    Entry(11, 48, Holding(28), Measured(7.6)),
    Entry(9, 19, MaximalSubset(16, 1), Measured(8.1)),
    Entry(9, 24, Matrix, Measured(10.0)),
    Entry(9, 25, Subset(15, 51), Measured(19.0)),
    Entry(8, 23, Frame, Measured(25.0)),
    Entry(11, 46, Group(0x801), Measured(28.0)),
    Entry(10, 34, Holding(16), Measured(29.0)),
    Entry(9, 25, Subset(15, 1), Measured(66.0)),
    Entry(10, 34, Holding(18), Measured(68.0)),
    Entry(8, 22, Frame, Measured(90.0)),
    Entry(8, 21, Frame, Measured(130.0)),
    Entry(10, 33, Points, Measured(150.0)),
    Entry(10, 35, Flat("flat-2"), Measured(190.0)),
    Entry(11, 48, Holding(26), Measured(210.0)),
    // The factors are 2.3 for `Frame`, 2.1 for `Holding`, 17 for `Subset` and 18 for `Points`.
    Entry(8, 20, Frame, Extrapolated(300.0)),
    Entry(11, 48, Holding(25), Extrapolated(440.0)),
    Entry(8, 19, Frame, Extrapolated(690.0)),
    Entry(11, 48, Holding(24), Extrapolated(930.0)),
    Entry(9, 25, Subset(14, 1), Extrapolated(1100.0)),
    Entry(11, 48, Holding(23), Extrapolated(1900.0)),
    Entry(10, 34, Points, Extrapolated(2700.0)),
    Entry(11, 48, Holding(22), Extrapolated(4100.0)),
    Entry(11, 48, Holding(21), Extrapolated(8600.0)),
];
