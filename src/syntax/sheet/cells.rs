//! The cells of a row, and the numbers in them.

use crate::error::{Error, ErrorCode, Result, Span};
use crate::options::DecimalSigns;
use crate::syntax::{Naming, Statement, read_value};

/// The text, and its place in the row.
pub(super) type Cell = (String, Span);

/// A tab, else `;`, else `,`, else a space; one inside quotes does not count.
pub(super) fn separator(row: &str) -> u8 {
    let stands_free = |separator: &u8| row.split('"').step_by(2).any(|outside| outside.as_bytes().contains(separator));
    b"\t;,".iter().copied().find(stands_free).unwrap_or(b' ')
}

pub(super) fn cells(row: &str, separator: u8) -> Vec<Cell> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(separator)
        .buffer_capacity(256)
        .from_reader(row.as_bytes());
    let (record, mut at) = (reader.records().next().and_then(|record| record.ok()).unwrap_or_default(), 0);
    let placed = |cell: &str| {
        let text = cell.trim().trim_matches('"').trim_start_matches('\'');
        let start = at + row[at..].find(text).unwrap_or(0);
        let end = row.floor_char_boundary(start + text.len());
        at = end + row[end..].bytes().position(|byte| byte == separator).map_or(0, |gap| gap + 1);
        (text.to_owned(), start..end)
    };
    record.iter().map(placed).filter(|(text, _)| separator != b' ' || !text.is_empty()).collect()
}

pub(super) fn number(text: &str, separator: u8) -> Result<Statement> {
    if let Some(plain) = without_thousands(text) {
        return Err(Error::syntax(format!("\"{text}\" seems to have thousands separators"))
            .with_help(format!("write it as {plain}")));
    }
    let decimal = if separator == b';' { text.replace(',', ".") } else { text.to_owned() };
    let is_bare = |c: char| c.is_ascii_digit() || ".,".contains(c);
    // A date, two numbers run together, or a bookkeeper's negative would all be read as something else.
    let unsigned = decimal.trim_start_matches(['-', '+', '−']).trim_start();
    let is_run_together = unsigned.contains(['-', '+', ' '])
        && unsigned.chars().all(|c| is_bare(c) || "-+ ".contains(c))
        || unsigned.matches('/').count() > 1 && !unsigned.contains('(');
    if let Some(inside) = decimal
        .strip_prefix('(')
        .and_then(|inside| inside.strip_suffix(')'))
        .filter(|inside| inside.chars().all(is_bare))
    {
        return Err(Error::syntax(format!("\"({inside})\" may be {inside} or -{inside}"))
            .with_help("write the one that you mean"));
    }
    let read = read_value(&decimal, Naming::default());
    if let Some(error) =
        read.as_ref().err().filter(|error| error.message().contains(" may be ") || error.code() == ErrorCode::Limit)
    {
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

/// `1600.5` for `1,600.5`, `1.600,5` and `1 600,5`. `None` also for `1,600`, which may be a decimal.
fn without_thousands(text: &str) -> Option<String> {
    let is_mark = |c: char| ".,' \u{a0}\u{202f}".contains(c);
    let unsigned = text.trim_start_matches(['-', '+', '−']);
    let mark = unsigned.chars().find(|c| is_mark(*c)).filter(|_| text.len() < 60 && doubtful_sign(text).is_none())?;
    let (whole, fraction) = unsigned.rsplit_once(|c| c != mark && ".,".contains(c)).unwrap_or((unsigned, "0"));
    let is_digits = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let (first, groups) = whole.split_once(mark)?;
    let is_grouped = first.len() <= 3
        && !first.starts_with('0')
        && groups.split(mark).all(|group| group.len() == 3 && is_digits(group));
    (is_grouped && is_digits(first) && is_digits(fraction)).then(|| text.replace(mark, "").replace(',', "."))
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
fn rough_cells(row: &str) -> impl Iterator<Item = &str> {
    let separator = char::from(separator(row));
    row.split('"').enumerate().flat_map(move |(place, part)| part.split(move |c| c == separator && place % 2 == 0))
}

pub(in crate::syntax) fn doubtful_cells(row: &str) -> impl Iterator<Item = (char, &str)> {
    rough_cells(row).filter_map(|cell| Some((doubtful_sign(cell)?, cell.trim())))
}

/// The decimal signs that the row is read with.
pub(in crate::syntax) fn signs_in(row: &str) -> DecimalSigns {
    let mut signs = DecimalSigns::default();
    for cell in rough_cells(row) {
        match decimal_parts(cell) {
            Some((_, ',', _)) => signs.comma = true,
            // Where `1.500` is in doubt itself, it says nothing against `2,500`.
            Some(_) => signs.point |= doubtful_sign(cell).is_none(),
            None => {}
        }
    }
    signs
}
