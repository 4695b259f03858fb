//! The sizes and fields that a file's title or header states, checked against its data.

use itertools::Itertools;

use super::clues::words;
use crate::error::{Result, refuse};
use crate::formats::parsers::Parsed;
use crate::text::{is_one_of, quote};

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
pub(in crate::formats) enum Size {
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
}

/// Each size with the words that state it.
#[derive(Default)]
pub(super) struct Sizes(Vec<(Size, String)>);

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Number(u64),
    Sign(char),
}

/// A lower-case line as words, numbers and signs, without LaTeX's markup.
fn tokens(line: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (Vec::new(), line);
    while let Some(first) = rest.chars().next().filter(|_| tokens.len() < 400) {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let length = run(|c| c.is_ascii_digit()).max(run(char::is_alphabetic)).max(first.len_utf8());
        let piece;
        (piece, rest) = rest.split_at(length);
        match first {
            _ if first.is_ascii_digit() => tokens.push(Token::Number(piece.parse().unwrap_or(u64::MAX))),
            _ if first.is_whitespace() || "\\{}$_".contains(first) || piece == "mathbb" => {}
            _ if first.is_alphabetic() => tokens.push(Token::Word(piece)),
            _ => tokens.push(Token::Sign(first)),
        }
    }
    tokens
}

/// The number that a letter is given, as in `n = 11`.
fn assigned(tokens: &[Token], letter: &str) -> Option<u64> {
    tokens.windows(3).find_map(|three| match *three {
        [Token::Word(name), Token::Sign('=' | ':'), Token::Number(number)] if name == letter => Some(number),
        _ => None,
    })
}

