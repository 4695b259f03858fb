//! Opening a stored census, and finding out how much of a census it is.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::classify::classify;
use super::planner::reach;
use crate::census::catalogue::{Census, Class, Scope};
use crate::census::double_count::first_imbalance;
use crate::io::input::Input;
use crate::io::keys;
use crate::trusted::problem::question::Size;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::stored::JSON_SCHEMA;

/// What tells a census from the program's other JSON.
#[derive(Deserialize)]
struct Kind {
    schema: Option<u64>,
    code: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct StoredCensus {
    t: u32,
    #[serde(default)]
    min_size: usize,
    #[serde(default)]
    maximal_only: bool,
    classes: Vec<Class>,
}

/// Our own keys that say nothing new. The loader finds out for itself what is complete, and the
/// others are what `collect` says of the run.
const KNOWN_KEYS: [&str; 11] = [
    "schema", "complete", "verdict", "n", "witness", "evidence", "reason", "missing", "seconds",
    "shapes", "cases",
];

impl Census {
    /// Opens a stored census. It checks each class, that no two are equivalent, and what is
    /// missing. A note to `control` names any keys that are left out.
    pub fn open(input: Input, control: &Control) -> Result<Self> {
        let name = input.name.clone();
        input.parse(|json| {
            let Kind { schema, code } = serde_json::from_slice(json)?;
            if schema != Some(JSON_SCHEMA.into()) {
                let schema = schema.map_or("no schema".into(), |it| format!("schema {it}"));
                refuse!("it has {schema}, and this release of sidon reads schema {JSON_SCHEMA}");
            }
            if code.is_some() {
                refuse!("it lists codes, and is no census of sets");
            }
            let (stored, left_out) = keys::parse::<StoredCensus>(json, &KNOWN_KEYS)?;
            if let Some(note) = left_out {
                control.note(format!("{}: {note}", name.display()));
            }
            let scope = Scope {
                min_size: stored.min_size,
                maximal_only: stored.maximal_only,
            };
            let mut census = Self {
                t: stored.t,
                scope,
                complete: None,
                classes: stored.classes,
            };
            census.check_classes(control)?;
            census.classes.sort_by_key(|class| class.n);
            census.find_scope(control)?;
            if census.complete.is_none() && census.missing_construction(control)?.is_some() {
                census.complete = Some(false);
            }
            Ok(census)
        })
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
            .filter(|scope| {
                reach::has_quick_census(Size {
                    t: self.t,
                    n: scope.min_size as u64,
                })
            })
            .collect();
        self.scope = stated.unwrap_or_default();
        let Some(least) = scopes.iter().map(|scope| scope.min_size).min() else {
            let Scope {
                min_size,
                maximal_only,
            } = self.scope;
            if !maximal_only
                && first_imbalance(self.t, min_size, &self.representatives(), control)?.is_some()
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
}
