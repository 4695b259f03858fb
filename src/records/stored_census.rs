//! A census from outside: the checks that it passes before anything is shown of it or rests on it.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::construct::largest_construction;
use crate::census::canonical::Canonical;
use crate::census::catalogue::{Census, Class, Scope};
use crate::census::code_classes::{self, CodeCensus};
use crate::code::algebra::subsets::is_maximal;
use crate::io::input::Input;
use crate::io::keys;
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
            let mut census = Self::checked(stored.t, scope, stored.classes, control)?;
            if census.complete.is_none() && census.missing_construction(control)?.is_some() {
                census.complete = Some(false);
            }
            Ok(census)
        })
    }

    /// The size of the largest construction, if the census should have its class and does not.
    /// An empty list passes the double count. With one class known, that count asks for many more.
    fn missing_construction(&self, control: &Control) -> Result<Option<usize>> {
        let known = largest_construction(self.t)?.points;
        let n = known.len();
        if n < self.scope.min_size || (self.scope.maximal_only && !is_maximal(self.t, &known)) {
            return Ok(None);
        }
        let mut form = None;
        for class in self.classes.iter().filter(|class| class.n == n) {
            if form.is_none() {
                form = Some(Canonical::of(&known, control)?.form);
            }
            if form == Some(Canonical::of(&class.points, control)?.form) {
                return Ok(None);
            }
        }
        Ok(Some(n))
    }

    /// Refuses to let a result rest on a census that is seen to lack a class.
    pub(crate) fn require_whole(&self, control: &Control) -> Result<()> {
        const REFUSAL: &str = "the census cannot serve, as it is not whole";
        if let Some(n) = self.missing_construction(control)? {
            let t = self.t;
            refuse!("{REFUSAL}: incomplete: it lacks the {n} points of `sidon construct -t {t}`");
        }
        if self.scope.maximal_only || self.complete == Some(false) {
            refuse!("{REFUSAL}: {}", self.shortfall().unwrap_or_default());
        }
        Ok(())
    }
}

/// One code for each class of binary \[`n`, `k`\] codes of distance at least `d`, which is 5 or 6.
///
/// They come from the classes of the Sidon sets of [`Question::size`](crate::Question::size). Those
/// are taken from `census`, or else computed: for short codes, and as far as
/// [`classify`](crate::classify) reaches.
///
/// ```
/// let codes = sidon::classify_codes(9, 2, 5, None, &sidon::Control::default())?;
/// let distances: Vec<usize> = codes.classes.iter().map(|class| class.d).collect();
/// assert_eq!(distances, [6, 5, 5, 5]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn classify_codes(
    n: u64,
    k: u64,
    d: u32,
    census: Option<&Census>,
    control: &Control,
) -> Result<CodeCensus> {
    if let Some(census) = census {
        census.require_whole(control)?;
    }
    code_classes::of(n, k, d, census, control)
}
