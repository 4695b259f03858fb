//! The sizes and fields that a file's title or header states, checked against its data.

use itertools::Itertools;

use super::clues::words;
use super::statements;
use crate::formats::parsers::Parsed;
use crate::formats::text::{is_one_of, quote};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) enum StatedSize {
    /// "12 points", "size 12".
    Points(u64),
    /// "7 x 11", in either order.
    Shape(u64, u64),
    /// "[11, 4, 5] code", "n = 11, k = 4".
    Code { n: u64, k: u64 },
    /// "in F_2^7".
    Space(u64),
    /// "t = 7" or "dimension 7", which may also be said of a code.
    Dimension(u64),
    /// "n = 12", which may be a size, a length or a dimension.
    LoneN(u64),
    /// "over GF(3)".
    Field(u64),
    /// "in GF(2^6)", by its degree: where field elements lie, or where a binary code comes from.
    Extension(u32),
    /// "4-bit S-box".
    Bits(u64),
    /// "in octal".
    Base(u32),
    /// "Exponents of alpha".
    Logarithms,
}

/// Each size with the words that state it.
#[derive(Default)]
pub(super) struct Sizes(Vec<(StatedSize, String)>);

impl Sizes {
    pub(super) fn gather(parsed: &Parsed, remarks: &[&str], ignores_text: bool) -> Self {
        let label = parsed
            .name
            .as_deref()
            .filter(|_| !ignores_text && !parsed.is_ours);
        let remarks = remarks.iter().copied().chain(label).collect_vec();
        let in_lines = remarks.iter().flat_map(|&remark| {
            statements::in_line(remark)
                .into_iter()
                .map(move |size| (size, remark))
        });
        let counts = |(size, remark): &(StatedSize, &str)| {
            matches!(size, StatedSize::Dimension(_) | StatedSize::Field(_))
                || !words(remark).iter().any(|word| is_one_of(&HEDGES, word))
        };
        let stated = in_lines
            .chain(statements::of_letters(&remarks))
            .filter(counts);
        let of_format = parsed.sizes.iter().filter(|_| !ignores_text).cloned();
        Self(
            of_format
                .chain(stated.map(|(size, remark)| (size, format!("the text {}", quote(remark)))))
                .collect(),
        )
    }

    /// The degree of the largest field GF(2^m) that is named.
    pub(super) fn extension(&self) -> Option<u32> {
        self.0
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
        self.0.iter().try_for_each(|(size, origin)| match size {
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
            .0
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
        let named = self.0.iter().find_map(|(size, _)| match size {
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
        self.require(
            &format!("{height} rows of {width} bits"),
            |size| match size {
                // A first line may also be the n and k of the code that the rows check.
                StatedSize::Shape(a, b) => Some(
                    (a, b) == (height, width)
                        || (a == width && (b == height || b.saturating_add(height) == a)),
                ),
                _ => None,
            },
        )
    }

    pub(super) fn require_binary(&self) -> Result<()> {
        match self
            .0
            .iter()
            .find(|(size, _)| matches!(size, StatedSize::Field(_)))
        {
            Some((StatedSize::Field(order), origin)) => {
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
        self.0.iter().filter_map(|(size, origin)| match *size {
            StatedSize::Code { n, k } => Some((n, k, origin)),
            _ => None,
        })
    }

    pub(super) fn states_points(&self, count: usize) -> Option<&String> {
        self.0
            .iter()
            .find(|(size, _)| *size == StatedSize::Points(count as u64))
            .map(|(_, origin)| origin)
    }
}