/// The size that the tokens start with. `before` are those that precede them.
fn size_at(before: &[Token], tokens: &[Token], line: &str) -> Option<Size> {
    use Token::{Number, Sign, Word};
    let is_about_the_set = matches!(
        before,
        [] | [.., Sign(_) | Number(_) | Word("set" | "sidon")]
            | [.., Word("set") | Number(_), Word("of" | "with")]
            | [.., Word("set"), Sign(_), Word("of")]
    );
    let is_about_the_entries = matches!(
        before,
        [.., Word("code" | "matrix"), Word("over")] | [.., Word("dimension"), Number(_), Word("over")]
    );
    // A binary code may well come from GF(16), but never from GF(3).
    let field = |order: u64| {
        (order != 2 && (!order.is_power_of_two() || is_about_the_entries)).then_some(Size::Field(order))
    };
    let is_whole = !matches!(before, [.., Sign('^' | '.' | '-' | '+' | '/')] | [.., Number(_), Sign(',')]);
    match *tokens {
        [Number(count), Word("points" | "elements" | "vectors" | "entries" | "values"), ..] if is_whole => {
            Some(Size::Points(count))
        }
        [Number(count), Sign('-'), Word("set" | "point" | "element"), ..] if is_whole => {
            Some(Size::Points(count))
        }
        [Word("size" | "cardinality"), Number(count), ref after @ ..]
        | [Word("size" | "cardinality"), Sign('=' | ':'), Number(count), ref after @ ..]
        | [Sign('|'), Word(_), Sign('|'), Sign('='), Number(count), ref after @ ..] => {
            let goes_on = matches!(
                after,
                [Sign('^' | '*') | Word("x" | "by" | "times" | "bytes" | "b" | "kb" | "mb"), ..]
            );
            (is_about_the_set && !goes_on).then_some(Size::Points(count))
        }
        [Word("smax"), Sign('('), Number(_), Sign(')'), Sign('='), Number(count), ..] => {
            Some(Size::Points(count))
        }
        [Number(height), Word("x" | "by" | "times"), Number(width), ..]
            if line.contains("matrix") || line.contains("array") =>
        {
            Some(Size::Shape(height, width))
        }
        [Sign('[' | '('), Number(n), Sign(','), Number(k), Sign(',' | ']' | ')'), ..]
            if k <= n && line.contains("code") =>
        {
            // With parentheses, the second of three numbers may count the words.
            (tokens[0] == Sign('[') || (tokens[4] == Sign(')') && !matches!(before, [.., Word(name)] if name.len() > 1 && !["the", "an"].contains(name))))
                .then_some(Size::Code { n, k })
        }
        [Word("degree"), Number(n), Word("and"), Word("dimension"), Number(k), ..] => {
            Some(Size::Code { n, k })
        }
        [Word("f"), Number(2), Sign('^'), Number(t), ..]
        | [Word("gf"), Sign('('), Number(2), Sign(')'), Sign('^'), Number(t), ..] => Some(Size::Space(t)),
        [Word("gf"), Sign('('), Number(prime), Sign('^' | ','), Number(degree), ..] => {
            field(prime.saturating_pow(degree.min(64) as u32))
        }
        [Word("gf"), Sign('('), Number(order), Sign(')'), ..]
        | [Word("finite"), Word("field"), Word("of"), Word("size"), Number(order), ..] => field(order),
        [Word("f" | "gf" | "z"), Number(order), ..] if matches!(before, [.., Word("over")]) => field(order),
        [Word("q"), Sign('='), Number(order @ 3..), ..] if !order.is_power_of_two() => {
            Some(Size::Field(order))
        }
        [Word("z"), Sign('/'), Number(order), ..]
        | [Word("integerring" | "integers" | "zmod"), Sign('('), Number(order), ..]
            if matches!(before, [.., Word("over")]) =>
        {
            (order != 2).then_some(Size::Field(order))
        }
        [Word("mod" | "modulo"), Number(order @ 3..=7), ..]
            if matches!(
                before,
                [] | [.., Sign('#' | '%' | '/') | Word("matrix" | "entries" | "integers" | "code")]
            ) =>
        {
            Some(Size::Field(order))
        }
        // Of a code, t may count the errors that it corrects.
        [Word("t"), Sign('='), Number(t @ 3..), ..] if !line.contains("code") && !line.contains("error") => {
            Some(Size::Space(t))
        }
        [Word("dimension"), Number(t), ..] | [Word("t"), Sign('='), Number(t), ..] => {
            Some(Size::Dimension(t))
        }
        [Word("ternary"), ..] => Some(Size::Field(3)),
        [Word("quaternary"), ..] => Some(Size::Field(4)),
        _ => None,
    }
}

fn sizes_in(remark: &str) -> Vec<Size> {
    let line = remark.to_lowercase();
    let tokens = tokens(&line);
    let mut sizes =
        (0..tokens.len()).filter_map(|i| size_at(&tokens[..i], &tokens[i..], &line)).collect_vec();
    // Alone, n may be a length, a size or a dimension. Its neighbour tells which.
    match (assigned(&tokens, "n"), assigned(&tokens, "k"), assigned(&tokens, "t")) {
        (Some(n), Some(k), _) => sizes.push(Size::Code { n, k }),
        (Some(n), None, Some(t)) if n > t => sizes.push(Size::Points(n)),
        (Some(n), None, None) => sizes.push(Size::LoneN(n)),
        _ => {}
    }
    sizes
}

impl Sizes {
    pub(super) fn gather(parsed: &Parsed, remarks: &[&str], ignores_text: bool) -> Self {
        let mut sizes = if ignores_text { Vec::new() } else { parsed.sizes.clone() };
        let label = parsed.name.as_deref().filter(|_| !ignores_text && !parsed.is_ours);
        for remark in remarks.iter().copied().chain(label) {
            let is_hedged = words(remark).iter().any(|word| is_one_of(&HEDGES, word));
            let counts = |size: &Size| !is_hedged || matches!(size, Size::Dimension(_) | Size::Field(_));
            sizes.extend(
                sizes_in(remark)
                    .into_iter()
                    .filter(counts)
                    .map(|size| (size, format!("the text {}", quote(remark)))),
            );
        }
        Self(sizes)
    }

