//! From a parser's entries to numbers: a matrix of bits, or a list of integers.

use itertools::Itertools;

use super::facts::FileFacts;
use crate::code::matrix::Matrix;
use crate::formats::document::{Data, Document, Parsed};
use crate::formats::elements::Elements;
use crate::formats::grid::{Cell, Entry, Grid, Layout, MOST_COPIED, common_length, within};
use crate::formats::hints::{Digits, InputFormat, Meaning};
use crate::formats::numeral::is_decimal;
use crate::formats::source::Source;
use crate::io::text::quote;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits::SET_DIMENSION;

pub(super) enum Numbers<'a> {
    Bits(Matrix),
    List(List<'a>),
}

/// Integers, in the rows and places where they stood.
pub(super) struct List<'a> {
    pub(super) source: &'a Source,
    pub(super) grid: Grid,
    /// One for each cell. Too large a one saturates.
    pub(super) values: Vec<u64>,
    pub(super) radix: u32,
    pub(super) are_field_elements: bool,
    /// The degree of their field.
    pub(super) t: Option<u32>,
    pub(super) header: Vec<&'a str>,
    pub(super) label: Option<&'a str>,
    /// The last line above the numbers.
    pub(super) heading: Option<&'a str>,
}

impl List<'_> {
    pub(super) fn fault(&self, index: usize, cause: impl std::fmt::Display) -> Error {
        self.source.fault(self.grid.cells[index].start(), cause)
    }

    pub(super) fn shown(&self, index: usize) -> String {
        shown(self.source, self.grid.cells[index])
    }
}

fn shown(source: &Source, cell: Cell) -> String {
    match cell.entry() {
        Entry::Value(value) => format!("`{value}`"),
        Entry::Word { end } => quote(&source.whole[cell.start()..end as usize]),
        Entry::Element(_) => {
            let rest = &source.whole[cell.start()..];
            quote(
                rest.split([',', '\n', ' ', ']', '}'])
                    .next()
                    .unwrap_or(rest),
            )
        }
    }
}

pub(super) fn of<'a>(
    document: &Document<'a>,
    mut parsed: Parsed<'a>,
    facts: &FileFacts,
    notes: &mut Vec<String>,
) -> Result<Numbers<'a>> {
    let (source, hints, format) = (document.source, document.hints, document.format);
    let mut grid = match std::mem::take(&mut parsed.data) {
        Data::Bits(matrix) => return Ok(Numbers::Bits(matrix)),
        Data::Grid(grid) if grid.cells.is_empty() => refuse!("it holds no set or matrix"),
        Data::Grid(grid) => grid,
    };
    if let Some(column) = hints.one_column().filter(|_| !parsed.has_one_column) {
        grid = one_column(&grid, column)?;
        notes.push(format!("took the points from column {column} alone"));
    }
    if grid.layout != Layout::Rows || matches!(format, InputFormat::Plain | InputFormat::Python) {
        notes.extend(joined_blocks(source, &grid));
    }
    if is_matrix_of_bits(document, &parsed, &grid, facts) {
        if let Some(degree) = parsed.elements.degree {
            refuse!("it is a matrix over GF(2^{degree}), and only the field GF(2) is read");
        }
        return bit_matrix(source, &grid).map(Numbers::Bits);
    }
    within(
        MOST_COPIED,
        grid.cells.len(),
        "entries that are not all bits",
    )?;
    match digits_of(document, &parsed, &grid, facts)? {
        Digits::Bits => bit_strings(source, &grid).map(Numbers::Bits),
        digits => list(document, parsed, grid, digits, facts).map(Numbers::List),
    }
}

/// What the flags say of the digits, perhaps through the format's name.
fn stated_digits(document: &Document) -> Option<Digits> {
    document.hints.digits.or(match document.format {
        InputFormat::Integers => Some(Digits::Decimal),
        InputFormat::Bits => Some(Digits::Bits),
        _ => None,
    })
}

