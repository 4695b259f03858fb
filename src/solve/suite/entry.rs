//! One formula of the suite, in the terms of the library and of the command that writes it.

use itertools::Itertools;

use crate::records::construct::largest_construction;
use crate::solve::settings::{Settings, Split};
use crate::trusted::encode::style::{Encoding, Symmetry};
use crate::trusted::problem::question::Question;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::error::Result;

/// Which formula of n points in F_2^t it is.
#[derive(Clone, Copy)]
pub(super) enum Variant {
    Points,
    Matrix,
    /// With the symmetry `frame`, or `none`.
    Frame,
    Unassumed,
    Maximal,
    /// The set is kept by multiplying with x, modulo this polynomial of degree t.
    Group(Point),
    /// The set holds so many points of the construction.
    Holding(usize),
    /// A case of a split, by its name.
    Section(&'static str),
    Flat(&'static str),
    /// The size of the subsets, and the case's number.
    Subset(u64, usize),
    MaximalSubset(u64, usize),
}

/// The seconds that Kissat takes.
#[derive(Clone, Copy)]
pub(super) enum Grade {
    Measured(f64),
    Extrapolated(f64),
}

pub(super) struct Entry(
    pub(super) u32,
    pub(super) u64,
    pub(super) Variant,
    pub(super) Grade,
);

/// An entry, spelt out.
pub(super) struct Job {
    /// The name of its files, without their ending.
    pub(super) stem: String,
    pub(super) question: Question,
    pub(super) settings: Settings,
    pub(super) case: String,
    /// Those of `sidon encode` that say the same.
    pub(super) flags: String,
    /// The content of the file `STEM.txt`, which the flags may name.
    pub(super) input: Option<String>,
    /// A set that the question was built around.
    pub(super) planted: Option<Vec<Point>>,
}

impl Job {
    fn ask_for_maximal(&mut self) {
        self.question.maximal = true;
        self.flags += " --maximal";
    }

    fn pick(&mut self, split: Split, name: &str, case: String) {
        self.flags += &format!(" --split {name} --case {case}");
        (self.settings.split, self.case) = (split, case);
    }

    fn pick_subset(&mut self, size: u64, number: usize) {
        self.pick(Split::Subsets, "subsets", format!("subset-{number}"));
        self.settings.subset_size = Some(size);
        self.flags += &format!(" --subset-size {size}");
    }
}

impl Variant {
    fn label(self) -> String {
        match self {
            Self::Points => "points".into(),
            Self::Matrix => "matrix".into(),
            Self::Frame => "frame".into(),
            Self::Unassumed => "no-symmetry".into(),
            Self::Maximal => "maximal".into(),
            Self::Group(_) => "group".into(),
            Self::Holding(count) => format!("holding-{count}"),
            Self::Section(case) | Self::Flat(case) => case.into(),
            Self::Subset(size, _) => format!("subset-of-{size}"),
            Self::MaximalSubset(size, _) => format!("maximal-subset-of-{size}"),
        }
    }
}

impl Entry {
    /// As the entry with this number.
    pub(super) fn job(&self, number: usize) -> Result<Job> {
        let &Self(t, n, variant, _) = self;
        let mut job = Job {
            stem: format!("{number:02}-t{t}-n{n}-{}", variant.label()),
            question: Question::set(t, n),
            settings: Settings::default(),
            case: "whole".into(),
            flags: format!("-t {t} -n {n}"),
            input: None,
            planted: None,
        };
        match variant {
            Variant::Points => {}
            Variant::Matrix => {
                job.settings.encoding = Encoding::Matrix;
                job.flags += " --encoding matrix";
            }
            Variant::Frame => {
                job.settings.symmetry = Symmetry::Frame;
                job.flags += " --symmetry frame";
            }
            Variant::Unassumed => {
                job.settings.symmetry = Symmetry::None;
                job.flags += " --symmetry none";
            }
            Variant::Maximal => job.ask_for_maximal(),
            Variant::Group(modulus) => {
                let columns = (1..t).map(|i| 1 << i).chain([modulus ^ 1 << t]).collect();
                let generators = vec![AffineMap { columns, shift: 0 }];
                job.input = Some(serde_json::to_string(&generators)?);
                job.question.group = Some(generators);
                job.flags += &format!(" --group {}.txt", job.stem);
            }
            Variant::Holding(count) => {
                let mut set = largest_construction(t)?.points;
                set.sort_unstable();
                set.truncate(n as usize);
                job.question.containing = set[..count].to_vec();
                job.input = Some(set[..count].iter().join(" "));
                job.flags += &format!(" --containing {}.txt --as set", job.stem);
                job.planted = Some(set);
            }
            Variant::Section(case) => job.pick(Split::Hyperplane, "hyperplane", case.into()),
            Variant::Flat(case) => job.pick(Split::FourLayers, "four-layers", case.into()),
            Variant::Subset(size, number) => job.pick_subset(size, number),
            Variant::MaximalSubset(size, number) => {
                job.ask_for_maximal();
                job.pick_subset(size, number);
            }
        }
        Ok(job)
    }
}
