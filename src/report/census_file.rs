//! A census as the JSON that `classify` prints and opens again.

use std::path::Path;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::census::canonical::Canonical;
use crate::census::{self, Class};
use crate::control::Control;
use crate::error::{InFile, Result, refuse, require};
use crate::formats::write::SCHEMA;
use crate::space::Point;
use crate::space::affine::frame_coordinates;
use crate::space::sums::sidon_fault;
use crate::stored;

#[derive(Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) n: usize,
    pub(crate) points: Vec<Point>,
    pub(crate) automorphisms: u64,
    pub(crate) maximal: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Census {
    pub(crate) t: u32,
    pub(crate) classes: Vec<Entry>,
}

impl Census {
    pub(crate) fn compute(t: u32, min_size: usize, control: &Control) -> Result<Self> {
        let entry = |class: Class| Entry {
            n: class.points.len(),
            maximal: class.is_maximal(t),
            automorphisms: class.automorphisms,
            points: class.points,
        };
        Ok(Self { t, classes: census::classify(t, min_size, control)?.into_iter().map(entry).collect() })
    }

    /// Opens a stored census and checks each entry. That the list is complete is not checked.
    pub(crate) fn open(path: &Path, control: &Control) -> Result<Self> {
        let read = || {
            let json = stored::read_all(stored::open(path)?)?;
            let schema = serde_json::from_slice::<serde_json::Value>(&json)?["schema"].take();
            if schema != SCHEMA {
                refuse!("it has schema {schema}, and this release of sidon reads schema {SCHEMA}");
            }
            let census: Self = serde_json::from_slice(&json)?;
            let t = crate::limits::set_dimension(census.t.into())?;
            census.classes.par_iter().enumerate().try_for_each(
                |(i, Entry { n, points, automorphisms, maximal })| {
                    require!(
                        sidon_fault(t, points).is_none() && frame_coordinates(points).1 == t,
                        "class {} is no spanning Sidon set",
                        i + 1
                    );
                    let class = Class { points: points.clone(), automorphisms: *automorphisms };
                    let order = Canonical::of(points, control)?.automorphisms();
                    require!(
                        (*n, *maximal, order) == (points.len(), class.is_maximal(t), (*automorphisms).into()),
                        "class {} is wrongly described",
                        i + 1
                    );
                    Ok(())
                },
            )?;
            Ok(census)
        };
        read().in_file(path)
    }

    /// For each size: the size, its classes, and its maximal classes.
    pub(crate) fn sizes(&self) -> Vec<[usize; 3]> {
        let sizes = self.classes.chunk_by(|a, b| a.n == b.n);
        sizes.map(|size| [size[0].n, size.len(), size.iter().filter(|class| class.maximal).count()]).collect()
    }
}
