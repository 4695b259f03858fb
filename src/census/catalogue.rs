//! The census as users get it, store it and open it again.

use std::collections::HashMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::canonical::Canonical;
use super::classes::{Representative, is_spanning_sidon};
use crate::code::algebra::subsets::is_maximal;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, require};
use crate::trusted::support::limits;
use crate::trusted::support::stored::JSON_SCHEMA;
use crate::trusted::verify::class::Class;

/// Which classes a census is meant to hold. The default is all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Scope {
    /// Only the classes of at least this many points.
    pub min_size: usize,
    /// Only those to which no point can be added.
    pub maximal_only: bool,
}

impl Scope {
    pub(crate) fn holds(self, class: &Class) -> bool {
        class.n >= self.min_size && (class.maximal || !self.maximal_only)
    }
}

/// A list of the affine classes of spanning Sidon sets in F_2^t.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Census {
    /// The dimension of the space.
    pub t: u32,
    /// Which classes it is meant to hold.
    #[serde(flatten)]
    pub scope: Scope,
    /// Whether it has every class in its scope, if that is known. No file's word is taken for it.
    #[serde(skip_deserializing)]
    pub complete: Option<bool>,
    /// By ascending size.
    pub classes: Vec<Class>,
    /// The scope that its file states, if it does. It may fill only a narrower one.
    #[serde(skip)]
    pub(crate) stated: Option<Scope>,
}

/// How many classes one size has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassCount {
    /// The number of points.
    pub n: usize,
    /// The classes of that size.
    pub classes: usize,
    /// Those of them that are maximal.
    pub maximal: usize,
}

impl Class {
    fn representative(&self) -> Representative {
        Representative {
            points: self.points.clone(),
            automorphisms: self.automorphisms,
        }
    }

    /// Checks all that the class says, and returns its canonical form.
    fn check(&self, t: u32, control: &Control) -> Result<Vec<Point>> {
        let Self {
            n,
            points,
            automorphisms,
            maximal,
        } = self;
        require!(is_spanning_sidon(t, points), "is no spanning Sidon set");
        let canonical = Canonical::of(points, control)?;
        let found = (points.len(), is_maximal(t, points), canonical.group_order());
        require!(
            found == (*n, *maximal, (*automorphisms).into()),
            "is wrongly described"
        );
        Ok(canonical.form)
    }
}

impl Census {
    /// The census of all the classes from this size on, which have just been derived.
    pub(crate) fn whole(t: u32, min_size: usize, classes: Vec<Representative>) -> Self {
        let describe = |class: Representative| Class {
            n: class.points.len(),
            maximal: class.is_maximal(t),
            automorphisms: class.automorphisms,
            points: class.points,
        };
        Self {
            t,
            scope: Scope {
                min_size,
                maximal_only: false,
            },
            complete: Some(true),
            classes: classes.into_iter().map(describe).collect(),
            stated: None,
        }
    }

    pub(crate) fn representatives(&self) -> Vec<Representative> {
        self.classes.iter().map(Class::representative).collect()
    }

    /// The line of JSON that [`Self::open`] reads.
    pub fn to_json(&self) -> Result<String> {
        #[derive(Serialize)]
        struct StoredCensus<'a> {
            schema: u32,
            #[serde(flatten)]
            census: &'a Census,
        }
        Ok(serde_json::to_string(&StoredCensus {
            schema: JSON_SCHEMA,
            census: self,
        })? + "\n")
    }

    /// Checks each class of a stored list, and that no two are equivalent.
    pub(crate) fn check_classes(&self, control: &Control) -> Result<()> {
        let t = limits::set_dimension(self.t.into())?;
        let forms: Vec<_> = self
            .classes
            .par_iter()
            .map(|class| class.check(t, control))
            .collect();
        let mut numbers = HashMap::new();
        for (form, number) in forms.into_iter().zip(1..) {
            let form = form.map_err(|error| match error {
                Error::CheckFailed(fault) => Error::CheckFailed(format!("class {number} {fault}")),
                stopped => stopped,
            })?;
            if let Some(first) = numbers.insert(form, number) {
                return Err(Error::CheckFailed(format!(
                    "class {number} repeats class {first}: the two sets are equivalent"
                )));
            }
        }
        Ok(())
    }

    /// Keeps only the classes of at least `min_size` points, and if so asked the maximal ones.
    pub fn narrow(&mut self, min_size: usize, maximal_only: bool) {
        self.classes.retain(|class| {
            Scope {
                min_size,
                maximal_only,
            }
            .holds(class)
        });
        for scope in self.stated.iter_mut().chain([&mut self.scope]) {
            scope.min_size = scope.min_size.max(min_size);
            scope.maximal_only |= maximal_only;
        }
    }

    /// In what way the list falls short of a whole census, if it does.
    pub fn shortfall(&self) -> Option<String> {
        let Scope {
            min_size,
            maximal_only,
        } = self.scope;
        let kind = if maximal_only {
            "maximal classes"
        } else {
            "classes"
        };
        let sizes =
            (min_size > self.t as usize + 1).then(|| format!(" of at least {min_size} points"));
        let is_narrowed = maximal_only || sizes.is_some();
        let part = kind.to_owned() + &sizes.unwrap_or_default();
        match self.complete {
            Some(true) => is_narrowed.then(|| format!("only the {part}")),
            Some(false) => Some(format!("incomplete: only some of the {part}")),
            None => Some(format!("it is unchecked whether these are all the {part}")),
        }
    }

    /// The number of classes of each size that has any.
    pub fn sizes(&self) -> Vec<ClassCount> {
        let count = |size: &[Class]| ClassCount {
            n: size[0].n,
            classes: size.len(),
            maximal: size.iter().filter(|class| class.maximal).count(),
        };
        self.classes
            .chunk_by(|a, b| a.n == b.n)
            .map(count)
            .collect()
    }
}
