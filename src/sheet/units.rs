//! Units, in a heading or on a line of their own under the header.

use super::cells::content;
use crate::syntax::Note;
use crate::syntax::shortened;

/// What people and programs put where a number is missing, beside a spreadsheet's `#DIV/0!` and the like.
const MISSING: [&str; 14] =
    ["n/a", "na", "n.a.", "n.d.", "nan", "null", "none", "nil", "tbd", "error", "missing", "unknown", "inf", "-inf"];

pub(super) fn is_error_value(cell: &str) -> bool {
    cell.starts_with("##")
        || cell
            .strip_prefix('#')
            .is_some_and(|name| name.starts_with(char::is_uppercase) && name.contains(['!', '?', '/']))
        || MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The exponent of `m/s^2` does not count.
fn has_digits(cell: &str) -> bool {
    let mut parts = cell.split('^');
    let after_exponents = |part| str::trim_start_matches(part, |c: char| c.is_ascii_digit() || "-({".contains(c));
    parts.next().into_iter().chain(parts.map(after_exponents)).any(|part| part.contains(|c: char| c.is_ascii_digit()))
}

/// Whether these cells can be a line of units, and so no row whose numbers are faulty.
pub(crate) fn are_units(cells: &[impl AsRef<str>]) -> bool {
    cells.iter().map(|cell| content(cell.as_ref())).all(|cell| !has_digits(cell) && !is_error_value(cell))
}

pub(crate) fn units_note(line: &str) -> Note {
    Note::new("units", format!("the line \"{}\" was read as the columns' units", shortened(line).escape_debug()))
}

/// Whether a heading or a unit makes its column percentages.
pub(crate) fn says_percent(cell: &str) -> bool {
    cell.contains(['%', '％'])
}

/// `T` for `T (K)` and `T [K]`, and `r` for `r %` and `r in %`.
pub(crate) fn without_unit(heading: &str) -> &str {
    let in_brackets = heading.strip_suffix([')', ']']).and_then(|rest| rest.split_once(['(', '[']));
    let in_percent =
        || Some(heading.strip_suffix(['%', '％'])?.trim_end().trim_end_matches(" in").trim_end_matches([',', '/']));
    let name = in_brackets.map(|(name, _)| name).or_else(in_percent).map(str::trim_end);
    name.filter(|name| !name.is_empty()).unwrap_or(heading)
}