/// The meaning that the flag gives. Of the file's own clues, only that of an S-box counts here.
fn stated_meaning(facts: &FileFacts) -> Option<Meaning> {
    let as_sbox = facts.clues.says(Meaning::Sbox).map(|clue| clue.meaning);
    facts.hints.meaning.or(as_sbox)
}

fn is_said_to_be_matrix(facts: &FileFacts) -> bool {
    let says = |meaning| facts.clues.says(meaning).is_some();
    stated_meaning(facts).map_or(
        says(Meaning::Generator) || says(Meaning::ParityCheck),
        Meaning::is_matrix,
    )
}

/// Whether each entry is to be one bit of a matrix, and not a point or a value.
fn is_matrix_of_bits(document: &Document, parsed: &Parsed, grid: &Grid, facts: &FileFacts) -> bool {
    let (meaning, count) = (stated_meaning(facts), grid.cells.len());
    let is_bit = |cell: &&Cell| cell.bit(&document.source.whole).is_some();
    let bits = grid.cells.iter().filter(is_bit).count();
    let is_one_line = grid.height() == 1 || grid.height() == count;
    let is_list = document.hints.one_column().is_some()
        || parsed.has_one_column
        || document.format == InputFormat::Integers
        || (meaning == Some(Meaning::Sbox) && (is_one_line || (count == 4 && grid.height() == 2)));
    // 0 and 1 alone are the two points of F_2.
    let could_be_two_points = count <= 2
        && (grid.layout != Layout::Rows || grid.height() == 2)
        && stated_digits(document) != Some(Digits::Bits)
        && !meaning.is_some_and(Meaning::is_matrix)
        && !(grid.layout == Layout::Rows && is_said_to_be_matrix(facts));
    // A set has two points that are bits at most, so among many bits the rest are slips.
    let is_mostly_bits = bits > 4 && 4 * bits > 3 * count && meaning != Some(Meaning::Sbox);
    let is_over_gf2 = parsed.is_binary && parsed.elements.sums.is_empty() && count > 2;
    !is_list && ((bits == count && !could_be_two_points) || is_mostly_bits || is_over_gf2)
}

/// How the words of digits are read.
fn digits_of(
    document: &Document,
    parsed: &Parsed,
    grid: &Grid,
    facts: &FileFacts,
) -> Result<Digits> {
    if let Some(digits) = stated_digits(document) {
        return Ok(digits);
    }
    let text = &document.source.whole;
    let before = text.get(..grid.cells[0].start());
    let starts_with_string = before.is_some_and(|it| it.ends_with(['"', '\'']));
    // JSON's numbers are decimal. Only its strings can be rows of bits.
    if !parsed.elements.sums.is_empty()
        || (document.format == InputFormat::Json && !starts_with_string)
    {
        return Ok(Digits::Decimal);
    }
    let is_row = |cell: &Cell| {
        cell.word(text)
            .is_some_and(|word| word.len() > 2 && is_bit_string(word))
    };
    if is_said_to_be_matrix(facts) && grid.cells.iter().all(is_row) {
        return Ok(Digits::Bits);
    }
    evident_digits(document.source, grid)
}

