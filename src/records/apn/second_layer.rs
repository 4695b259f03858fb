//! Lemma 19: a second layer on the graph of a quadratic APN function F on m bits.
//!
//! It takes a subspace X and a linear map L on it with pi(a).L(a) = 1 for every a != 0 in X, where
//! pi is the ortho-derivative. For a given X those are linear equations in L.

use itertools::Itertools;
use rand::Rng;
use rayon::prelude::*;

use super::Function;
use crate::trusted::space::Point;
use crate::trusted::space::affine::{AffineMap, Basis};
use crate::trusted::support::control::Pulse;
use crate::trusted::support::error::Result;

/// The subspace X and the map L.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SecondLayer {
    pub(crate) basis: Vec<Point>,
    pub(crate) images: Vec<Point>,
}

impl SecondLayer {
    /// The recipe in words, and the set in F_2^(2m+1), which is not yet checked.
    pub(crate) fn on(&self, Function { name, sbox }: &Function) -> (String, Vec<Point>) {
        let bits = sbox.bits();
        let [in_x, of_l] = [&self.basis, &self.images].map(|columns| AffineMap {
            columns: columns.clone(),
            shift: 0,
        });
        let point = |choice: Point| {
            let x = in_x.linear(choice);
            x | (sbox.at(x) ^ of_l.linear(choice)) << bits | 1 << (2 * bits)
        };
        let layer = (0..1 << self.basis.len()).map(point);
        let recipe = format!(
            "the graph of {name}, with a second layer over the span of {}, which L sends to {}",
            self.basis.iter().join(" "),
            self.images.iter().join(" ")
        );
        (recipe, sbox.graph().into_iter().chain(layer).collect())
    }
}

/// An equation: bit 0 is its right side, and m bits follow for the image of each basis vector.
/// For t <= 23 that is at most 1 + 11 * 11 bits.
type Equation = u128;

/// Equations in echelon form.
struct System {
    /// By leading bit, with 0 for none.
    rows: [Equation; 128],
    /// The leading bits in use, oldest first.
    pivots: Vec<usize>,
}

impl System {
    /// Returns whether there is still a solution.
    fn add(&mut self, mut equation: Equation) -> bool {
        while equation > 1 {
            let pivot = equation.ilog2() as usize;
            if self.rows[pivot] == 0 {
                self.rows[pivot] = equation;
                self.pivots.push(pivot);
                return true;
            }
            equation ^= self.rows[pivot];
        }
        equation == 0
    }

    /// Forgets the rows that came after the first `count`.
    fn truncate(&mut self, count: usize) {
        for pivot in self.pivots.drain(count..) {
            self.rows[pivot] = 0;
        }
    }

    /// The solution whose free unknowns are 0, in the bits of an equation.
    fn solution(&self) -> Equation {
        let rows = self.rows.iter().enumerate();
        rows.fold(1, |known, (pivot, row)| {
            known | Equation::from((row & known).count_ones() % 2) << pivot
        })
    }
}

/// Threads share out the subspaces of this dimension.
const SPLIT_DEPTH: usize = 3;

struct Search<'a, 'c> {
    bits: u32,
    dimension: usize,
    /// The ortho-derivative, in coordinates of the search's own.
    normals: &'a [Point],
    basis: Vec<Point>,
    /// The points of its span, each with a 1 at the start of the unknowns of each basis vector in it.
    span: Vec<(Point, Equation)>,
    system: System,
    /// As (i, n): every n-th subspace at [`SPLIT_DEPTH`] is this search's, from the i-th.
    shard: (u64, u64),
    passed: u64,
    pulse: Pulse<'c>,
}

impl Search<'_, '_> {
    /// Goes through each subspace once, by its basis in reduced echelon form. `leading` has the
    /// leading bits so far. Returns whether the basis is now whole.
    fn extend(&mut self, leading: Point) -> Result<bool> {
        let (depth, rows) = (self.basis.len(), self.system.pivots.len());
        if depth == self.dimension {
            return Ok(true);
        }
        if depth == SPLIT_DEPTH {
            self.passed += 1;
            if self.passed % self.shard.1 != self.shard.0 {
                return Ok(false);
            }
        }
        let unknowns = 1 << (1 + self.bits * depth as u32);
        // The vectors still to come each need a higher leading bit.
        let tops =
            Point::BITS - leading.leading_zeros()..=self.bits - (self.dimension - depth) as u32;
        for top in tops {
            let free = ((1 << top) - 1) & !leading;
            let next_part = |&part: &Point| (part != 0).then(|| (part - 1) & free);
            for vector in std::iter::successors(Some(free), next_part).map(|it| it | 1 << top) {
                self.pulse.beat(1)?;
                let is_solvable = self.span.iter().all(|&(x, starts)| {
                    let normal = self.normals[(x ^ vector) as usize];
                    self.system
                        .add(((starts | unknowns) * Equation::from(normal)) | 1)
                });
                if is_solvable {
                    self.basis.push(vector);
                    for i in 0..1 << depth {
                        let (x, starts) = self.span[i];
                        self.span.push((x ^ vector, starts | unknowns));
                    }
                    if self.extend(leading | 1 << top)? {
                        return Ok(true);
                    }
                    self.basis.pop();
                    self.span.truncate(1 << depth);
                }
                self.system.truncate(rows);
            }
        }
        Ok(false)
    }
}

