//! `sidon search`

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use itertools::Itertools;
use serde_json::{Value, json};
use sidon::{BestSet, Content, Control, Error, Findings, Goal, Hints, Input, Set};

use crate::answer::{paragraph, standing};
use crate::args::WitnessArgs;
use crate::console::{Console, Exit, save_text};
use crate::{Result, common};

const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// The first moments bring a flood of small sets, which are saved but not announced.
const SILENCE: Duration = Duration::from_millis(300);
/// Past this dimension the search falls far behind the algebraic families.
const LAST_FRUITFUL: u32 = 16;

/// Search for large sets with prescribed symmetry
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon search -t 12 -n 66 -o best.json\n\nWith neither -n nor \
                  --timeout it runs for 10 seconds."
)]
pub(crate) struct SearchArgs {
    /// The dimension of the space F_2^T
    #[arg(short)]
    t: u32,
    /// Stop at a set of at least this many points
    #[arg(short)]
    n: Option<usize>,
    /// The same seed repeats the search, on one thread
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Search only under the group that these affine maps generate
    #[arg(long, value_name = "FILE")]
    group: Option<PathBuf>,
    /// Save each new best set here at once, as JSON, unless the file has one as large
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    witness: WitnessArgs,
}

impl SearchArgs {
    fn fields(
        &self,
        BestSet {
            points,
            generators,
            group,
            ..
        }: &BestSet,
    ) -> Value {
        let (t, n, group) = (
            self.t,
            points.len(),
            json!({"name": group, "generators": generators}),
        );
        json!({
            "t": t, "n": n, "witness": points, "group": group, "seed": self.seed,
            "standing": standing(t, n),
        })
    }

    fn report(&self, best: &BestSet) -> String {
        let advice = "at this dimension `sidon construct` is likely to give more";
        let lines = [
            Some(format!("group: {}", best.group)),
            standing(self.t, best.points.len()),
            (self.t > LAST_FRUITFUL).then(|| advice.into()),
        ];
        let lines = lines.into_iter().flatten();
        paragraph(
            &format!(
                "a Sidon set of {} points in F_2^{}",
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
            Ok(Content::Set(set)) if set.t() == self.t => Ok(set.points().len()),
            _ => Err(Error::Invalid(format!(
                "{} is no saved set for t = {}, and is not overwritten",
                path.display(),
                self.t
            ))),
        }
    }

    fn exit(&self, best: &BestSet) -> Exit {
        Exit::finished(best.points.len() >= self.n.unwrap_or(0))
    }

    /// Saves and announces a new best set, and keeps it ready in case the program is cut off.
    fn take_best(&self, best: &BestSet, start: Instant, console: &Console) -> Result<()> {
        // Read again each time, since another search may share the file.
        if let Some(path) = &self.output
            && self.saved(path)? < best.points.len()
        {
            save_text(path, &common::json(&self.fields(best))?)?;
        }
        let points = best.points.iter().join(" ");
        if start.elapsed() > SILENCE {
            let unsaved = if self.output.is_none() {
                format!(": {points}")
            } else {
                String::new()
            };
            console.note(format!(
                "{} points ({}){unsaved}",
                best.points.len(),
                best.group
            ));
        }
        let text = || Ok(format!("{}{points}\n", self.report(best)));
        console.if_cut_off(console.choose(&self.fields(best), text)?, self.exit(best));
        Ok(())
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let (mut goal, start) = (Goal::new(self.t), Instant::now());
        goal.size = self.n;
        goal.seed = self.seed;
        if let Some(path) = &self.group {
            goal.group = Some(sidon::read_group(Input::open(path)?, self.t)?);
        }
        let has_no_end = self.n.is_none() && !console.has_timeout;
        let control = console.control.within(has_no_end.then_some(DEFAULT_TIME));
        let Findings {
            best,
            tried,
            exhausted,
            ..
        } = sidon::search(&goal, &control, |best| self.take_best(best, start, console))?;
        let witness = if best.points.is_empty() {
            control.check()?;
            None
        } else {
            Some(Set::new(self.t, best.points.clone())?.into())
        };
        let mut fields = self.fields(&best);
        fields["groups_tried"] = json!(tried);
        fields["exhausted"] = json!(exhausted);
        let ended: u64 = exhausted.iter().map(|kind| kind.groups).sum();
        console.note(format!(
            "groups tried: {tried}; listed classes searched to the end: {ended}"
        ));
        console.report(&fields, || {
            self.witness.text(self.report(&best), witness, console)
        })?;
        Ok(self.exit(&best))
    }
}