/// The entries as integers. A field element becomes its coordinates.
fn list<'a>(
    document: &Document<'a>,
    mut parsed: Parsed<'a>,
    grid: Grid,
    digits: Digits,
    facts: &FileFacts,
) -> Result<List<'a>> {
    let (source, hints) = (document.source, document.hints);
    let (text, has_elements) = (&source.whole, !parsed.elements.sums.is_empty());
    let is_plain_number = |cell: &Cell| cell.word(text).is_some_and(is_decimal);
    if hints.digits.is_none() && grid.cells.iter().all(is_plain_number) {
        facts.sizes.require_decimal()?;
    }
    require_no_stray_letter(source, &grid)?;
    // GAP's roots and PARI's residues are elements for certain, and name their field.
    if parsed.elements.letter.is_some() && parsed.elements.modulus.is_none() {
        require_no_polynomial_functions(&grid, &parsed.elements, facts)?;
        parsed.elements.degree = parsed.elements.degree.or(facts
            .sizes
            .extension()
            .filter(|&degree| degree <= SET_DIMENSION));
    }
    let field = has_elements
        .then(|| parsed.elements.coordinates(hints.modulus, hints.t))
        .transpose()?;
    let value = |&cell: &Cell| match (cell.entry(), &field) {
        (Entry::Element(index), Some(field)) => Ok(field.points[index as usize].into()),
        _ => cell.number(text, digits.radix()).ok_or_else(|| {
            let kind = if digits == Digits::Binary {
                "made of 0 and 1"
            } else {
                "a whole number"
            };
            source.fault(
                cell.start(),
                format!("{} is not {kind}", shown(source, cell)),
            )
        }),
    };
    Ok(List {
        source,
        values: grid.cells.iter().map(value).try_collect()?,
        grid,
        radix: digits.radix(),
        are_field_elements: has_elements || parsed.elements.are_given_as_integers,
        t: field.and_then(|field| field.t).or(parsed.elements.degree),
        heading: parsed
            .header
            .iter()
            .exactly_one()
            .ok()
            .or(document.outline.headings.last())
            .copied(),
        header: parsed.header,
        label: document.outline.label,
    })
}

/// Beside field elements, an integer other than 0 and 1 shows that the letter is a slip.
fn require_no_stray_letter(source: &Source, grid: &Grid) -> Result<()> {
    let is_element = |cell: &&Cell| matches!(cell.entry(), Entry::Element(_));
    let is_above_one = |cell: &Cell| cell.number(&source.whole, 10) > Some(1);
    match grid.cells.iter().find(is_element) {
        Some(&cell) if grid.cells.iter().any(is_above_one) => {
            let cause = format!(
                "{} is not a whole number, as the others are",
                shown(source, cell)
            );
            Err(source.fault(cell.start(), cause))
        }
        _ => Ok(()),
    }
}

/// A polynomial is read as one point. Where it may be a function, that would be a wrong answer.
fn require_no_polynomial_functions(
    grid: &Grid,
    elements: &Elements,
    facts: &FileFacts,
) -> Result<()> {
    const ADVICE: &str =
        "for a function, say --as sbox and give its field with --modulus; for points, say --as set";
    let meaning = facts.hints.meaning;
    if meaning == Some(Meaning::Set) || facts.clues.says(Meaning::Set).is_some() {
        return Ok(());
    }
    let knows_field = facts.hints.modulus.is_some() || facts.sizes.extension().is_some();
    let are_pairs = grid.height() > 2 && grid.rows().all(|row| row.len() == 2);
    let has_constant = || {
        grid.cells
            .iter()
            .any(|cell| !matches!(cell.entry(), Entry::Element(_)))
    };
    match &facts.function {
        _ if grid.cells.len() == 1
            || (elements.look_like_functions(knows_field) && !has_constant()) =>
        {
            refuse!("a polynomial may be a point or a function: {ADVICE}")
        }
        Some(origin) if meaning.is_none() && !are_pairs => {
            refuse!("{origin} speaks of functions, and these are polynomials: {ADVICE}")
        }
        _ => Ok(()),
    }
}

fn one_column(grid: &Grid, wanted: &str) -> Result<Grid> {
    within(MOST_COPIED, grid.cells.len(), "entries in a table")?;
    let width = grid.width()?;
    match wanted.parse::<usize>() {
        Ok(number) if (1..=width).contains(&number) => {
            Ok(Grid::list(grid.rows().map(|row| row[number - 1]).collect()))
        }
        _ => refuse!("--column {wanted} names none of its {width} columns"),
    }
}

