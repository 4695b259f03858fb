//! Opening a stored census, and finding out how much of a census it is.

use std::io::{Cursor, Read};
use std::path::Path;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::classify::classify;
use super::planner::reach;
use crate::census::catalogue::{Census, Scope};
use crate::census::classes::{in_canonical_form, is_spanning_sidon};
use crate::census::double_count::first_imbalance;
use crate::io::input::Input;
use crate::io::keys;
use crate::trusted::problem::argument::{ChainClaim, Link};
use crate::trusted::problem::question::Size;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, refuse};
use crate::trusted::support::stored::JSON_SCHEMA;
use crate::trusted::verify::Certificate;
use crate::trusted::verify::class::Class;
use crate::trusted::verify::manifest::{Claim, ClosedCensus};

/// Where the first block of a tar archive says that it is one.
const TAR_MAGIC_AT: usize = 257;

/// What tells a census from the program's other JSON.
#[derive(Deserialize)]
struct Kind {
    schema: Option<u64>,
    code: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct StoredCensus {
    t: u32,
    min_size: Option<usize>,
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
                min_size: stored.min_size.unwrap_or(0),
                maximal_only: stored.maximal_only,
            };
            let mut census = Self {
                t: stored.t,
                scope,
                complete: None,
                classes: stored.classes,
                stated: stored.min_size.map(|_| scope),
            };
            census.check_classes(control)?;
            census.classes.sort_by_key(|class| class.n);
            census.find_gaps(control).map(|()| census)
        })
    }

    /// The same for a path, which may also be a certificate that holds a census. All of that is
    /// checked but its cases, so its classes count as those of a stored census would.
    pub fn open_path(path: impl AsRef<Path>, control: &Control) -> Result<Self> {
        let path = path.as_ref();
        if !path.is_dir() {
            let mut input = Input::open(path)?;
            let mut head = Vec::new();
            input
                .stream
                .by_ref()
                .take(512)
                .read_to_end(&mut head)
                .in_file(path)?;
            if head.get(TAR_MAGIC_AT..TAR_MAGIC_AT + 5) != Some(b"ustar") {
                input.stream = Box::new(Cursor::new(head).chain(input.stream));
                return Self::open(input, control);
            }
            if !path.is_file() {
                refuse!(
                    "{}: a certificate cannot come through a pipe; name its file",
                    path.display()
                );
            }
        }
        Self::of_certificate(&Certificate::open(path, control)?, control).in_file(path)
    }

    /// The last census of its chain.
    fn of_certificate(certificate: &Certificate, control: &Control) -> Result<Self> {
        let argument = certificate.manifest.argument.as_ref();
        // The classes up to some size are no census: all the larger ones are missing.
        let is_census = |link: &Link| matches!(link.claim, ChainClaim::Census(_));
        let Some((argument, place)) =
            argument.and_then(|it| Some((it, it.links.iter().rposition(is_census)?)))
        else {
            refuse!("it is a certificate that holds no census");
        };
        certificate.check_all_but_cases(control)?;
        let Size { t, n } = match certificate.claim() {
            Claim::Census => certificate.plain_size()?,
            _ => argument.links[place].size(),
        };
        let listed = ClosedCensus::read(&certificate.files, &argument.census_file(place))?;
        let sets = listed.classes.iter().map(|class| &class.points[..]);
        let sets = sets.filter(|set| set.len() as u64 >= n && is_spanning_sidon(t, set));
        let mut census = Self::whole(t, n as usize, in_canonical_form(sets, control)?);
        control.note(format!(
            "Of the certificate, only its classes in F_2^{t} are taken. `sidon verify` checks that \
             none is missing."
        ));
        (census.stated, census.complete) = (Some(census.scope), None);
        census.find_gaps(control).map(|()| census)
    }

    /// Finds out what it can of the scope that the list fills.
    fn find_gaps(&mut self, control: &Control) -> Result<()> {
        self.find_scope(control)?;
        if self.complete.is_none() && self.missing_construction(control)?.is_some() {
            self.complete = Some(false);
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
