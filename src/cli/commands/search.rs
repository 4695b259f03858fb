//! `sidon search`

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use itertools::Itertools;
use serde_json::{Value, json};
use sidon::{BestSet, Content, Control, Error, Findings, Goal, Hints, Input, Set, Start};

use crate::answer::{paragraph, standing};
use crate::args::{ReadArgs, WitnessArgs};
use crate::common;
use crate::console::{Console, Exit, Result, save_text};

/// The JSON field that marks the result of a search for small maximal sets.
const SMALLEST: &str = "smallest";
const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// Gains are saved at once. None is announced this early, nor before twice the time of the last.
const SILENCE: Duration = Duration::from_secs(1);

/// Search for large sets, by APN functions and with prescribed symmetry, or for small maximal ones
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon search -t 13 --timeout 1h -o best.json\n  sidon search -t 17 \
                  --sbox tables.txt\n  sidon search -t 11 --smallest\n\nWith neither -n nor --timeout it runs for 10 seconds, or until \
                  each S-box is tried."
)]
pub(crate) struct SearchArgs {
    /// The dimension of the space F_2^T
    #[arg(short)]
    t: u32,
    /// Stop at a set of at least this many points; with --smallest, of at most this many
    #[arg(short)]
    n: Option<usize>,
    /// Look for a maximal set that is as small as can be
    #[arg(long, conflicts_with = "sbox")]
    smallest: bool,
    /// The same seed repeats the search, on one thread
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Search only under the group that these affine maps generate
    #[arg(long, value_name = "FILE")]
    group: Option<PathBuf>,
    /// Start from this Sidon set or code [default: the largest construction]
    #[arg(long, value_name = "FILE")]
    start: Option<PathBuf>,
    /// Start from no set
    #[arg(long, conflicts_with = "start")]
    from_scratch: bool,
    /// For odd T, first try these functions on (T+1)/2 or (T-1)/2 bits: one table, or one in each
    /// pair of brackets or on each line; may be repeated
    #[arg(long, value_name = "FILE", conflicts_with = "group")]
    sbox: Vec<PathBuf>,
    /// Save each new best set here at once, as JSON, unless the file has one as good
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    witness: WitnessArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

fn origin(best: &BestSet) -> String {
    match &best.recipe {
        Some(recipe) => format!("recipe: {recipe}"),
        None => format!("group: {}", best.group),
    }
}

fn exit(goal: &Goal, best: &BestSet) -> Exit {
    Exit::finished(goal.is_met_by(best.points.len()))
}

/// Whether a search with `--smallest` saved the file. Each kind of search would beat the other's set.
fn is_of_smallest(path: &Path) -> bool {
    let bytes = std::fs::read(path).unwrap_or_default();
    let json = zstd::decode_all(&bytes[..]).unwrap_or(bytes);
    serde_json::from_slice::<Value>(&json).is_ok_and(|fields| fields[SMALLEST] == true)
}

/// Keeps the announcements to a few lines.
struct Announcer {
    start: Instant,
    next: Mutex<Duration>,
}

impl Announcer {
    fn is_due(&self) -> bool {
        let mut next = self.next.lock().unwrap_or_else(PoisonError::into_inner);
        let now = self.start.elapsed();
        let is_due = now >= *next;
        if is_due {
            *next = 2 * now;
        }
        is_due
    }
}

impl SearchArgs {
    fn fields(
        &self,
        BestSet {
            points,
            generators,
            group,
            recipe,
            ..
        }: &BestSet,
    ) -> Value {
        let (t, n, group) = (
            self.t,
            points.len(),
            json!({"name": group, "generators": generators}),
        );
        let mut fields = json!({
            "t": t, "n": n, "witness": points, "group": group, "seed": self.seed,
            "standing": self.standing(n), "recipe": recipe,
        });
        if self.smallest {
            fields[SMALLEST] = json!(true);
        }
        fields
    }

    /// The published records are those of large sets.
    fn standing(&self, n: usize) -> Option<String> {
        standing(self.t, n).filter(|_| !self.smallest && n > 0)
    }

    fn report(&self, best: &BestSet) -> String {
        if best.points.is_empty() {
            return format!("The search found no set in F_2^{}.\n", self.t);
        }
        let lines = [Some(origin(best)), self.standing(best.points.len())];
        let lines = lines.into_iter().flatten();
        paragraph(
            &format!(
                "a {}Sidon set of {} points in F_2^{}",
                if self.smallest { "maximal " } else { "" },
                best.points.len(),
                self.t
            ),
            lines,
        )
    }

