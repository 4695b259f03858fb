//! Plans of earlier format versions. The file stays as it is, and so do the names of its cases.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Value, json};

use super::job::Job;
use crate::trusted::bounds::{split_lp, trivial};
use crate::trusted::problem::argument::Route;
use crate::trusted::problem::shape::shapes;
use crate::trusted::space::Point;
use crate::trusted::support::error::{Result, refuse};

const LONGEST: usize = 12 << 20;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FourLayersOfVersion1 {
    flats: Vec<Vec<Point>>,
}

/// Version 1 takes its floors from lemmas 5 and 6. Its four layers list no shapes, and mean all.
pub(super) fn from_version_1(job: &str) -> Result<Job> {
    // The tree takes forty times the room of the text. No plan of that version was near this long.
    if job.len() > LONGEST {
        refuse!(
            "it is past the limit of {} MB for a plan of version 1",
            LONGEST >> 20
        );
    }
    let mut stored: Value = serde_json::from_str(job)?;
    if let Some(route) = stored.pointer_mut("/plan/argument/route/four_layers") {
        let FourLayersOfVersion1 { flats } = serde_json::from_value(route.take())?;
        let flats = flats.iter().map(|points| json!({ "points": points }));
        *route = json!({"shapes": [], "flats": flats.collect_vec()});
    }
    let mut job: Job = serde_json::from_value(stored)?;
    job.plan.question.validate()?;
    let size = job.plan.argument.size(&job.plan.question);
    let argument = &mut job.plan.argument;
    argument.is_version_1 = true;
    if let (Route::FourLayers { shapes: all, flats }, Some(size)) = (&mut argument.route, size) {
        // Larger sizes are refused by the argument's check, and must cost nothing before it.
        let n = size.n.min(trivial(split_lp::LAST_DIMENSION)) as usize;
        let sizes = flats.iter().map(|flat| flat.points.len().min(n)).unique();
        *all = sizes.flat_map(|flat_size| shapes(n, flat_size)).collect();
    }
    Ok(job)
}
