//! The census as users get it, store it and open it again.

use std::collections::HashMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::canonical::Canonical;
use super::classes::{Representative, classes_of, is_quick, representatives, with_larger};
use super::double_count::first_imbalance;
use crate::trusted::space::Point;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, reject, require};
use crate::trusted::support::limits;
use crate::trusted::support::stored::JSON_SCHEMA;

/// An affine class of spanning Sidon sets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Class {
    /// The number of points.
    pub n: usize,
    /// One set of the class.
    pub points: Vec<Point>,
    /// The number of affine maps that keep that set.
    pub automorphisms: u64,
    /// Whether no point can be added.
    pub maximal: bool,
}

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
    fn holds(self, class: &Class) -> bool {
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

/// One spanning Sidon set for each affine class of at least `min_size` points in F_2^`t`.
///
/// That can be had for t <= 9, for t = 10 from 31 points, and for t = 11 from 46. The last takes
/// long, and [`plan_census`](crate::plan_census) makes it a run that resumes.
///
/// ```
/// let census = sidon::classify(8, 16, &sidon::Control::default())?;
/// let sizes: Vec<usize> = census.classes.iter().map(|class| class.n).collect();
/// assert_eq!(sizes, [16, 16, 16, 17, 18]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn classify(t: u32, min_size: usize, control: &Control) -> Result<Census> {
    let classes = representatives(limits::set_dimension(t.into())?, min_size, control)?;
    Census::whole(t, min_size, classes, control)
}

fn is_spanning_sidon(t: u32, points: &[Point]) -> bool {
    sidon_fault(t, points).is_none() && frame_coordinates(points).1 == t
}

impl Class {
    /// Checks all that the class says, and returns its canonical form.
    fn check(&self, t: u32, control: &Control) -> Result<Vec<Point>> {
        let Self {
            n,
            points,
            automorphisms,
            maximal,
        } = self;
        require!(is_spanning_sidon(t, points), "is no spanning Sidon set");
        let class = Representative {
            points: points.clone(),
            automorphisms: *automorphisms,
        };
        let canonical = Canonical::of(points, control)?;
        let found = (points.len(), class.is_maximal(t), canonical.group_order());
        require!(
            found == (*n, *maximal, (*automorphisms).into()),
            "is wrongly described"
        );
        Ok(canonical.form)
    }
}

impl Census {
    /// The census of classes that a search has just listed. They must pass the double count.
    fn whole(
        t: u32,
        min_size: usize,
        classes: Vec<Representative>,
        control: &Control,
    ) -> Result<Self> {
        let describe = |class: Representative| Class {
            n: class.points.len(),
            maximal: class.is_maximal(t),
            automorphisms: class.automorphisms,
            points: class.points,
        };
        let classes: Vec<Class> = classes.into_iter().map(describe).collect();
        if let Some(n) = first_imbalance(t, min_size, &classes, control)? {
            reject!(
                "the classes of {n} and {} points fail the double count: some are missing",
                n + 1
            );
        }
        Ok(Self {
            t,
            scope: Scope {
                min_size,
                maximal_only: false,
            },
            complete: Some(true),
            classes,
        })
    }

    /// The census from n points on, given sets of every class of n points. Each is checked.
    pub(crate) fn grown_from(
        t: u32,
        n: usize,
        sets: &[Vec<Point>],
        control: &Control,
    ) -> Result<Self> {
        for set in sets {
            require!(
                set.len() == n && is_spanning_sidon(t, set),
                "{set:?} is no spanning Sidon set of {n} points"
            );
        }
        let classes = with_larger(t, classes_of(sets, control)?, n, control)?;
        Self::whole(t, n, classes, control)
    }

    /// Checks each class of a stored list, that no two are equivalent, and what is missing.
    pub(crate) fn checked(
        t: u32,
        scope: Scope,
        classes: Vec<Class>,
        control: &Control,
    ) -> Result<Self> {
        let mut census = Self {
            t,
            scope,
            complete: None,
            classes,
        };
        census.check_classes(control)?;
        census.classes.sort_by_key(|class| class.n);
        census.find_scope(control).map(|()| census)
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

    fn check_classes(&self, control: &Control) -> Result<()> {
        let t = crate::trusted::support::limits::set_dimension(self.t.into())?;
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

    /// Looks for a scope that the list fills exactly, by computing the census again if that is
    /// quick. The classes are different classes, so it is enough to count. If it is not quick,
    /// the double count may still show that some are missing.
    fn find_scope(&mut self, control: &Control) -> Result<()> {
        let smallest = self.classes.first().map(|class| class.n);
        let scopes = [0].into_iter().chain(smallest).flat_map(|min_size| {
            [false, true].map(|maximal_only| Scope {
                min_size,
                maximal_only,
            })
        });
        let holds_all = |scope: &Scope| self.classes.iter().all(|class| scope.holds(class));
        let stated = Some(self.scope).filter(holds_all);
        let scopes: Vec<Scope> = stated
            .into_iter()
            .chain(scopes.filter(holds_all))
            .filter(|scope| is_quick(self.t, scope.min_size))
            .collect();
        self.scope = stated.unwrap_or_default();
        let Some(least) = scopes.iter().map(|scope| scope.min_size).min() else {
            let Scope {
                min_size,
                maximal_only,
            } = self.scope;
            if !maximal_only && first_imbalance(self.t, min_size, &self.classes, control)?.is_some()
            {
                self.complete = Some(false);
            }
            return Ok(());
        };
        let whole = classify(self.t, least, control)?.classes;
        let filled = scopes.into_iter().find(|scope| {
            whole.iter().filter(|class| scope.holds(class)).count() == self.classes.len()
        });
        (self.scope, self.complete) = (filled.unwrap_or(self.scope), Some(filled.is_some()));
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
        self.scope.min_size = self.scope.min_size.max(min_size);
        self.scope.maximal_only |= maximal_only;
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
