//! Users' lists of sets, codes and functions: all about each, and their classes.

use std::collections::HashMap;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::automorphisms::{Automorphisms, symmetries};
use super::key::CanonicalForm;
use crate::code::content::{Content, Meaning, Set};
use crate::code::properties::{Report, check};
use crate::code::spectra::Spectra;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// What [`check_each`] finds beyond each report. The default is nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extras {
    /// The weight distribution, as in [`check`].
    pub weights: bool,
    /// The group, as in [`symmetries`].
    pub symmetries: bool,
    /// The canonical form with its key.
    pub canonical: bool,
    /// The Walsh spectrum and the like.
    pub spectra: bool,
}

/// All that was asked about one object. It serialises to the fields of `sidon check --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Checked {
    /// What [`check`] gives.
    #[serde(flatten)]
    pub report: Report,
    /// Its group.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<Automorphisms>,
    /// Its canonical form.
    #[serde(flatten)]
    pub canonical: Option<CanonicalForm>,
    /// Those of its set. A code of distance under 3 has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spectra: Option<Spectra>,
}

/// The objects of a list that are equivalent to each other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ListClass {
    /// Their places in the list, from 0 and ascending.
    pub members: Vec<usize>,
    /// The form of each of them.
    #[serde(flatten)]
    pub canonical: CanonicalForm,
}

/// The job's result for each item, from all threads. An error names its item.
fn for_each<T: Sync, R: Send>(
    items: &[T],
    control: &Control,
    job: impl Fn(&T, &Control) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    if let [item] = items {
        return Ok(vec![job(item, control)?]);
    }
    let (progress, quiet) = (
        control.progress("items", items.len()),
        control.with_listener(|_| ()),
    );
    let result = |(place, item): (usize, &T)| {
        control.check()?;
        let name = || format!("item {} of {}", place + 1, items.len());
        job(item, &quiet)
            .map_err(|error| error.at(name()))
            .inspect(|_| progress.step())
    };
    items
        .par_iter()
        .enumerate()
        .with_max_len(16)
        .map(result)
        .collect()
}

/// Tells all about each object, which comes with what it stands for. Only [`Meaning::Sbox`] makes a
/// difference there: the set must then be a graph, and its spectra are a function's.
///
/// ```
/// use sidon::{Control, Extras, Meaning, Sbox, Set};
///
/// let cube = Set::from(Sbox::new(vec![0, 1, 3, 4, 5, 6, 7, 2])?).into();
/// let mut extras = Extras::default();
/// extras.spectra = true;
/// let checked = sidon::check_each(&[(&cube, Meaning::Sbox)], extras, &Control::default())?;
/// assert_eq!(checked[0].spectra.as_ref().unwrap().differential_uniformity, Some(2));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_each(
    objects: &[(&Content, Meaning)],
    extras: Extras,
    control: &Control,
) -> Result<Vec<Checked>> {
    for_each(objects, control, |&(content, holds), control| {
        let set = extras.spectra.then(|| content.to_set().ok()).flatten();
        let graph = set.as_ref().filter(|_| holds == Meaning::Sbox);
        let table = match graph.map(Set::table) {
            Some(None) => refuse!("the set is no graph of a function"),
            table => table.flatten(),
        };
        let group = extras.symmetries.then(|| symmetries(content, control));
        Ok(Checked {
            group: group.transpose()?,
            report: check(content, extras.weights, control)?,
            canonical: extras
                .canonical
                .then(|| CanonicalForm::of(content, control))
                .transpose()?,
            spectra: set
                .map(|set| Spectra::of(&set, table, control))
                .transpose()?,
        })
    })
}

/// Sorts sets into classes under affine maps, and codes under permutations of coordinates. For the
/// graphs of functions that is CCZ-equivalence. No class has both a set and a code.
///
/// The classes come in the order of their first members.
///
/// ```
/// let set = |points: &[u32]| sidon::Set::new(4, points.to_vec()).map(sidon::Content::from);
/// let sets = [set(&[0, 1, 2, 4, 8, 15])?, set(&[0, 1, 2, 4, 8, 7])?, set(&[0, 1, 3, 5, 9, 14])?];
/// let classes = sidon::classify_list(&sets, &sidon::Control::default())?;
/// assert_eq!([&classes[0].members[..], &classes[1].members], [&[0, 2][..], &[1]]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn classify_list(objects: &[Content], control: &Control) -> Result<Vec<ListClass>> {
    if !objects.iter().map(std::mem::discriminant).all_equal() {
        control.note("the list has both sets and codes, and no class has both");
    }
    let mut members = HashMap::<CanonicalForm, Vec<usize>>::new();
    for (place, form) in for_each(objects, control, CanonicalForm::of)?
        .into_iter()
        .enumerate()
    {
        members.entry(form).or_default().push(place);
    }
    let classes = members
        .into_iter()
        .map(|(canonical, members)| ListClass { members, canonical });
    Ok(classes.sorted_by_key(|class| class.members[0]).collect())
}
