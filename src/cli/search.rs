//! `sidon search`

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use itertools::Itertools;
use serde_json::{Value, json};

use super::answer::{paragraph, standing};
use super::args::WitnessArgs;
use super::console::{self, Console, Exit};
use crate::bounds;
use crate::error::{Result, refuse};
use crate::formats::{self, Content, Hints};
use crate::hunt::{Find, Goal, Outcome, hunt};
use crate::{files, limits};

const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// The first moments bring a flood of small sets, which are saved but not announced.
const SILENCE: Duration = Duration::from_millis(300);
/// Past this dimension the hunt falls far behind the algebraic families.
const LAST_FRUITFUL: u32 = 16;

/// Hunt for large sets with prescribed symmetry
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon search -t 12 -n 66 -o best.json\n\nWith neither -n nor --timeout it runs for 10 seconds."
)]
pub(super) struct Args {
    /// The dimension of the space F_2^T
    #[arg(short)]
    t: u32,
    /// Stop at a set of at least this many points
    #[arg(short)]
    n: Option<usize>,
    /// The same seed repeats the hunt, on one thread
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Hunt only under the group that these affine maps generate
    #[arg(long, value_name = "FILE")]
    group: Option<PathBuf>,
    /// Save each new best set here at once, as JSON, unless the file has one as large
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    witness: WitnessArgs,
}

impl Args {
    fn fields(
        &self,
        Find {
            points,
            generators,
            group,
        }: &Find,
    ) -> Value {
        let (t, n, group) = (
            self.t,
            points.len(),
            json!({"name": group, "generators": generators}),
        );
        json!({"t": t, "n": n, "witness": points, "group": group, "seed": self.seed, "standing": standing(t, n)})
    }

    fn report(&self, best: &Find) -> String {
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

    /// The size of the set that an earlier hunt saved.
    fn saved(&self, path: &Path) -> Result<usize> {
        if std::fs::metadata(path).map_or(true, |metadata| metadata.len() == 0) {
            return Ok(0);
        }
        match formats::read(path, &Hints::default()).map(|reading| reading.content) {
            Ok(Content::Set { t, points }) if t == self.t => Ok(points.len()),
            _ => refuse!(
                "{} is no saved set for t = {}, and is not overwritten",
                path.display(),
                self.t
            ),
        }
    }

    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let (t, start) = (limits::set_dimension(self.t.into())?, Instant::now());
        if let Some(reason) = self.n.and_then(|n| bounds::exclusion(t, n as u64)) {
            refuse!("no set is that large: {reason}");
        }
        let group = self
            .group
            .as_ref()
            .map(|path| formats::group::read(t, path))
            .transpose()?;
        let control = console
            .control
            .within((self.n.is_none() && !console.has_timeout).then_some(DEFAULT_TIME));
        let exit = |best: &Find| Exit::finished(best.points.len() >= self.n.unwrap_or(0));
        let on_best = |best: &Find| {
            // Read again each time, since another hunt may share the file.
            if let Some(path) = &self.output
                && self.saved(path)? < best.points.len()
            {
                files::write_bytes(path, console::json(&self.fields(best))?)?;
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
            console.if_cut_off(
                console.choose(&self.fields(best), || {
                    Ok(format!("{}{points}\n", self.report(best)))
                })?,
                exit(best),
            );
            Ok(())
        };
        let size = Some(self.n.unwrap_or(bounds::best(t) as usize));
        let Outcome {
            best,
            tried,
            exhausted,
        } = hunt(
            &Goal {
                t,
                size,
                seed: self.seed,
                group: group.as_deref(),
                heats: None,
            },
            &control,
            &on_best,
        )?;
        if best.points.is_empty() {
            control.check()?;
        }
        let mut fields = self.fields(&best);
        fields["groups_tried"] = json!(tried);
        let entries = exhausted.iter().map(
            |((_, name), (groups, largest))| json!({"name": name, "groups": groups, "largest": largest}),
        );
        fields["exhausted"] = entries.collect();
        console.note(format!(
            "groups tried: {tried}; listed classes searched to the end: {}",
            exhausted.values().map(|entry| entry.0).sum::<u64>()
        ));
        let witness = Some(Content::Set {
            t,
            points: best.points.clone(),
        })
        .filter(|_| !best.points.is_empty());
        console
            .report(&fields, || {
                self.witness.text(self.report(&best), witness, console)
            })
            .map(|_| exit(&best))
    }
}
