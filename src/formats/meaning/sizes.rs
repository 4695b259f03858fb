//! The sizes and fields that a file's title or header states, checked against its data.

use itertools::Itertools;

use super::statements;
use crate::formats::document::Parsed;
use crate::formats::member::Member;
use crate::formats::names::words;
use crate::formats::outline::sizes_in;
use crate::formats::source::MOST_REMARKS;
use crate::formats::stated_size::StatedSize;
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};

/// With one of these words, a line's numbers may be those of something else.
const HEDGES: [&str; 29] = [
    "no",
    "not",
    "than",
    "least",
    "most",
    "from",
    "extends",
    "extended",
    "extension",
    "shortened",
    "punctured",
    "dual",
    "subcode",
    "subset",
    "each",
    "per",
    "first",
    "last",
    "record",
    "bound",
    "target",
    "without",
    "plus",
    "added",
    "removed",
    "orbit",
    "orbits",
    "hyperplane",
    "contains",
];

/// Each size with the words that state it.
pub(super) struct Sizes {
    stated: Vec<(StatedSize, String)>,
    /// The numbers of a line above a matrix, which only that matrix gives a meaning.
    bare: Option<(Vec<u64>, String)>,
}

impl Sizes {
    pub(super) fn gather<'a>(parsed: &Parsed<'a>, remarks: &[&'a str], ignores_text: bool) -> Self {
        if ignores_text {
            return Self {
                stated: Vec::new(),
                bare: None,
            };
        }
        let names = parsed.names.iter().filter(|_| !parsed.is_ours);
        let remarks = remarks.iter().chain(names).copied().collect_vec();
        let in_lines = remarks.iter().flat_map(|&remark| {
            statements::in_line(remark)
                .into_iter()
                .map(move |size| (size, remark))
        });
        let counts = |(size, remark): &(StatedSize, &str)| {
            matches!(
                size,
                StatedSize::Dimension(_) | StatedSize::Field(_) | StatedSize::Alphabet(_)
            ) || !words(remark).iter().any(|word| is_one_of(&HEDGES, word))
        };
        let stated = in_lines
            .chain(statements::of_letters(&remarks))
            .filter(counts);
        // What is beside the point may have other sizes, but has the same field.
        let fields_in = |line: &'a str| {
            let sizes = statements::in_line(line).into_iter();
            sizes
                .filter(|it| matches!(it, StatedSize::Field(_) | StatedSize::Alphabet(_)))
                .map(move |it| (it, line))
        };
        let is_telling = |setting: &&Member| !parsed.is_ours || setting.string().is_none();
        let settings = parsed
            .settings
            .iter()
            .filter(is_telling)
            .map(|setting| setting.whole);
        let fields = settings
            .chain(parsed.unrelated.iter().copied())
            .flat_map(fields_in);
        let shapes = parsed
            .settings
            .iter()
            .filter(|setting| setting.key == "shape")
            .filter_map(|setting| {
                let [height, width] = sizes_in(setting.value)?[..] else {
                    return None;
                };
                Some((StatedSize::Shape(height, width), setting.whole))
            });
        let in_text = stated
            .chain(fields.take(MOST_REMARKS))
            .chain(shapes.take(1));
        let in_text = in_text.map(|(size, remark)| (size, format!("the text {}", quote(remark))));
        let bare = |line| Some((sizes_in(line)?, format!("the line {}", quote(line))));
        Self {
            stated: parsed.sizes.iter().cloned().chain(in_text).collect(),
            bare: parsed.size_line.and_then(bare),
        }
    }

    /// Reads the bare numbers above a matrix of this width: `k n`, `k n q`, `q k n`, `n k d q`.
    pub(super) fn fit_bare_numbers(&mut self, width: usize) {
        let Some((numbers, origin)) = self.bare.take() else {
            return;
        };
        let (size, others) = match numbers[..] {
            [a, b] => (StatedSize::Shape(a, b), Vec::new()),
            // A larger third number is a distance, and whether the code has it is the question.
            [n, k, d, ref q @ ..] if k < n && n >= width as u64 => {
                let third = (d == 3).then_some(StatedSize::OrderOrDistance(d));
                let order = q.iter().filter(|&&q| q != 2).map(|&q| StatedSize::Field(q));
                (StatedSize::Code { n, k }, order.chain(third).collect())
            }
            [q, k, n] if n == width as u64 && k != n => (
                StatedSize::Shape(k, n),
                Vec::from_iter((q != 2).then_some(StatedSize::Field(q))),
            ),
            // Q-Extension numbers its codes after q.
            [k, n, q, ..] => {
                let third = if q < 5 {
                    StatedSize::Field(q)
                } else {
                    StatedSize::OrderOrDistance(q)
                };
                (
                    StatedSize::Shape(k, n),
                    Vec::from_iter((q != 2).then_some(third)),
                )
            }
            _ => return,
        };
        self.stated.extend(
            [size]
                .into_iter()
                .chain(others)
                .map(|size| (size, origin.clone())),
        );
    }

    /// Refuses a list below bare numbers that were taken for a matrix's size.
    pub(super) fn require_no_bare_numbers(&self) -> Result<()> {
        match &self.bare {
            Some((_, origin)) => refuse!(
                "{origin} may give a size or hold points: make it a # comment, or join it to the next"
            ),
            None => Ok(()),
        }
    }

    /// Refuses a number that is not the code's distance, and so may be the order of another field.
    pub(super) fn check_distance(&self, distance: impl Fn() -> Option<usize>) -> Result<()> {
        self.stated.iter().try_for_each(|(size, origin)| match *size {
            StatedSize::OrderOrDistance(number) if distance() != Some(number as usize) => refuse!(
                "the {number} in {origin} is not the distance, so it may name GF({number}), and only \
                 the field GF(2) is read; if the data is binary, say --ignore-text"
            ),
            _ => Ok(()),
        })
    }

    /// The degree of the largest field GF(2^m) that is named.
    pub(super) fn extension(&self) -> Option<u32> {
        self.stated
            .iter()
            .filter_map(|(size, _)| {
                if let StatedSize::Extension(degree) = size {
                    Some(*degree)
                } else {
                    None
                }
            })
            .max()
    }

    /// Refuses to take digits for decimal where the text names another base, or calls them
    /// exponents.
    pub(super) fn require_decimal(&self) -> Result<()> {
        self.stated
            .iter()
            .try_for_each(|(size, origin)| match size {
                StatedSize::Base(8) => {
                    refuse!("{origin} names another base: say --digits octal or --digits decimal")
                }
                StatedSize::Base(_) => {
                    refuse!("{origin} names another base: say --digits hex or --digits decimal")
                }
                StatedSize::Logarithms => refuse!(
                    "{origin} speaks of exponents: write them as w^15 and give --modulus, or say \
                 --ignore-text"
                ),
                _ => Ok(()),
            })
    }

    /// Of the sizes for which `fits` has an answer, one must fit: a text may well name others too.
    fn require(&self, found: &str, fits: impl Fn(StatedSize) -> Option<bool>) -> Result<()> {
        let stated = self
            .stated
            .iter()
            .filter_map(|(size, origin)| Some((fits(*size)?, origin)))
            .collect_vec();
        match stated.first() {
            Some((_, origin)) if !stated.iter().any(|(fits, _)| *fits) => {
                refuse!(
                    "{origin} does not fit the data, which has {found}; correct one of them, or \
                     say --ignore-text"
                )
            }
            _ => Ok(()),
        }
    }

    /// Returns a note if the text names a larger space than the points show.
    pub(super) fn check_set(&self, t: u32, count: usize, knows_t: bool) -> Result<Option<String>> {
        self.require(&format!("{count} points"), |size| match size {
            // The text may count the points of the whole space.
            StatedSize::Points(stated) if stated != 1 << t => Some(stated == count as u64),
            // Nearer to the size than to the dimension, it is taken for the size, or for the code's
            // length.
            StatedSize::LoneN(n)
                if count > t as usize + 1
                    && n.abs_diff(count as u64) < n.abs_diff(t.into()).min(count as u64 / 2) =>
            {
                Some(n == count as u64 || n + 1 == count as u64)
            }
            _ => None,
        })?;
        if knows_t {
            return Ok(None);
        }
        self.require(&format!("points of F_2^{t}"), |size| match size {
            StatedSize::Space(stated) => Some(stated >= t.into()),
            _ => None,
        })?;
        let named = self.stated.iter().find_map(|(size, _)| match size {
            StatedSize::Space(named) | StatedSize::Dimension(named) => Some(*named),
            _ => None,
        });
        let larger = named.filter(|&named| named > t.into());
        Ok(larger.map(|t| format!("its text may name dimension {t}: to read it so, say -t {t}")))
    }

    pub(super) fn check_sbox(&self, bits: u32) -> Result<()> {
        self.require(&format!("{} values", 1 << bits), |size| match size {
            // "Size 5" may mean five bits.
            StatedSize::Points(stated) => Some(stated == 1 << bits || stated == u64::from(bits)),
            StatedSize::Bits(stated) => Some(stated == u64::from(bits)),
            _ => None,
        })
    }

    pub(super) fn check_shape(&self, height: usize, width: usize) -> Result<()> {
        let (height, width) = (height as u64, width as u64);
        self.require(&format!("{height} x {width} bits"), |size| match size {
            // A first line may also be the n and k of the code that the rows check.
            StatedSize::Shape(a, b) => Some(
                (a, b) == (height, width)
                    || (a == width && (b == height || b.saturating_add(height) == a)),
            ),
            _ => None,
        })
    }

    pub(super) fn require_binary(&self, is_matrix: bool) -> Result<()> {
        let other_order = self.stated.iter().find_map(|(size, origin)| match *size {
            StatedSize::Field(order) => Some((order, origin)),
            StatedSize::Alphabet(order) if is_matrix => Some((order, origin)),
            _ => None,
        });
        match other_order {
            Some((order, origin)) => {
                refuse!(
                    "{origin} names GF({order}), and only the field GF(2) is read; if the data is \
                     binary, say --ignore-text"
                )
            }
            _ => Ok(()),
        }
    }

    /// Checks a matrix that stands for a code: its length, and its rank as k or n - k.
    pub(super) fn check_code(
        &self,
        length: usize,
        rank: impl FnOnce() -> Result<usize>,
    ) -> Result<()> {
        let length = length as u64;
        self.require(&format!("{length} columns"), |size| match size {
            // The code's set has 0 as well.
            StatedSize::Points(stated) => Some(stated == length || stated == length + 1),
            StatedSize::Code { n, .. } => Some(n == length),
            _ => None,
        })?;
        if self.codes().next().is_none() {
            return Ok(());
        }
        let rank = rank()? as u64;
        self.require(
            &format!("{length} columns and rank {rank}"),
            |size| match size {
                StatedSize::Code { n, k } => Some(n == length && (k == rank || k == length - rank)),
                _ => None,
            },
        )
    }

    /// The length and dimension of each code that is named, with the words that name it.
    pub(super) fn codes(&self) -> impl Iterator<Item = (u64, u64, &String)> {
        self.stated.iter().filter_map(|(size, origin)| match *size {
            StatedSize::Code { n, k } => Some((n, k, origin)),
            _ => None,
        })
    }

    pub(super) fn states_points(&self, count: usize) -> Option<&String> {
        self.stated
            .iter()
            .find(|(size, _)| *size == StatedSize::Points(count as u64))
            .map(|(_, origin)| origin)
    }
}
