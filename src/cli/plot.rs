//! Pictures as SVG. A legend stands below its chart, where it can hide nothing.

use itertools::Itertools;
use plotters::coord::Shift;
use plotters::coord::combinators::WithKeyPoints;
use plotters::coord::types::RangedCoordi32;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use sidon::{Bounds, Census, ClassCount, Error};

use crate::console::Result;
use crate::contest::Contest;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = std::result::Result<(), Box<dyn std::error::Error>>;

const FONT: &str = "sans-serif";
const WIDTH: u32 = 760;
const CHART_HEIGHT: u32 = 430;
const LEGEND_ROW: i32 = 24;
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(130, 130, 130),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(0, 0, 0),
];
/// A horizontal axis counts in these parts of a whole number, so that its ticks are exact.
const PARTS: i32 = 100;
/// As many letters fit a column of the legend.
const LONGEST_NAME: usize = 30;
const MOST_TICKS: usize = 20;

/// A chart above a legend of two columns.
fn svg(legend: &[(&str, RGBColor)], draw: impl FnOnce(&Area) -> Drawn) -> Result<String> {
    let mut text = String::new();
    let height = CHART_HEIGHT + LEGEND_ROW as u32 * legend.len().div_ceil(2) as u32 + 8;
    let area = SVGBackend::with_string(&mut text, (WIDTH, height)).into_drawing_area();
    let drawn = (|| -> Drawn {
        area.fill(&WHITE)?;
        let (chart, below) = area.split_vertically(CHART_HEIGHT);
        draw(&chart)?;
        for (&(name, colour), i) in legend.iter().zip(0..) {
            let (x, y) = (150 + 290 * (i % 2), LEGEND_ROW * (i / 2));
            below.draw(&Rectangle::new([(x, y), (x + 14, y + 14)], colour.filled()))?;
            below.draw(&Text::new(name, (x + 22, y + 1), (FONT, 16)))?;
        }
        Ok(area.present()?)
    })();
    drop(area);
    drawn
        .map_err(|error| Error::Invalid(format!("cannot draw the picture: {error}")))
        .map(|()| text)
}

/// An axis with room around these whole numbers, and ticks at whole numbers only.
fn whole_numbers(first: i32, last: i32) -> WithKeyPoints<RangedCoordi32> {
    let step = (first..=last)
        .count()
        .div_ceil(MOST_TICKS)
        .next_power_of_two() as i32;
    let ticks = (first..=last)
        .filter(|number| number % step == 0)
        .map(|number| number * PARTS);
    let room = PARTS * if last - first < 2 { 3 } else { 1 } * 3 / 5;
    (first * PARTS - room..last * PARTS + room).with_key_points(ticks.collect())
}

fn tick_label(place: &i32) -> String {
    (place / PARTS).to_string()
}

struct Curve {
    name: &'static str,
    colour: RGBColor,
    /// Earlier curves have larger dots, which stay visible around an equal value.
    radius: u32,
    points: Vec<(i32, f64)>,
}

pub(crate) fn bounds(rows: &[Bounds]) -> Result<String> {
    type Bound = fn(&Bounds) -> Option<u64>;
    let bounds: [(&str, Bound); 6] = [
        ("trivial upper bound", |row| Some(row.trivial)),
        ("Czerwinski-Pott upper bound", |row| row.johnson),
        ("published upper bound", |row| row.published_upper),
        ("upper bound of this project", |row| Some(row.upper)),
        ("largest published set", |row| row.published_lower),
        ("largest set of this project", |row| Some(row.lower)),
    ];
    let radii = if rows.len() > MOST_TICKS {
        [5, 4, 3, 2, 3, 2]
    } else {
        [11, 9, 7, 5, 4, 2]
    };
    let curves = itertools::izip!(bounds, COLOURS, radii).map(|((name, bound), colour, radius)| {
        let point = |row: &Bounds| {
            let root = 2f64.powf(f64::from(row.t) / 2.0);
            Some((row.t as i32 * PARTS, bound(row)? as f64 / root))
        };
        Curve {
            name,
            colour,
            radius,
            points: rows.iter().filter_map(point).collect(),
        }
    });
    let curves = curves
        .filter(|curve| !curve.points.is_empty())
        .collect_vec();
    let dimensions = rows.iter().map(|row| row.t as i32);
    let (first, last) = dimensions.minmax().into_option().unwrap_or_default();
    let heights = curves
        .iter()
        .flat_map(|curve| &curve.points)
        .map(|point| point.1);
    let (lowest, highest) = heights.minmax().into_option().unwrap_or((1.0, 1.0));
    svg(
        &curves
            .iter()
            .map(|curve| (curve.name, curve.colour))
            .collect_vec(),
        |area| {
            let mut chart = ChartBuilder::on(area)
                .caption("Bounds on the largest Sidon set in dimension t", (FONT, 22))
                .margin(14)
                .x_label_area_size(44)
                .y_label_area_size(70)
                .build_cartesian_2d(whole_numbers(first, last), lowest - 0.06..highest + 0.06)?;
            let mut mesh = chart.configure_mesh();
            mesh.x_desc("t")
                .y_desc("size / sqrt(2^t)")
                .x_label_formatter(&tick_label);
            mesh.y_label_formatter(&|height| format!("{height:.2}"));
            mesh.label_style((FONT, 16))
                .max_light_lines(0)
                .bold_line_style(BLACK.mix(0.08))
                .draw()?;
            for curve in &curves {
                chart.draw_series(LineSeries::new(
                    curve.points.clone(),
                    curve.colour.stroke_width(2),
                ))?;
            }
            for Curve {
                colour,
                radius,
                points,
                ..
            } in &curves
            {
                chart.draw_series(
                    points
                        .iter()
                        .map(|&point| Circle::new(point, *radius, colour.filled())),
                )?;
            }
            Ok(())
        },
    )
}

