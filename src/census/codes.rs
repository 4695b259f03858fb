//! Codes under permutations of their coordinates: equivalence and automorphisms.
//!
//! A permutation sends one code onto another exactly when a linear map sends each parity-check
//! column to that of the new coordinate. So a code is the set of its columns and 0, with 0 marked
//! and each column coloured by how often it occurs. Without the mark, a map could move 0.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;

use super::canonical::Canonical;
use super::comparison::{Comparison, differing};
use crate::code::Code;
use crate::code::matrix::check_matrix_size;
use crate::trusted::space::Point;
use crate::trusted::space::affine::{AffineMap, affine_basis, frame_coordinates};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// A checked way from one code onto another, or onto itself.
pub(super) struct Isometry {
    /// Where each coordinate goes.
    pub(super) permutation: Vec<usize>,
    /// The linear map that does the same to the parity-check columns.
    pub(super) map: AffineMap,
}

impl Isometry {
    fn checked(self, [from, to]: [&Code; 2]) -> Result<Self> {
        let Self { permutation, map } = &self;
        let moves_columns = from
            .columns()
            .iter()
            .zip(permutation)
            .all(|(&x, &i)| map.apply(x) == to.columns()[i]);
        let is_bijection = permutation.iter().copied().sorted().eq(0..to.length());
        let is_linear = map.shift == 0 && map.fault(from.checks().max(1)).is_none();
        require!(
            moves_columns && is_bijection && is_linear,
            "the permutation found misses the code"
        );
        Ok(self)
    }
}

/// A code as a coloured set.
struct Columns<'a> {
    code: &'a Code,
    /// The coordinates that have each column. 0 is always listed.
    coordinates: BTreeMap<Point, Vec<usize>>,
    canonical: Canonical,
}

impl<'a> Columns<'a> {
    fn of(code: &'a Code, control: &Control) -> Result<Self> {
        let mut coordinates = BTreeMap::from([(0, Vec::new())]);
        code.columns()
            .iter()
            .enumerate()
            .for_each(|(i, &x)| coordinates.entry(x).or_default().push(i));
        let (points, colours): (Vec<Point>, Vec<_>) = coordinates
            .iter()
            .map(|(&x, places)| (x, (x != 0, places.len())))
            .unzip();
        Ok(Self {
            code,
            canonical: Canonical::of_coloured(&points, &colours, control)?,
            coordinates,
        })
    }

    /// The columns in canonical coordinates and order, which are equal exactly for equivalent
    /// codes.
    fn form(&self) -> String {
        let order = &self.canonical.order;
        let columns = frame_coordinates(order).0.into_iter().zip(order);
        columns
            .flat_map(|(column, x)| std::iter::repeat_n(column, self.coordinates[x].len()))
            .join(" ")
    }

    /// Equal columns can be permuted at will, whatever the linear maps do.
    fn group_order(&self) -> BigUint {
        let factors = self
            .coordinates
            .values()
            .flat_map(|places| 2..=places.len())
            .map(BigUint::from);
        self.canonical.group_order() * factors.tree_reduce(|a, b| a * b).unwrap_or(1u8.into())
    }

    /// The isometry of the linear map that sends the distinct columns to these of `other`.
    fn sending(&self, points: &[Point], other: &Self, images: &[Point]) -> Result<Isometry> {
        let t = self.code.checks().max(1);
        let map = AffineMap::between(&affine_basis(t, points), &affine_basis(t, images));
        let mut permutation = vec![0; self.code.length()];
        for (x, y) in points.iter().zip(images) {
            self.coordinates[x]
                .iter()
                .zip(&other.coordinates[y])
                .for_each(|(&i, &j)| permutation[i] = j);
        }
        Isometry { permutation, map }.checked([self.code, other.code])
    }

    /// A swap and a cycle of each group of equal columns, which generate all its permutations.
    fn shuffles(&self) -> impl Iterator<Item = Result<Isometry>> {
        let cycles = self
            .coordinates
            .values()
            .filter(|places| places.len() > 1)
            .flat_map(|places| [&places[..2], places]);
        cycles.dedup().map(|cycle| {
            let mut permutation = (0..self.code.length()).collect_vec();
            cycle
                .iter()
                .circular_tuple_windows()
                .for_each(|(&i, &j)| permutation[i] = j);
            Isometry {
                permutation,
                map: AffineMap::identity(self.code.checks().max(1)),
            }
            .checked([self.code; 2])
        })
    }
}

