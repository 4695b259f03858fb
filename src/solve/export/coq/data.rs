//! The data of a refutation by four layers, arranged as the checker in Coq takes it.

use std::collections::HashMap;

use itertools::Itertools;

use crate::code::algebra::subsets::free_sums;
use crate::engine::cover::sum_order::SumOrder;
use crate::solve::certificate_files::closed_census;
use crate::solve::driver;
use crate::solve::planner::reach;
use crate::solve::settings::{Engine, Settings, Split};
use crate::trusted::bounds::split_lp::Exclusion;
use crate::trusted::problem::argument::{Argument, Step};
use crate::trusted::problem::case::{Branch, CaseName};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::shape::Shape;
use crate::trusted::problem::split::{CaseSplit, Cut, Part};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::sums::{admissible, sidon_fault};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse, reject};
use crate::trusted::verify::Certificate;
use crate::trusted::verify::manifest::{CENSUS, ClosedCensus, ClosedClass, ReplayHints};

/// The dimensions that four layers serve.
const DIMENSIONS: std::ops::RangeInclusive<u32> = 4..=reach::FOUR_LAYERS;
/// A part has at most this many classes, and this many of them to search: about a minute's work.
const PART_CLASSES: usize = 100;
const PART_SEARCHES: usize = 8;
/// A point, or the number of a part, is written in this many bits.
pub(super) const NUMBER_BITS: usize = 10;
pub(super) const NUMBER_LIMIT: usize = 1 << NUMBER_BITS;

pub(super) struct Layers {
    pub(super) exclusions: Vec<Exclusion>,
    /// The census of F_2^(t-2), in parts that Coq checks apart.
    pub(super) parts: Vec<Vec<Class>>,
}

pub(super) struct Class {
    pub(super) points: Vec<Point>,
    pub(super) closure: Vec<(AffineMap, Place)>,
    /// The order in which to try the free sums. Empty if the class needs no search.
    pub(super) sum_order: Vec<Point>,
}

/// Where a class is listed.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) part: usize,
    pub(super) index: usize,
}

impl Layers {
    /// The certificate's own data if it refutes this size by four layers, and fresh data if not.
    pub(super) fn of(certificate: &Certificate, size: Size, control: &Control) -> Result<Self> {
        let Size { t, n } = size;
        if !DIMENSIONS.contains(&t) {
            refuse!(
                "--coq cannot refute {n} points in F_2^{t}: counting allows them, and four layers \
                 serve t from {} to {}",
                DIMENSIONS.start(),
                DIMENSIONS.end()
            );
        }
        let stored = certificate.manifest.argument.as_ref();
        if let Some((exclusions, shapes, flats)) = stored.and_then(by_four_layers) {
            let census = ClosedCensus::read(&certificate.files, CENSUS)?;
            let orders = hinted_orders(certificate, flats);
            return Self::arrange(t, exclusions, shapes, census, &orders, control);
        }
        let settings = Settings {
            engine: Engine::Cover,
            split: Split::FourLayers,
            ..Settings::default()
        };
        let derivation = driver::refutation(&Question::set(t, n), &settings, control)?;
        let Some((exclusions, shapes, _)) = by_four_layers(&derivation.argument) else {
            refuse!("--coq cannot refute {n} points in F_2^{t}: four layers do not apply");
        };
        Self::arrange(
            t,
            exclusions,
            shapes,
            closed_census(t - 2, driver::representatives(t - 2, 0, control)?, control)?,
            &Orders::new(),
            control,
        )
    }