    /// Of the sizes for which `fits` has an answer, one must fit: a text may well name others too.
    fn require(&self, found: &str, fits: impl Fn(Size) -> Option<bool>) -> Result<()> {
        let stated = self.0.iter().filter_map(|(size, origin)| Some((fits(*size)?, origin))).collect_vec();
        match stated.first() {
            Some((_, origin)) if !stated.iter().any(|(fits, _)| *fits) => {
                refuse!(
                    "{origin} does not fit the data, which has {found}; correct one of them, or say --ignore-text"
                )
            }
            _ => Ok(()),
        }
    }

    /// Returns a note if the text names a larger space than the points show.
    pub(super) fn check_set(&self, t: u32, count: usize, knows_t: bool) -> Result<Option<String>> {
        self.require(&format!("{count} points"), |size| match size {
            Size::Points(stated) => Some(stated == count as u64),
            // Nearer to the size than to the dimension, it is taken for the size, or for the code's length.
            Size::LoneN(n)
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
            Size::Space(stated) => Some(stated >= t.into()),
            _ => None,
        })?;
        let named = self.0.iter().find_map(|(size, _)| match size {
            Size::Space(named) | Size::Dimension(named) => Some(*named),
            _ => None,
        });
        let larger = named.filter(|&named| named > t.into());
        Ok(larger.map(|t| format!("its text may name dimension {t}: to read it so, say -t {t}")))
    }

    pub(super) fn check_sbox(&self, bits: u32) -> Result<()> {
        self.require(&format!("{} values", 1 << bits), |size| match size {
            // "Size 5" may mean five bits.
            Size::Points(stated) => Some(stated == 1 << bits || stated == u64::from(bits)),
            _ => None,
        })
    }

    pub(super) fn check_shape(&self, height: usize, width: usize) -> Result<()> {
        let (height, width) = (height as u64, width as u64);
        self.require(&format!("{height} rows of {width} bits"), |size| match size {
            // A first line may also be the n and k of the code that the rows check.
            Size::Shape(a, b) => Some(
                (a, b) == (height, width) || (a == width && (b == height || b.saturating_add(height) == a)),
            ),
            _ => None,
        })
    }

    pub(super) fn require_binary(&self) -> Result<()> {
        match self.0.iter().find(|(size, _)| matches!(size, Size::Field(_))) {
            Some((Size::Field(order), origin)) => {
                refuse!(
                    "{origin} names GF({order}), and only the field GF(2) is read; if the data is binary, say --ignore-text"
                )
            }
            _ => Ok(()),
        }
    }

    /// Checks a matrix that stands for a code: its length, and its rank as k or n - k.
    pub(super) fn check_code(&self, length: usize, rank: impl FnOnce() -> Result<usize>) -> Result<()> {
        let length = length as u64;
        self.require(&format!("{length} columns"), |size| match size {
            // The code's set has 0 as well.
            Size::Points(stated) => Some(stated == length || stated == length + 1),
            Size::Code { n, .. } => Some(n == length),
            _ => None,
        })?;
        if self.codes().next().is_none() {
            return Ok(());
        }
        let rank = rank()? as u64;
        self.require(&format!("{length} columns and rank {rank}"), |size| match size {
            Size::Code { n, k } => Some(n == length && (k == rank || k == length - rank)),
            _ => None,
        })
    }

    /// The length and dimension of each code that is named, with the words that name it.
    pub(super) fn codes(&self) -> impl Iterator<Item = (u64, u64, &String)> {
        self.0.iter().filter_map(|(size, origin)| match *size {
            Size::Code { n, k } => Some((n, k, origin)),
            _ => None,
        })
    }

    pub(super) fn states_points(&self, count: usize) -> Option<&String> {
        self.0.iter().find(|(size, _)| *size == Size::Points(count as u64)).map(|(_, origin)| origin)
    }
}
