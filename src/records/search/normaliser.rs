//! Further generators: maps H with H G = G' H for each generator G and some G' in the group.
//! The Frobenius maps are those with G' = G^2.

use rand::Rng;
use rand::seq::IteratorRandom;

use super::cyclic::gcd;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;

/// The columns and shift of each H G + z G' H, then those of H, then z. The equations are linear in
/// these.
type Equation = Vec<Point>;

fn add(row: &mut Equation, other: &Equation) {
    row.iter_mut()
        .zip(other)
        .for_each(|(ours, theirs)| *ours ^= theirs);
}

/// A basis of the solutions of H G = G' H, each as columns, shift and z; true ones have z = 1.
fn intertwiners(t: usize, from: &[AffineMap], to: &[AffineMap]) -> Vec<Equation> {
    let mut pivots: Vec<(usize, Point, Equation)> = Vec::new();
    let mut solutions = Vec::new();
    for (place, bit) in itertools::iproduct!(0..=t, 0..t).chain([(t + 1, 0)]) {
        let mut unknowns = vec![0; t + 2];
        unknowns[place] = 1 << bit;
        let (map, mut row) = (
            AffineMap {
                columns: unknowns[..t].to_vec(),
                shift: unknowns[t],
            },
            Equation::new(),
        );
        for (from, to) in from.iter().zip(to) {
            row.extend((0..t).map(|i| map.linear(from.columns[i]) ^ to.linear(map.columns[i])));
            row.push(map.apply(from.shift) ^ to.linear(map.shift) ^ (unknowns[t + 1] * to.shift));
        }
        let equations = row.len();
        row.extend(unknowns);
        for (word, mask, pivot) in &pivots {
            if row[*word] & mask != 0 {
                add(&mut row, pivot);
            }
        }
        match row[..equations].iter().position(|&word| word != 0) {
            Some(word) => pivots.push((word, 1 << row[word].ilog2(), row)),
            None => solutions.push(row.split_off(equations)),
        }
    }
    solutions
}

/// An element of the group that conjugation might send generator i to.
fn image(generators: &[AffineMap], i: usize, rng: &mut impl Rng) -> AffineMap {
    let (map, order) = (&generators[i], generators[i].order());
    let units = (1..=order).filter(|&k| gcd(k, order) == 1);
    // Doubling the odd part's exponents always keeps a map's blocks; other multipliers seldom do.
    let odd = order >> order.trailing_zeros();
    let frobenius = units
        .clone()
        .find(|k| k % odd == 2 % odd)
        .filter(|_| i == 0 && rng.random_bool(0.5));
    let power = map.power(frobenius.or_else(|| units.choose(rng)).unwrap_or(1));
    let other = &generators[rng.random_range(0..generators.len())];
    let product = power.after(&other.power(rng.random_range(0..4)));
    if other != map && product.order() == order {
        product
    } else {
        power
    }
}

/// A random map of order 2 to `largest` that normalises the group, if a few draws find one.
pub(super) fn random(
    generators: &[AffineMap],
    largest: u64,
    rng: &mut impl Rng,
) -> Option<AffineMap> {
    let t = generators.first()?.columns.len();
    let images: Vec<_> = (0..generators.len())
        .map(|i| image(generators, i, rng))
        .collect();
    let basis = intertwiners(t, generators, &images);
    let draws = std::iter::repeat_with(|| {
        let mut sum = vec![0; t + 2];
        basis
            .iter()
            .filter(|_| rng.random())
            .for_each(|row| add(&mut sum, row));
        (sum[t + 1] == 1).then(|| AffineMap {
            columns: sum[..t].to_vec(),
            shift: sum[t],
        })
    });
    let other = draws
        .take(64)
        .flatten()
        .find(|other| other.fault(t as u32).is_none())?;
    let full = other.order();
    let kept = (2..=largest)
        .filter(|&part| full.is_multiple_of(part))
        .choose(rng)?;
    Some(other.power(full / kept))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::testing::{random_map, seeded};

    #[test]
    fn second_generators_normalise_the_first() {
        let mut rng = seeded(8);
        let mut proper = 0;
        for _ in 0..200 {
            let map = random_map(&mut rng, 6);
            if let Some(other) = random(std::slice::from_ref(&map), 12, &mut rng) {
                let conjugate = other.after(&map).after(&other.inverse());
                assert!((1..=map.order()).any(|k| map.power(k) == conjugate));
                proper += usize::from(conjugate != map);
            }
        }
        assert!(proper > 20);
    }
}