    fn arrange(
        t: u32,
        exclusions: &[Exclusion],
        shapes: &[Shape],
        census: ClosedCensus,
        orders: &Orders,
        control: &Control,
    ) -> Result<Self> {
        require_writable(t - 2, exclusions, &census)?;
        let needs_search = |class: &ClosedClass| {
            !Part::new(class.points.clone())
                .shapes_among(t, shapes)
                .is_empty()
        };
        // Classes of one kind cost about the same, so dealing them out in turn evens the parts.
        let classes = census.classes.iter().map(|it| (needs_search(it), it));
        let classes = classes.sorted_by_key(|&(is_searched, it)| (is_searched, it.points.len()));
        let classes = classes.collect_vec();
        let searches = classes.iter().filter(|class| class.0).count();
        let count = classes.len().div_ceil(PART_CLASSES);
        let count = count.max(searches.div_ceil(PART_SEARCHES));
        let place = |turn: usize| Place {
            part: turn % count,
            index: turn / count,
        };
        let places: HashMap<&[Point], Place> = (classes.iter().enumerate())
            .map(|(turn, (_, class))| (&class.points[..], place(turn)))
            .collect();

        let mut parts = (0..count).map(|_| Vec::new()).collect_vec();
        for (turn, (is_searched, ClosedClass { points, closure })) in classes.iter().enumerate() {
            control.check()?;
            let extensions = admissible(t - 2, points);
            // An image that is not listed gets any place, and Coq rejects its map.
            let with_place = |(x, map): (Point, &AffineMap)| {
                let image = map.image(&[points, &[x][..]].concat());
                let place = places.get(&image[..]).copied().unwrap_or_default();
                (map.clone(), place)
            };
            let order = is_searched.then(|| {
                let free = free_sums(t - 2, points);
                let is_order = |hint: &&Vec<Point>| hint.iter().copied().sorted().eq(free.iter());
                let hint = orders.get(&points[..]).filter(is_order).cloned();
                hint.unwrap_or_else(|| SumOrder::new(&free).collect())
            });
            parts[place(turn).part].push(Class {
                points: points.clone(),
                closure: extensions.iter().zip(closure).map(with_place).collect(),
                sum_order: order.unwrap_or_default(),
            });
        }
        let exclusions = exclusions.to_vec();
        Ok(Self { exclusions, parts })
    }
}

/// The exclusions, the open shapes and the flats of an argument whose last step is four layers.
fn by_four_layers(argument: &Argument) -> Option<(&[Exclusion], &[Shape], &[Part])> {
    match &argument.last().step {
        Step::Split(CaseSplit {
            cut: Cut::FourLayers { shapes },
            parts,
        }) => Some((argument.floors.exclusions(), shapes, parts)),
        _ => None,
    }
}

/// For each flat, the order in which to try its free sums.
type Orders<'a> = HashMap<&'a [Point], Vec<Point>>;

/// The certificate's own orders, unchecked. If they cannot be read, verifying it will say so.
fn hinted_orders<'a>(certificate: &Certificate, flats: &'a [Part]) -> Orders<'a> {
    let mut hints = ReplayHints::read(&certificate.files).unwrap_or_default();
    let of_flat = |(class, flat): (usize, &'a Part)| {
        let name = CaseName::Flat(Branch {
            class,
            avoided: 0,
            pair: None,
        });
        Some((&flat.points[..], hints.orders.remove(&name.to_string())?))
    };
    flats.iter().enumerate().filter_map(of_flat).collect()
}

/// Files can hold anything. Whether the data proves the claim is for Coq to say, but its numbers
/// must be in range.
fn require_writable(d: u32, exclusions: &[Exclusion], census: &ClosedCensus) -> Result<()> {
    for (exclusion, number) in exclusions.iter().zip(1..) {
        let Exclusion {
            of, multipliers, ..
        } = exclusion;
        if !of.is_within_limits() || !multipliers.iter().all(|(choice, _)| of.allows(choice)) {
            reject!("split LP: exclusion {number} is past the limits of the lemma");
        }
    }
    if census.classes.len() > NUMBER_LIMIT * PART_SEARCHES {
        reject!("census: it has too many classes to write for Coq");
    }
    for (ClosedClass { points, closure }, number) in census.classes.iter().zip(1..) {
        if let Some(fault) = sidon_fault(d, points) {
            reject!("census: class {number}: {fault}");
        }
        if let Some(fault) = closure.iter().find_map(|map| map.fault(d)) {
            reject!("census: class {number}: a closure map {fault}");
        }
    }
    Ok(())
}
