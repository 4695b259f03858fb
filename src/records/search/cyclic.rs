//! The cyclic groups of affine maps, one for each conjugacy class.
//!
//! A linear map is conjugate to a sum of blocks, each multiplying by x modulo a power of an
//! irreducible polynomial. A map with no fixed point also adds 1 in one block of x + 1.

use itertools::Itertools;

use crate::code::algebra::field::{Field, Polynomial, polynomial_product};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;

/// The lists for large t are cut here.
const MOST_PER_ORDER: usize = 20_000;

/// The block whose eigenvalues are the conjugates of z^exponent, for a root of unity z.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Block {
    exponent: u64,
    power: u32,
}

/// The roots of unity of an odd order, as exponents.
struct Roots {
    order: u64,
}

impl Roots {
    fn conjugates(&self, exponent: u64) -> impl Iterator<Item = u64> {
        let order = self.order;
        std::iter::successors(Some(exponent), move |e| {
            Some(2 * e % order).filter(|&next| next != exponent)
        })
    }

    fn degree(&self, exponent: u64) -> u32 {
        self.conjugates(exponent).count() as u32
    }

    fn least_conjugate(&self, exponent: u64) -> u64 {
        self.conjugates(exponent % self.order).min().unwrap_or(0)
    }

    fn polynomial(&self, exponent: u64) -> Polynomial {
        let (field, common) = (Field::new(self.degree(exponent)), gcd(exponent, self.order));
        field.minimal_polynomial(
            field.power(field.root_of_unity(self.order / common), exponent / common),
        )
    }
}

pub(super) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Every ascending list of blocks that fills `room` dimensions.
fn fill(kinds: &[(Block, u32)], room: u32, chosen: &mut Vec<Block>, lists: &mut Vec<Vec<Block>>) {
    if room == 0 {
        lists.push(chosen.clone());
    }
    // The blocks of x + 1 come last, as they fill any room: no branch is a dead end.
    for (i, &(block, size)) in kinds.iter().enumerate() {
        if size <= room && lists.len() < MOST_PER_ORDER {
            chosen.push(block);
            fill(&kinds[i..], room - size, chosen, lists);
            chosen.pop();
        }
    }
}

/// The sum of the blocks, adding 1 in the block at `shifted`.
fn assemble(blocks: &[(Polynomial, u32)], shifted: Option<usize>) -> AffineMap {
    let mut map = AffineMap {
        columns: Vec::new(),
        shift: 0,
    };
    for (place, &(factor, power)) in blocks.iter().enumerate() {
        let modulus = (0..power).fold(1, |product, _| polynomial_product(product, factor));
        let (start, degree) = (map.dimension(), modulus.ilog2());
        map.columns.extend((1..degree).map(|i| 1 << (start + i)));
        map.columns
            .push(((modulus ^ 1 << degree) as Point) << start);
        map.shift |= Point::from(shifted == Some(place)) << start;
    }
    map
}

/// A generator for each class of cyclic groups of this order on F_2^t.
pub(super) fn generators(t: u32, order: u64) -> Vec<AffineMap> {
    let even_part = 1 << order.trailing_zeros();
    let roots = Roots {
        order: order / u64::from(even_part),
    };
    let fits =
        |&e: &u64| roots.conjugates(e).nth(t as usize).is_none() && roots.least_conjugate(e) == e;
    let exponents = (0..roots.order).rev().filter(fits).collect_vec();
    if exponents
        .iter()
        .fold(roots.order, |common, &e| gcd(common, e))
        > 1
    {
        return Vec::new();
    }
    let blocks = itertools::iproduct!(exponents.iter().copied(), (1..=even_part.min(t)).rev());
    let kinds =
        blocks.map(|(exponent, power)| (Block { exponent, power }, power * roots.degree(exponent)));
    let mut lists = Vec::new();
    fill(&kinds.collect_vec(), t, &mut Vec::new(), &mut lists);

    let polynomials: std::collections::HashMap<_, _> = exponents
        .iter()
        .map(|&e| (e, roots.polynomial(e)))
        .collect();
    let units = (1..roots.order)
        .filter(|&u| gcd(u, roots.order) == 1 && roots.least_conjugate(u) == u)
        .collect_vec();
    // A power prime to the order generates the same group, and multiplies every exponent.
    let raised = |list: &[Block], u: u64| {
        list.iter()
            .map(|b| Block {
                exponent: roots.least_conjugate(b.exponent * u),
                ..*b
            })
            .sorted()
            .collect_vec()
    };
    let mut seen = std::collections::HashSet::new();
    let mut maps = Vec::new();
    for list in lists {
        if list
            .iter()
            .fold(roots.order, |common, b| gcd(common, b.exponent))
            > 1
            || seen.contains(&raised(&list, 1))
        {
            continue;
        }
        seen.extend(units.iter().map(|&u| raised(&list, u)));
        let blocks = list
            .iter()
            .map(|b| (polynomials[&b.exponent], b.power))
            .collect_vec();
        let shiftable = (0..list.len())
            .filter(|&i| list[i].exponent == 0)
            .unique_by(|&i| list[i].power);
        for shifted in std::iter::once(None).chain(shiftable.map(Some)) {
            let longest = (0..list.len())
                .map(|i| list[i].power + u32::from(shifted == Some(i)))
                .max();
            if longest.map(u32::next_power_of_two) == Some(even_part) {
                maps.push(assemble(&blocks, shifted));
            }
        }
    }
    maps
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn the_list_has_each_cyclic_subgroup_of_a_small_affine_group_once() {
        let images = (0..8)
            .permutations(4)
            .map(|images| AffineMap::from_frame(&images));
        let all = images.filter(|map| map.fault(3).is_none()).collect_vec();
        let mut covered = HashSet::new();
        for order in 1..=8 {
            for map in generators(3, order) {
                assert_eq!(map.order(), order);
                assert!(!covered.contains(&map), "{map:?} repeats a class");
                for (other, k) in
                    itertools::iproduct!(&all, (1..=order).filter(|&k| gcd(k, order) == 1))
                {
                    covered.insert(other.after(&map.power(k)).after(&other.inverse()));
                }
            }
        }
        assert_eq!((covered.len(), all.len()), (1344, 1344));
    }
}