pub(crate) fn classes(census: &Census) -> Result<String> {
    type Count = fn(&ClassCount) -> usize;
    let all: (&str, RGBColor, Count) = (
        if census.complete == Some(true) {
            "all"
        } else {
            "listed"
        },
        COLOURS[2],
        |size| size.classes,
    );
    let maximal: (&str, RGBColor, Count) = ("maximal", COLOURS[1], |size| size.maximal);
    // A list of maximal classes does not show how many classes there are in all.
    let series = if census.scope.maximal_only {
        vec![maximal]
    } else {
        vec![all, maximal]
    };
    let sizes = census.sizes();
    let smallest = census.scope.min_size.clamp(census.t as usize + 1, 1 << 16);
    let (first, last) = sizes
        .iter()
        .map(|size| size.n)
        .minmax()
        .into_option()
        .unwrap_or((smallest, smallest));
    let most = sizes.iter().map(|size| size.classes).max().unwrap_or(1) as f64;
    svg(
        &series
            .iter()
            .map(|&(name, colour, _)| (name, colour))
            .collect_vec(),
        |area| {
            let mut area = area.margin(10, 0, 0, 0).titled(
                &format!("Affine classes of spanning Sidon sets, t = {}", census.t),
                (FONT, 22),
            )?;
            if let Some(shortfall) = census.shortfall() {
                area = area.titled(&shortfall, (FONT, 16))?;
            }
            let mut chart = ChartBuilder::on(&area)
                .margin(14)
                .x_label_area_size(44)
                .y_label_area_size(70)
                .build_cartesian_2d(
                    whole_numbers(first as i32, last as i32),
                    (0.5..f64::max(3.0 * most, 12.0)).log_scale(),
                )?;
            let mut mesh = chart.configure_mesh();
            mesh.x_desc("points")
                .y_desc("classes")
                .x_label_formatter(&tick_label);
            mesh.y_label_formatter(&|count| format!("{count:.0}"))
                .y_labels(6);
            mesh.label_style((FONT, 16))
                .disable_x_mesh()
                .max_light_lines(0)
                .bold_line_style(BLACK.mix(0.08))
                .draw()?;
            let width = 84 / series.len() as i32;
            let above = TextStyle::from((FONT, 12)).pos(Pos::new(HPos::Center, VPos::Bottom));
            for (&(_, colour, count), i) in series.iter().zip(0..) {
                for size in sizes.iter().filter(|size| count(size) > 0) {
                    let (left, top) = (size.n as i32 * PARTS - 42 + i * width, count(size) as f64);
                    chart.draw_series([Rectangle::new(
                        [(left, 0.5), (left + width, top)],
                        colour.filled(),
                    )])?;
                    chart.draw_series([Text::new(
                        count(size).to_string(),
                        (left + width / 2, top * 1.05),
                        &above,
                    )])?;
                }
            }
            Ok(())
        },
    )
}

/// For each solver, its k-th shortest time against k.
pub(crate) fn cactus(contest: &Contest) -> Result<String> {
    let colours = [2, 1, 4, 5, 3, 0].map(|place| COLOURS[place]);
    let solvers = || contest.solvers.iter().zip(colours.into_iter().cycle());
    let names = solvers().map(|(it, _)| it.solver.chars().take(LONGEST_NAME).collect());
    let names: Vec<String> = names.collect();
    let legend = names
        .iter()
        .zip(solvers())
        .map(|(name, it)| (&name[..], it.1));
    let (formulas, (bottom, top)) = (contest.solvers[0].results.len(), contest.span());
    // Plotters' own logarithmic axis drops the ticks at its ends.
    let height = |seconds: f64| (seconds.max(bottom).log10() * f64::from(PARTS)).round() as i32;
    let ticks = (height(bottom)..height(top) + PARTS)
        .step_by(PARTS as usize)
        .collect_vec();
    let decades = (ticks[0]..ticks[ticks.len() - 1]).with_key_points(ticks);
    svg(&legend.collect_vec(), |area| {
        let caption = format!(
            "Of {formulas} formulas, with {} s for each",
            contest.patience
        );
        let mut chart = ChartBuilder::on(area)
            .caption(caption, (FONT, 22))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(70)
            .build_cartesian_2d(whole_numbers(0, formulas as i32), decades)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("formulas solved")
            .y_desc("seconds")
            .x_label_formatter(&tick_label);
        mesh.y_label_formatter(&|height| 10f64.powi(height / PARTS).to_string());
        mesh.label_style((FONT, 16))
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .draw()?;
        for (solver, colour) in solvers() {
            let times = solver.times().into_iter().map(height);
            let points = (1..).map(|count| count * PARTS).zip(times);
            chart.draw_series(
                LineSeries::new(points, colour.filled().stroke_width(2)).point_size(3),
            )?;
        }
        Ok(())
    })
}
