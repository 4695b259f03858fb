//! Pictures as SVG.

use std::ops::RangeInclusive;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::census_file::Census;
use crate::bounds::{self, literature};
use crate::error::{Error, Result};

type Drawn = std::result::Result<(), Box<dyn std::error::Error>>;

const FONT: &str = "sans-serif";
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 4] =
    [RGBColor(130, 130, 130), RGBColor(213, 94, 0), RGBColor(0, 114, 178), RGBColor(0, 158, 115)];

fn svg(draw: impl FnOnce(&DrawingArea<SVGBackend, Shift>) -> Drawn) -> Result<String> {
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, (760, 440)).into_drawing_area();
    let drawn =
        area.fill(&WHITE).map_err(Into::into).and_then(|()| draw(&area)).and_then(|()| Ok(area.present()?));
    drop(area);
    drawn.map_err(|error| Error::Invalid(format!("cannot draw the picture: {error}"))).map(|()| text)
}

pub(crate) fn bounds(dimensions: RangeInclusive<u32>) -> Result<String> {
    type Bound = fn(u32) -> Option<u64>;
    let curves: [(&str, Bound); 4] = [
        ("trivial upper bound", |t| Some(bounds::trivial(t))),
        ("Czerwinski-Pott upper bound", bounds::johnson::bound),
        ("published upper bound", |t| literature::published(t).map(|known| known.upper)),
        ("largest published set", |t| literature::published(t).map(|known| known.lower)),
    ];
    svg(|area| {
        let (first, last) = (f64::from(*dimensions.start()), f64::from(*dimensions.end()));
        let mut chart = ChartBuilder::on(area)
            .caption("Bounds on the largest Sidon set in dimension t", (FONT, 22))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(60)
            .build_cartesian_2d(first - 0.4..last + 0.4, 0.7..1.55)?;
        let whole = |t: &f64| if t.fract() == 0.0 { t.to_string() } else { String::new() };
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("t").y_desc("size / sqrt(2^t)").x_labels(18).x_label_formatter(&whole);
        mesh.label_style((FONT, 16)).max_light_lines(0).bold_line_style(BLACK.mix(0.08)).draw()?;
        for ((name, bound), colour) in curves.into_iter().zip(COLOURS) {
            let point = |t| Some((f64::from(t), bound(t)? as f64 / 2f64.powf(f64::from(t) / 2.0)));
            let line = LineSeries::new(dimensions.clone().filter_map(point), colour.filled().stroke_width(2))
                .point_size(3);
            chart
                .draw_series(line)?
                .label(name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(3)));
        }
        let mut legend = chart.configure_series_labels();
        Ok(legend
            .position(SeriesLabelPosition::LowerLeft)
            .label_font((FONT, 16))
            .background_style(WHITE)
            .draw()?)
    })
}

pub(crate) fn classes(census: &Census) -> Result<String> {
    let sizes = census.sizes();
    let (first, last) =
        sizes.first().zip(sizes.last()).map_or((0.0, 1.0), |(first, last)| (first[0] as f64, last[0] as f64));
    let most = sizes.iter().map(|size| size[1]).max().unwrap_or(1) as f64;
    svg(|area| {
        let mut chart = ChartBuilder::on(area)
            .caption(format!("Affine classes of spanning Sidon sets, t = {}", census.t), (FONT, 22))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(70)
            .build_cartesian_2d(first - 0.6..last + 0.6, (0.5..4.0 * most).log_scale())?;
        let whole = |x: &f64| if x.fract() == 0.0 { x.to_string() } else { String::new() };
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("points")
            .y_desc("classes")
            .x_labels(18)
            .x_label_formatter(&whole)
            .y_label_formatter(&whole);
        mesh.label_style((FONT, 16))
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .draw()?;
        for (column, name, colour, left) in [(1, "all", COLOURS[2], -0.42), (2, "maximal", COLOURS[1], 0.0)] {
            let bars = sizes
                .iter()
                .filter(|size| size[column] > 0)
                .map(|size| (size[0] as f64 + left, size[column] as f64));
            chart
                .draw_series(
                    bars.map(|(x, count)| Rectangle::new([(x, 0.5), (x + 0.42, count)], colour.filled())),
                )?
                .label(name)
                .legend(move |(x, y)| Rectangle::new([(x, y - 6), (x + 14, y + 6)], colour.filled()));
        }
        let mut legend = chart.configure_series_labels();
        Ok(legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 16))
            .background_style(WHITE)
            .draw()?)
    })
}