/// The order of a code's automorphism group, and its generators.
pub(super) fn automorphisms(code: &Code, control: &Control) -> Result<(BigUint, Vec<Isometry>)> {
    let columns = Columns::of(code, control)?;
    let repeated = columns
        .coordinates
        .values()
        .filter(|places| places.len() > 1)
        .count();
    check_matrix_size(2 * repeated as u64, code.length() as u64)
        .map_err(|error| error.at("the list of generators"))?;
    let points = columns.coordinates.keys().copied().collect_vec();
    let linear = columns.canonical.generators.iter().map(|images| {
        columns.sending(
            &points,
            &columns,
            &images.iter().map(|&i| points[i]).collect_vec(),
        )
    });
    let generators = linear
        .chain(columns.shuffles())
        .map(|generator| control.check().and(generator));
    Ok((columns.group_order(), generators.try_collect()?))
}

/// The code's canonical parity-check columns and 0, ascending, with the order of its group. They are
/// the image of its own under a checked linear map.
pub(super) fn form(code: &Code, control: &Control) -> Result<(Vec<Point>, BigUint)> {
    let (columns, t) = (Columns::of(code, control)?, code.checks().max(1));
    let map = columns.canonical.map(t);
    require!(
        map.shift == 0 && map.fault(t).is_none(),
        "the map onto the canonical form is no linear bijection"
    );
    Ok((
        map.image(&[code.columns(), &[0]].concat()),
        columns.group_order(),
    ))
}

pub(super) fn compare(codes: [&Code; 2], control: &Control) -> Result<Comparison<Isometry>> {
    let lightest = |code: &Code| {
        code.weights(3)
            .iter()
            .map(|(weight, count)| format!("{count} of weight {weight}"))
            .join(", ")
    };
    let quick = differing("length", codes.map(|code| code.length().to_string()))
        .or_else(|| differing("dimension", codes.map(|code| code.dimension().to_string())))
        .or_else(|| differing("words of low weight", codes.map(lightest)));
    if let Some(difference) = quick {
        return Ok(difference);
    }
    let both @ [first, second] = [
        &Columns::of(codes[0], control)?,
        &Columns::of(codes[1], control)?,
    ];
    let exact = differing(
        "number of automorphisms",
        both.map(|columns| columns.group_order().to_string()),
    )
    .or_else(|| differing("canonical form", both.map(Columns::form)));
    match exact {
        Some(difference) => Ok(difference),
        None => first
            .sending(&first.canonical.order, second, &second.canonical.order)
            .map(Comparison::Map),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::Rng;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::trusted::testing::seeded;

    fn words(code: &Code) -> BTreeSet<u32> {
        let syndrome = |word: u32| {
            (0..code.length())
                .filter(|i| word >> i & 1 == 1)
                .fold(0, |sum, i| sum ^ code.columns()[i])
        };
        (0..1 << code.length())
            .filter(|&word| syndrome(word) == 0)
            .collect()
    }

    fn permuted(words: &BTreeSet<u32>, permutation: &[usize]) -> BTreeSet<u32> {
        words
            .iter()
            .map(|word| {
                permutation
                    .iter()
                    .enumerate()
                    .map(|(i, j)| (word >> i & 1) << j)
                    .sum()
            })
            .collect()
    }

    fn generated(n: usize, generators: &[Isometry]) -> usize {
        let (mut group, mut pending) = (BTreeSet::new(), vec![(0..n).collect_vec()]);
        while let Some(element) = pending.pop() {
            if group.insert(element.clone()) {
                pending.extend(
                    generators
                        .iter()
                        .map(|it| element.iter().map(|&i| it.permutation[i]).collect()),
                );
            }
        }
        group.len()
    }

    #[test]
    fn verdicts_and_groups_match_a_trial_of_all_permutations() {
        let (mut rng, control) = (seeded(11), &Control::default());
        let mut verdicts = [0; 2];
        for round in 0..600 {
            let (n, t) = (rng.random_range(1..=6), rng.random_range(0..=4));
            let mut columns = || (0..n).map(|_| rng.random_range(0..1 << t)).collect_vec();
            let (first, mut second) = (columns(), columns());
            if round % 3 == 0 {
                second = first.clone();
                second.shuffle(&mut rng);
            }
            let codes = [&Code::of_columns(first), &Code::of_columns(second)];
            let [ours, theirs] = codes.map(words);
            let images = (0..n)
                .permutations(n)
                .map(|permutation| permuted(&ours, &permutation))
                .collect_vec();
            match compare(codes, control).unwrap() {
                Comparison::Map(found) => assert_eq!(permuted(&ours, &found.permutation), theirs),
                Comparison::Differs(_) => assert!(!images.contains(&theirs), "{codes:?}"),
            }
            verdicts[usize::from(images.contains(&theirs))] += 1;
            let forms = codes.map(|code| form(code, control).unwrap());
            assert_eq!(forms[0] == forms[1], images.contains(&theirs));
            let (order, generators) = automorphisms(codes[0], control).unwrap();
            assert_eq!(
                order,
                images.iter().filter(|&image| *image == ours).count().into()
            );
            assert!(
                generators
                    .iter()
                    .all(|it| permuted(&ours, &it.permutation) == ours)
            );
            assert_eq!(order, generated(n, &generators).into());
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }
}
