//! Finding the sizes, fields and bases that a line of prose states.
//!
//! A title may hold any number for any reason, so each pattern asks for the words around it too.

use itertools::Itertools;

use self::Token::{Number, Sign, Word};
use crate::formats::names::LONGEST_WEIGHED;
use crate::formats::stated_size::StatedSize;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Number(u64),
    Sign(char),
}

/// A lower-case line as words, numbers and signs, without LaTeX's markup and a comment's mark.
fn tokens(line: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (
        Vec::new(),
        line.trim_start_matches(['#', '%', '/', '*', ' ']),
    );
    while let Some(first) = rest.chars().next().filter(|_| tokens.len() < 400) {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let length = run(|c| c.is_ascii_digit())
            .max(run(char::is_alphabetic))
            .max(first.len_utf8());
        let piece;
        (piece, rest) = rest.split_at(length);
        match first {
            _ if first.is_ascii_digit() => tokens.push(Number(piece.parse().unwrap_or(u64::MAX))),
            _ if first.is_whitespace() || "\\{}$_\"'".contains(first) || piece == "mathbb" => {}
            _ if first.is_alphabetic() => tokens.push(Word(piece)),
            _ => tokens.push(Sign(first)),
        }
    }
    tokens
}

/// As much of a line as is weighed.
fn in_lower_case(line: &str) -> String {
    line.chars()
        .take(LONGEST_WEIGHED)
        .flat_map(char::to_lowercase)
        .collect()
}

/// A place within a line.
struct Place<'a> {
    line: &'a str,
    before: &'a [Token<'a>],
    ahead: &'a [Token<'a>],
}