    /// The size of the set that an earlier search saved.
    fn saved(&self, path: &Path) -> Result<usize> {
        if std::fs::metadata(path).map_or(true, |metadata| metadata.len() == 0) {
            return Ok(0);
        }
        // The set in hand is saved even once the search has been stopped.
        let read = |input| sidon::read(input, &Hints::default(), &Control::default());
        match Input::open(path)
            .and_then(read)
            .map(|reading| reading.content)
        {
            Ok(Content::Set(set)) if set.t() == self.t && is_of_smallest(path) == self.smallest => {
                Ok(set.points().len())
            }
            Ok(Content::Set(set)) if set.t() == self.t => Err(Error::Invalid(format!(
                "{} is {}the result of a search with --smallest, and is not overwritten",
                path.display(),
                if self.smallest { "not " } else { "" }
            ))),
            _ => Err(Error::Invalid(format!(
                "{} is no saved set for t = {}, and is not overwritten",
                path.display(),
                self.t
            ))),
        }
    }

    /// Saves and announces a new best set, and keeps it ready in case the program is cut off.
    fn take_best(
        &self,
        goal: &Goal,
        best: &BestSet,
        announcer: &Announcer,
        console: &Console,
    ) -> Result<()> {
        // Read again each time, since another search may share the file.
        if let Some(path) = &self.output
            && goal.prefers(best.points.len(), self.saved(path)?)
        {
            save_text(path, &common::json(&self.fields(best))?)?;
        }
        let points = best.points.iter().join(" ");
        if announcer.is_due() {
            console.note(format!("{} points; {}", best.points.len(), origin(best)));
        }
        let text = || Ok(format!("{}{points}\n", self.report(best)));
        console.if_cut_off(console.choose(&self.fields(best), text)?, exit(goal, best));
        Ok(())
    }

    fn goal(&self, console: &Console) -> Result<Goal> {
        let mut goal = Goal::new(self.t);
        goal.size = self.n;
        goal.smallest = self.smallest;
        goal.seed = self.seed;
        if let Some(path) = &self.group {
            goal.group = Some(sidon::read_group_noting(
                Input::open(path)?,
                self.t,
                &console.control,
            )?);
        }
        if let Some(path) = &self.start {
            let content = self.reading.read(path, Some(self.t), console)?.content;
            let set = content.to_set().map_err(|error| error.at(path.display()))?;
            goal.start = Start::Set(set.points().to_vec());
        } else if self.from_scratch {
            goal.start = Start::Scratch;
        }
        for path in &self.sbox {
            let (input, hints) = (Input::open(path)?, self.reading.hints());
            goal.sboxes
                .extend(sidon::read_sboxes(input, &hints, &console.control)?);
        }
        Ok(goal)
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let mut goal = self.goal(console)?;
        let has_no_end = self.n.is_none() && !console.has_timeout;
        goal.only_sboxes = has_no_end && !goal.sboxes.is_empty();
        let limit = (has_no_end && !goal.only_sboxes).then_some(DEFAULT_TIME);
        let control = console.control.within(limit);
        let announcer = Announcer {
            start: Instant::now(),
            next: Mutex::new(SILENCE),
        };
        let Findings {
            best,
            tried,
            exhausted,
            sboxes,
            ..
        } = sidon::search(&goal, &control, |best| {
            self.take_best(&goal, best, &announcer, console)
        })?;
        let witness = if best.points.is_empty() {
            control.check()?;
            None
        } else {
            Some(Set::new(self.t, best.points.clone())?.into())
        };
        let mut fields = self.fields(&best);
        fields["groups_tried"] = json!(tried);
        fields["exhausted"] = json!(exhausted);
        if let Some(summary) = sboxes {
            fields["sboxes"] = json!(summary);
        }
        let ended: u64 = exhausted.iter().map(|kind| kind.groups).sum();
        if tried > 0 && !self.smallest {
            console.note(format!(
                "groups tried: {tried}; listed classes searched to the end: {ended}"
            ));
        }
        console.report(&fields, || {
            self.witness.text(self.report(&best), witness, console)
        })?;
        Ok(exit(&goal, &best))
    }
}
