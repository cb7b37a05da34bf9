//! The cells of a row, and the numbers in them.

use super::amount::Amount;
use crate::error::{Error, ErrorCode, Result, Span};
use crate::options::DecimalSigns;
use crate::options::FileContext;
use crate::syntax::{Naming, Statement, read_value};
use std::borrow::Cow;
use std::cmp::Reverse;

/// The text, and its place in the row.
pub(super) type Cell = (String, Span);

/// A tab, else `;`, else `,`, else a space; one inside quotes does not count.
pub(crate) fn separator(row: &str) -> u8 {
    free_separators(row).next().unwrap_or(b' ')
}

fn free_separators(row: &str) -> impl Iterator<Item = u8> {
    let stands_free = |separator: &u8| row.split('"').step_by(2).any(|outside| outside.as_bytes().contains(separator));
    b"\t;,".iter().copied().filter(stands_free)
}

/// The separators that a header may have, the likeliest first. Headings are text, in which both `;` and `,` occur.
pub(crate) fn header_separators(row: &str, file: &FileContext) -> Vec<u8> {
    let mut all: Vec<u8> = file.separator.map_or_else(|| free_separators(row).collect(), |named| vec![named]);
    all.sort_by_cached_key(|&delimiter| (delimiter != b'\t', Reverse(fields(row, delimiter).len())));
    if all.is_empty() { vec![b' '] } else { all }
}

/// The `;` of Excel's first line `sep=;`.
pub(super) fn named_separator(line: &str) -> Option<u8> {
    let (word, rest) = line.trim_start_matches('"').split_at_checked("sep=".len())?;
    rest.bytes().next().filter(|byte| word.eq_ignore_ascii_case("sep=") && b",;\t|: ".contains(byte))
}

/// The cells as they are, but for their quotes.
pub(crate) fn fields(row: &str, separator: u8) -> Vec<Cow<'_, str>> {
    let mut all: Vec<Cow<str>> = if row.contains('"') {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(separator)
            .buffer_capacity(256)
            .from_reader(row.as_bytes());
        let record = reader.records().next().and_then(|record| record.ok()).unwrap_or_default();
        record.iter().map(|cell| cell.to_owned().into()).collect()
    } else {
        // Making a reader takes longer than solving a cubic.
        row.split([char::from(separator)]).map(Cow::from).collect()
    };
    all.retain(|cell| separator != b' ' || !content(cell).is_empty());
    all
}

/// The cell without spaces, and the apostrophe that marks text.
pub(crate) fn content(cell: &str) -> &str {
    cell.trim().trim_matches('"').trim_start_matches('\'')
}

pub(super) fn cells(row: &str, separator: u8) -> Vec<Cell> {
    let mut at = 0;
    let placed = |cell: &Cow<str>| {
        let text = content(cell);
        let start = at + row[at..].find(text).unwrap_or(0);
        let end = row.floor_char_boundary(start + text.len());
        at = end + row[end..].bytes().position(|byte| byte == separator).map_or(0, |gap| gap + 1);
        (text.to_owned(), start..end)
    };
    fields(row, separator).iter().map(placed).collect()
}

/// A plain number keeps its reading whatever its `column` shows.
pub(super) fn coefficient(text: &str, separator: u8, column: DecimalSigns) -> Result<Statement> {
    let is_mark = |c: char| c == '.' || c == ',' && separator == b';';
    let figure = text.trim_start_matches(['-', '+', '−']);
    let is_plain = figure.matches(is_mark).count() <= 1
        && figure.chars().all(|c| is_mark(c) || c.is_ascii_digit() || "eE+-".contains(c));
    match (!is_plain).then(|| Amount::of(text)).flatten() {
        Some(amount) => read_value(&amount.value(column, separator)?.text(), Naming::default()),
        None => number(text, separator),
    }
}

pub(super) fn number(text: &str, separator: u8) -> Result<Statement> {
    let decimal = if separator == b';' { text.replace(',', ".") } else { text.to_owned() };
    let is_bare = |c: char| c.is_ascii_digit() || ".,".contains(c);
    // A date, or two numbers run together, would be read as something else.
    let unsigned = decimal.trim_start_matches(['-', '+', '−']).trim_start();
    let is_run_together = unsigned.contains(['-', '+', ' '])
        && unsigned.chars().all(|c| is_bare(c) || "-+ ".contains(c))
        || unsigned.matches('/').count() > 1 && !unsigned.contains('(');
    let read = read_value(&decimal, Naming::default());
    if let Some(error) = read.as_ref().err().filter(|error| error.is_ambiguity() || error.code() == ErrorCode::Limit) {
        return Err(error.clone().unplaced());
    }
    let is_constant = |statement: &Statement| {
        let mut has_name = false;
        statement.formula.first.free_names(&mut |_, _| has_name = true);
        !has_name && statement.formula.rest.is_empty() && !is_run_together
    };
    let refusal = || {
        Error::syntax(format!(
            "the cell \"{}\" is not a number",
            text.chars().take(30).collect::<String>().escape_debug()
        ))
        .with_help("a row holds only coefficients, highest power first")
    };
    read.ok().filter(is_constant).ok_or_else(refusal)
}

/// The digits around the point or comma of a cell that is one plain decimal, and that sign.
fn decimal_parts(text: &str) -> Option<(&str, char, &str)> {
    let text = text.trim().trim_start_matches(['-', '+', '−', '\'']);
    let (whole, fraction) = text.split_once(['.', ','])?;
    let mantissa = fraction.split_once(['e', 'E']).map_or(fraction, |(mantissa, _)| mantissa);
    let is_decimal = !mantissa.is_empty() && whole.bytes().chain(mantissa.bytes()).all(|byte| byte.is_ascii_digit());
    is_decimal.then(|| (whole, char::from(text.as_bytes()[whole.len()]), fraction))
}

/// The sign in a cell such as `1.500`, where it may also part thousands.
pub(super) fn doubtful_sign(text: &str) -> Option<char> {
    let (whole, sign, fraction) = decimal_parts(text)?;
    let is_group = fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit());
    (is_group && (1..=3).contains(&whole.len()) && !whole.starts_with('0')).then_some(sign)
}

/// Much quicker than [`cells`], and good enough to find plain numbers.
fn rough_cells(row: &str, separator: u8) -> impl Iterator<Item = &str> {
    let separator = char::from(separator);
    row.split('"')
        .enumerate()
        .flat_map(move |(position, part)| part.split(move |c| c == separator && position % 2 == 0))
}

pub(super) fn doubtful_cells(row: &str, separator: u8) -> impl Iterator<Item = (char, &str)> {
    rough_cells(row, separator).filter_map(|cell| Some((doubtful_sign(cell)?, cell.trim())))
}

/// The decimal signs that the row is read with.
pub(super) fn signs_in(row: &str, separator: u8) -> DecimalSigns {
    let mut signs = DecimalSigns::default();
    for cell in rough_cells(row, separator) {
        match decimal_parts(cell) {
            Some((_, ',', _)) => signs.comma = true,
            // Where `1.500` is in doubt itself, it says nothing against `2,500`.
            Some(_) => signs.point |= doubtful_sign(cell).is_none(),
            None => {}
        }
    }
    signs
}