impl Place<'_> {
    fn mentions(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.line.contains(word))
    }

    fn count(&self) -> Option<u64> {
        let is_about_the_set = match self.before {
            [.., Sign('^' | '.' | '-' | '+' | '/')] => false,
            [] | [.., Sign(_) | Number(_) | Word("set" | "sidon")] => true,
            [
                ..,
                Word("set" | "list") | Number(_) | Sign(_),
                Word("of" | "with"),
            ] => true,
            [
                ..,
                Word("set" | "it" | "this" | "here" | "file"),
                Word("has" | "are" | "holds"),
            ] => true,
            _ => false,
        };
        let (count, after) = match self.ahead {
            [
                Number(count),
                Sign('-'),
                Word("set" | "point" | "element"),
                ..,
            ] => return Some(*count),
            [
                Word("smax"),
                Sign('('),
                Number(_),
                Sign(')'),
                Sign('='),
                Number(count),
                ..,
            ] => {
                return Some(*count);
            }
            [
                Number(count),
                Word("points" | "elements" | "vectors" | "entries" | "values"),
                after @ ..,
            ]
            | [Word("size" | "cardinality"), Number(count), after @ ..]
            | [
                Word("size" | "cardinality" | "count"),
                Sign('=' | ':'),
                Number(count),
                after @ ..,
            ]
            | [
                Word("number"),
                Word("of"),
                Word("points" | "elements"),
                Sign('=' | ':'),
                Number(count),
                after @ ..,
            ]
            | [
                Sign('|'),
                Word("s" | "m" | "a" | "x" | "p"),
                Sign('|'),
                Sign('='),
                Number(count),
                after @ ..,
            ] => (count, after),
            _ => return None,
        };
        let goes_on = matches!(
            after,
            [
                Sign('^' | '*') | Word("x" | "by" | "times" | "bytes" | "b" | "kb" | "mb" | "are"),
                ..
            ]
        );
        // In "1,024 points" the digits after the comma are no count.
        let is_whole = !matches!(self.before, [.., Number(_), Sign(',')])
            || !self.line.contains(&format!(",{count:03}"));
        (is_about_the_set && is_whole && !goes_on).then_some(*count)
    }

    fn shape(&self) -> Option<StatedSize> {
        match *self.ahead {
            [
                Number(height),
                Word("x" | "by" | "times"),
                Number(width),
                ..,
            ]
            | [
                Number(height),
                Sign('-'),
                Word("by"),
                Sign('-'),
                Number(width),
                ..,
            ] if self.mentions(&["matrix", "array"])
                || matches!(self.before, [] | [Word("g" | "h"), Sign(_)]) =>
            {
                Some(StatedSize::Shape(height, width))
            }
            [
                Number(height),
                Word("rows"),
                Sign(',') | Word("and" | "x"),
                Number(width),
                Word("columns" | "cols"),
                ..,
            ]
            | [
                Word("shape"),
                Sign('('),
                Number(height),
                Sign(','),
                Number(width),
                ..,
            ]
            | [
                Word("shape"),
                Sign(_),
                Sign('('),
                Number(height),
                Sign(','),
                Number(width),
                ..,
            ] => Some(StatedSize::Shape(height, width)),
            [Number(bits), Sign('-'), Word("bit"), Word("s" | "sbox"), ..] => {
                Some(StatedSize::Bits(bits))
            }
            _ => None,
        }
    }

    fn code(&self) -> Option<StatedSize> {
        let follows_function = matches!(self.before, [.., Word(name)] if name.len() > 1 && !["the", "an"].contains(name));
        let names_code = self.mentions(&["code"]);
        let (n, k) = match *self.ahead {
            [
                Sign('['),
                Number(n),
                Sign(','),
                Number(k),
                Sign(',' | ']'),
                ..,
            ] if names_code => (n, k),
            // With parentheses, the second of three numbers may count the words.
            [Sign('('), Number(n), Sign(','), Number(k), Sign(')'), ..]
                if names_code && !follows_function =>
            {
                (n, k)
            }
            [
                Sign('['),
                Number(n),
                Sign(','),
                Number(k),
                Sign(','),
                Number(_),
                Sign(']'),
                ..,
            ] if self.before.is_empty() => (n, k),
            [
                Word("degree" | "length"),
                Number(n),
                Word("and") | Sign(','),
                Word("dimension"),
                Number(k),
                ..,
            ] => (n, k),
            _ => return None,
        };
        (k <= n).then_some(StatedSize::Code { n, k })
    }

    fn space(&self) -> Option<StatedSize> {
        match *self.ahead {
            [Word("f"), Number(2), Sign('^'), Number(t), ..]
            | [
                Word("gf"),
                Sign('('),
                Number(2),
                Sign(')'),
                Sign('^'),
                Number(t),
                ..,
            ] => Some(StatedSize::Space(t)),
            // Of a code, t may count the errors that it corrects.
            [Word("t"), Sign('='), Number(t @ 3..), ..] if !self.mentions(&["code", "error"]) => {
                Some(StatedSize::Space(t))
            }
            [Word("dimension"), Number(t), ..] | [Word("t"), Sign('='), Number(t), ..] => {
                Some(StatedSize::Dimension(t))
            }
            _ => None,
        }
    }

    /// The order of a field or ring that is named.
    fn order(&self) -> Option<u64> {
        let is_over = matches!(
            self.before,
            [.., Word("over")] | [.., Word("set"), Word("in")]
        );
        let is_of_the_data = matches!(
            self.before,
            [] | [
                ..,
                Sign(',') | Word("matrix" | "entries" | "integers" | "code" | "set")
            ]
        );
        match *self.ahead {
            [
                Word("gf"),
                Sign('('),
                Number(prime),
                Sign('^' | ','),
                Number(degree),
                ..,
            ] => Some(prime.saturating_pow(degree.min(64) as u32)),
            [
                Word("gf" | "finitefield"),
                Sign('('),
                Number(order),
                Sign(')' | ','),
                ..,
            ]
            | [
                Word("finite"),
                Word("field"),
                Word("of"),
                Word("size"),
                Number(order),
                ..,
            ] => Some(order),
            [
                Word("integerring" | "integers" | "zmod"),
                Sign('('),
                Number(order @ ..8),
                ..,
            ] => Some(order),
            [Word("f" | "gf" | "z"), Number(order), ..]
            | [Word("z"), Sign('/'), Number(order), ..]
            | [
                Word("integerring" | "integers" | "zmod"),
                Sign('('),
                Number(order),
                ..,
            ] if is_over => Some(order),
            [Word("mod" | "modulo"), Number(order), ..]
                if is_of_the_data && (order < 8 || self.before.last() == Some(&Word("set"))) =>
            {
                Some(order)
            }
            [Word("q"), Sign('=' | ':'), Number(order), ..] if !order.is_power_of_two() => {
                Some(order)
            }
            [Sign(']'), Number(order), ..] if self.line.contains("]_") => Some(order),
            [Word("ternary"), ..] => Some(3),
            [Word("quaternary"), ..] => Some(4),
            _ => None,
        }
    }

    /// A binary code or set may well come from GF(16), but never from GF(3).
    fn field(&self) -> Option<StatedSize> {
        let order = self.order().filter(|&order| order > 2)?;
        let is_of_entries = match self.before {
            _ if self.mentions(&["binary", "bch", "goppa", "set", "apn"]) => false,
            [.., Word("over")] => order == 4 || self.mentions(&["matrix", "code", "dimension"]),
            _ => !matches!(self.ahead[0], Word("gf" | "finitefield" | "finite")),
        };
        Some(if is_of_entries || !order.is_power_of_two() {
            StatedSize::Field(order)
        } else {
            StatedSize::Extension(order.ilog2())
        })
    }

    /// The order in a setting such as `field_order = 3`, `"alphabet": "Z4"` or `p: 3`.
    fn setting(&self) -> Option<StatedSize> {
        let value = match *self.ahead {
            [Number(_), Sign('.'), Number(1..), ..] => return None,
            [Number(prime), Sign('^'), Number(degree), ..] => {
                prime.saturating_pow(degree.min(64) as u32)
            }
            [Number(order), ..] => order,
            [Word("f" | "gf" | "z"), Number(order), ..]
            | [Word("f" | "gf" | "z"), Sign('('), Number(order), ..] => order,
            _ => return None,
        };
        let before = self.before.iter().rev();
        let has_sign = matches!(self.before, [.., Sign('=' | ':' | '>')]);
        let name = before.skip_while(|it| matches!(it, Sign('=' | ':' | '>')));
        let name = name.map_while(|it| {
            if let Word(word) = it {
                Some(*word)
            } else {
                None
            }
        });
        let name = name.take(4).collect_vec();
        let has = |stems: &[&str]| {
            name.iter()
                .any(|word| stems.iter().any(|it| word.contains(it)))
        };
        let is_about_order = !has(&["poly", "degree", "modul", "elem", "dim", "bits", "ext"]);
        let names_field = match name[..] {
            ["characteristic", ..] => true,
            _ if !has_sign => false,
            ["ring" | "char" | "gf", ..] => true,
            _ => has(&["field", "alphabet"]) && is_about_order,
        };
        // A short name says less, and only a small order is believed.
        let is_short_name = has_sign
            && self.before.len() <= 3
            && matches!(
                name[..],
                ["p" | "q" | "order" | "base" | "mod" | "modulus" | "prime" | "radix"]
            )
            && (value < 8 || name == ["q"]);
        match value {
            ..=2 => None,
            _ if self.mentions(&["binary", "bch", "goppa"]) && value.is_power_of_two() => None,
            _ if names_field && !value.is_power_of_two() => Some(StatedSize::Field(value)),
            _ => (names_field || (is_short_name && self.ahead.len() <= 4))
                .then_some(StatedSize::Alphabet(value)),
        }
    }

    fn base(&self) -> Option<StatedSize> {
        match self.ahead {
            // Such a line gives the data again, in another base.
            _ if self.mentions(&["0x", "decimal:", "hex:"]) => None,
            [Word("hex" | "hexadecimal"), ..] => Some(StatedSize::Base(16)),
            [Word("exponents" | "logarithms"), ..] if self.before.is_empty() => {
                Some(StatedSize::Logarithms)
            }
            [Word("octal"), ..] => Some(StatedSize::Base(8)),
            _ => None,
        }
    }
}