/// A note if blank lines part the data, other than between every two rows.
fn joined_blocks(source: &Source, grid: &Grid) -> Option<String> {
    let (first, last) = (grid.cells.first()?.start(), grid.cells.last()?.start());
    let lines = source
        .text
        .get(first..last)?
        .split_inclusive('\n')
        .map(|line| line.ends_with('\n') && line.trim().is_empty());
    let blocks = 1 + lines
        .tuple_windows()
        .filter(|&(blank, next)| !blank && next)
        .count();
    let is_one_block = blocks == 1 || blocks >= grid.height().max(3);
    (!is_one_block).then(|| format!("joined {blocks} blocks that blank lines or comments part; if each is one matrix or set, say --each"))
}

fn bit_matrix(source: &Source, grid: &Grid) -> Result<Matrix> {
    let text = &source.whole;
    if let Some(&cell) = grid.cells.iter().find(|cell| cell.bit(text).is_none()) {
        let cause = format!(
            "{} is neither 0 nor 1, as the other entries are",
            shown(source, cell)
        );
        return Err(source.fault(cell.start(), cause));
    }
    let follows_gap = |&(before, cell): &(&Cell, &Cell)| {
        let between = source
            .text
            .get(before.start()..cell.start())
            .unwrap_or_default();
        between.len() > 2
            && !between.contains('\n')
            && [",,", ";;", "\t\t"].iter().any(|gap| between.contains(gap))
    };
    if let Some((_, cell)) = grid
        .rows()
        .flat_map(|row| row.iter().tuple_windows())
        .find(follows_gap)
    {
        return Err(source.fault(
            cell.start(),
            "the cell before this one is empty; write its 0 or 1",
        ));
    }
    let width = grid.width()?;
    Matrix::from_fn(grid.height(), width, |i, j| {
        grid.cells[i * width + j].bit(text) == Some(true)
    })
}

fn is_bit_string(word: &str) -> bool {
    word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

/// What words of digits are, where no flag says.
fn evident_digits(source: &Source, grid: &Grid) -> Result<Digits> {
    let words = || {
        grid.cells
            .iter()
            .filter_map(|cell| Some((cell, cell.word(&source.whole)?)))
    };
    let is_padded = |word: &str| word.len() > 1 && word.starts_with('0') && is_decimal(word);
    let bit_strings = words().filter(|(_, word)| is_bit_string(word)).count();
    if bit_strings == grid.cells.len() && words().any(|(_, word)| word.len() > 1) {
        // No point has more than eight decimal digits.
        if words().any(|(_, word)| is_padded(word) || word.len() > 8) {
            if grid.height() > 3
                && grid.rows().all(|row| row.len() == 2)
                && !words().take(1 << 14).map(|(_, word)| word).all_unique()
            {
                refuse!("if its pairs are x and F(x), highest bit first, say --digits binary");
            }
            return Ok(Digits::Bits);
        }
        refuse!(
            "its numbers have only the digits 0 and 1: say --digits decimal, --digits binary or \
             --digits bits"
        );
    }
    match words().find(|(_, word)| is_padded(word)) {
        Some(_) if 2 * bit_strings > grid.cells.len() => Ok(Digits::Bits),
        Some((cell, _)) => Err(source.fault(
            cell.start(),
            "a leading zero: say --digits decimal or --digits hex",
        )),
        None => Ok(Digits::Decimal),
    }
}

/// The matrix with one row for each word.
fn bit_strings(source: &Source, grid: &Grid) -> Result<Matrix> {
    let row = |&cell: &Cell| {
        let word = cell.word(&source.whole).filter(|word| is_bit_string(word));
        word.ok_or_else(|| {
            source.fault(
                cell.start(),
                format!("{} is not made of 0 and 1", shown(source, cell)),
            )
        })
    };
    within(MOST_COPIED / 4, grid.cells.len(), "rows of bits")?;
    let rows: Vec<&str> = grid.cells.iter().map(row).try_collect()?;
    let width = common_length(rows.iter().map(|row| row.len()))?;
    Matrix::from_fn(rows.len(), width, |i, j| rows[i].as_bytes()[j] == b'1')
}
