//! Which flats lead (lemma 11f). Any ranks are sound, and these leave little to search.

use itertools::Itertools;
use rayon::prelude::*;

use crate::trusted::problem::split::Part;
use crate::trusted::space::walsh::spectrum;
use crate::trusted::verify::replay::ranks::fingerprint;

/// Gives each class of F_2^t a rank of its own, as far as the verifier tells them apart.
///
/// The highest ranks keep nearly all their layers, so they go to the cheapest flats. Those without
/// a case cost nothing. Of the others, the most uneven have the fewest layers: the sum of W^6
/// counts the triangles that their free sums lack.
pub(super) fn assign(t: u32, parts: &mut [Part], has_case: impl Fn(&Part) -> bool + Sync) {
    let merit = |part: &Part| {
        let walsh = spectrum(t, &part.points);
        let moment = |power| walsh[1..].iter().map(|&w| i64::from(w).pow(power)).sum();
        let moments: [i64; 2] = [6, 8].map(moment);
        let size = part.points.len();
        (size, !has_case(part), moments, fingerprint(t, &part.points))
    };
    let merits: Vec<_> = parts.par_iter().map(merit).collect();
    let ascending = merits.iter().sorted().dedup().collect_vec();
    for (part, merit) in parts.iter_mut().zip(&merits) {
        part.rank = Some(ascending.partition_point(|&lower| lower < merit) as u32);
    }
}