pub(super) fn in_line(remark: &str) -> Vec<StatedSize> {
    let line = &in_lower_case(remark);
    let tokens = tokens(line);
    let places = (0..tokens.len()).map(|i| Place {
        line,
        before: &tokens[..i],
        ahead: &tokens[i..],
    });
    places
        .flat_map(|at| {
            [
                at.count().map(StatedSize::Points),
                at.shape(),
                at.code(),
                at.space(),
                at.field(),
                at.setting(),
                at.base(),
            ]
        })
        .flatten()
        .collect()
}

/// What the letters n, k and t are given, in one line or several. Alone, n may be a length, a size
/// or a dimension, and its neighbours tell which. With the size comes the line that gives n.
pub(super) fn of_letters<'a>(remarks: &[&'a str]) -> Option<(StatedSize, &'a str)> {
    let assigned = |letter: &str| {
        remarks.iter().find_map(|&remark| {
            tokens(&in_lower_case(remark))
                .into_iter()
                .tuple_windows()
                .find_map(|three| match three {
                    (Word(name), Sign('=' | ':'), Number(number)) if name == letter => {
                        Some((number, remark))
                    }
                    _ => None,
                })
        })
    };
    let (n, remark) = assigned("n")?;
    let size = match (assigned("k"), assigned("t")) {
        (Some((k, _)), _) => StatedSize::Code { n, k },
        (None, Some((t, line))) if n > t && line == remark => StatedSize::Points(n),
        (None, _) => StatedSize::LoneN(n),
    };
    Some((size, remark))
}
