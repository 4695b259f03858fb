//! A census as the JSON that `classify` prints and opens again.

use std::collections::HashMap;
use std::path::Path;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::census::canonical::Canonical;
use crate::census::{self, Class};
use crate::control::Control;
use crate::error::{Error, InFile, Result, refuse, require};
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

/// Which classes a list is meant to hold. The default is all.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Scope {
    pub(crate) min_size: usize,
    pub(crate) maximal_only: bool,
}

impl Scope {
    fn holds(self, entry: &Entry) -> bool {
        entry.n >= self.min_size && (entry.maximal || !self.maximal_only)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Census {
    pub(crate) t: u32,
    #[serde(flatten)]
    pub(crate) scope: Scope,
    /// Whether it has every class in its scope, if that is known. No file's word is taken for it.
    #[serde(skip_deserializing)]
    pub(crate) complete: Option<bool>,
    /// By ascending size.
    pub(crate) classes: Vec<Entry>,
}

/// How many classes one size has.
pub(crate) struct SizeCount {
    pub(crate) n: usize,
    pub(crate) classes: usize,
    pub(crate) maximal: usize,
}

impl Entry {
    /// Checks all that the entry says, and returns its canonical form.
    fn check(&self, t: u32, control: &Control) -> Result<Vec<Point>> {
        let Self {
            n,
            points,
            automorphisms,
            maximal,
        } = self;
        require!(
            sidon_fault(t, points).is_none() && frame_coordinates(points).1 == t,
            "is no spanning Sidon set"
        );
        let class = Class {
            points: points.clone(),
            automorphisms: *automorphisms,
        };
        let canonical = Canonical::of(points, control)?;
        let found = (points.len(), class.is_maximal(t), canonical.automorphisms());
        require!(
            found == (*n, *maximal, (*automorphisms).into()),
            "is wrongly described"
        );
        Ok(canonical.form)
    }
}

impl Census {
    pub(crate) fn compute(t: u32, min_size: usize, control: &Control) -> Result<Self> {
        let entry = |class: Class| Entry {
            n: class.points.len(),
            maximal: class.is_maximal(t),
            automorphisms: class.automorphisms,
            points: class.points,
        };
        let classes = census::classify(t, min_size, control)?
            .into_iter()
            .map(entry)
            .collect();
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

    /// Opens a stored census, and checks each entry, that no two are one class, and what it lacks.
    pub(crate) fn open(path: &Path, control: &Control) -> Result<Self> {
        let read = || {
            let json = stored::read_all(stored::open(path)?)?;
            let schema = serde_json::from_slice::<serde_json::Value>(&json)?
                .get("schema")
                .cloned()
                .unwrap_or_default();
            if schema != SCHEMA {
                refuse!("it has schema {schema}, and this release of sidon reads schema {SCHEMA}");
            }
            let mut census: Self = serde_json::from_slice(&json)?;
            census.check_entries(control)?;
            census.classes.sort_by_key(|entry| entry.n);
            census.find_scope(control).map(|()| census)
        };
        read().in_file(path)
    }

    fn check_entries(&self, control: &Control) -> Result<()> {
        let t = crate::limits::set_dimension(self.t.into())?;
        let forms: Vec<_> = self
            .classes
            .par_iter()
            .map(|entry| entry.check(t, control))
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

    /// Looks for a scope that the list fills exactly, by computing the census again where that is quick.
    /// The entries are different classes, so it is enough to count.
    fn find_scope(&mut self, control: &Control) -> Result<()> {
        let smallest = self.classes.first().map(|entry| entry.n);
        let scopes = [0].into_iter().chain(smallest).flat_map(|min_size| {
            [false, true].map(|maximal_only| Scope {
                min_size,
                maximal_only,
            })
        });
        let holds_all = |scope: &Scope| self.classes.iter().all(|entry| scope.holds(entry));
        let stated = Some(self.scope).filter(holds_all);
        let scopes: Vec<Scope> = stated
            .into_iter()
            .chain(scopes.filter(holds_all))
            .filter(|scope| census::is_quick(self.t, scope.min_size))
            .collect();
        self.scope = stated.unwrap_or_default();
        let Some(least) = scopes.iter().map(|scope| scope.min_size).min() else {
            return Ok(());
        };
        let whole = Self::compute(self.t, least, control)?.classes;
        let filled = scopes.into_iter().find(|scope| {
            whole.iter().filter(|entry| scope.holds(entry)).count() == self.classes.len()
        });
        (self.scope, self.complete) = (filled.unwrap_or(self.scope), Some(filled.is_some()));
        Ok(())
    }

    /// Keeps only the classes in this scope too.
    pub(crate) fn narrow(&mut self, scope: Scope) {
        self.classes.retain(|entry| scope.holds(entry));
        self.scope.min_size = self.scope.min_size.max(scope.min_size);
        self.scope.maximal_only |= scope.maximal_only;
    }

    /// In what way the list falls short of a whole census, if it does.
    pub(crate) fn shortfall(&self) -> Option<String> {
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

    pub(crate) fn sizes(&self) -> Vec<SizeCount> {
        let count = |size: &[Entry]| SizeCount {
            n: size[0].n,
            classes: size.len(),
            maximal: size.iter().filter(|entry| entry.maximal).count(),
        };
        self.classes
            .chunk_by(|a, b| a.n == b.n)
            .map(count)
            .collect()
    }
}