/// A second layer of 2^`dimension` points for this ortho-derivative on up to 11 bits, if there is
/// one. The subspaces come in a random order, so a search that is cut short can be tried again.
/// They are cut into `shards` for the threads, and each gets the budget of `pulse`.
pub(crate) fn find(
    normals: &[Point],
    dimension: u32,
    shards: u64,
    pulse: &Pulse,
    rng: &mut impl Rng,
) -> Result<Option<SecondLayer>> {
    let (bits, mut independent) = (normals.len().ilog2(), Basis::default());
    if dimension > bits {
        return Ok(None);
    }
    let draws = std::iter::repeat_with(|| rng.random_range(0..1 << bits));
    let columns = draws.filter(|&x| independent.insert(x));
    let order = AffineMap {
        columns: columns.take(bits as usize).collect(),
        shift: 0,
    };
    let normals = (0..1 << bits).map(|x| normals[order.linear(x) as usize]);
    let normals = &normals.collect_vec();
    let in_shard = |shard| {
        let mut search = Search {
            bits,
            dimension: dimension as usize,
            normals,
            basis: Vec::new(),
            span: vec![(0, 0)],
            system: System {
                rows: [0; 128],
                pivots: Vec::new(),
            },
            shard: (shard, shards),
            passed: 0,
            pulse: pulse.clone(),
        };
        Ok(search.extend(0)?.then(|| {
            let solution = search.system.solution();
            let image = |i| (solution >> (1 + bits * i)) as Point % (1 << bits);
            SecondLayer {
                basis: search.basis.iter().map(|&x| order.linear(x)).collect(),
                images: (0..dimension).map(image).collect(),
            }
        }))
    };
    let outcomes = (0..shards).into_par_iter().map(in_shard);
    outcomes.find_map_first(Result::transpose).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::algebra::hyperplane::dot;
    use crate::records::apn::families::{beierle_leander, known};
    use crate::trusted::space::sums::sidon_fault;
    use crate::trusted::support::control::Control;
    use crate::trusted::testing::seeded;

    /// Whether `need` more vectors, each with any image, extend the pairs (a, L(a)).
    fn exists_by_trying_all(normals: &[Point], span: &[(Point, Point)], need: u32) -> bool {
        let (points, last) = (0..normals.len() as Point, span[span.len() / 2].0);
        let mut choices = itertools::iproduct!(points.clone().filter(|&x| x > last), points);
        need == 0
            || choices.any(|(x, image)| {
                let coset = span.iter().map(|(a, of_a)| (a ^ x, of_a ^ image));
                let fits = |(a, of_a): (Point, Point)| a >= x && dot(normals[a as usize], of_a);
                coset.clone().all(fits)
                    && exists_by_trying_all(
                        normals,
                        &span.iter().copied().chain(coset).collect_vec(),
                        need - 1,
                    )
            })
    }

    #[test]
    fn a_layer_is_found_exactly_if_trying_every_map_finds_one() {
        let (mut rng, control, mut verdicts) = (seeded(31), Control::default(), [0; 2]);
        // Any table of normals poses the same problem, and few values make it hard to solve.
        for (bits, dimension, values, _) in itertools::iproduct!(3..=4, 1..=4, [2, 3, 4, 8], 0..8) {
            let normals = (0..1 << bits).map(|_| rng.random_range(1..values));
            let normals = normals.collect_vec();
            let shards = rng.random_range(1..=5);
            let found = find(&normals, dimension, shards, &Pulse::new(&control), &mut rng).unwrap();
            assert_eq!(
                found.is_some(),
                exists_by_trying_all(&normals, &[(0, 0)], dimension),
                "{normals:?}"
            );
            verdicts[usize::from(found.is_some())] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
    }

    /// The layer of 64 points is rare, so a shard that is lost would show.
    #[test]
    fn shards_lose_no_layer() {
        let (mut rng, control) = (seeded(33), Control::default());
        let normals = beierle_leander().sbox.ortho_derivative().unwrap();
        for shards in (1..=8).chain([64]).cycle().take(27) {
            let mut has = |k| {
                find(&normals, k, shards, &Pulse::new(&control), &mut rng)
                    .unwrap()
                    .is_some()
            };
            assert!(has(6) && !has(7));
        }
    }

    #[test]
    fn the_largest_layers_of_the_known_functions_are_sidon_sets() {
        let (mut rng, control) = (seeded(32), Control::default());
        let mut largest = |function: &Function| {
            let normals = function.sbox.ortho_derivative().unwrap();
            let layer = |k| find(&normals, k, 1, &Pulse::new(&control), &mut rng).unwrap();
            let (_, points) = (0..).map_while(layer).last().unwrap().on(function);
            assert_eq!(sidon_fault(2 * function.sbox.bits() + 1, &points), None);
            points.len()
        };
        let sizes = [3, 4, 5, 6, 7, 8].map(|bits| known(bits).iter().map(&mut largest).max());
        assert_eq!(sizes, [12, 20, 48, 80, 160, 320].map(Some));
    }
}
