//! The rows above the numbers, and what their headings say about the columns.

use super::amount::is_amount;
use super::cells::{cells, number};
use super::units::{is_error_value, says_percent, without_unit};
use crate::options::{Column, Header, Role};
use crate::syntax::shortened;
use std::collections::HashSet;

/// Headings of columns that tell rows apart or describe them.
#[rustfmt::skip]
const NO_COEFFICIENTS: [&str; 52] = [
    "id", "name", "label", "index", "idx", "key", "no", "nr", "num", "number", "#", "№", "n°", "title", "tag", "comment",
    "comments", "note", "notes", "remark", "remarks", "description", "case", "sample", "run", "trial", "row", "line",
    "item", "problem", "exercise", "question", "task", "equation", "eq", "polynomial", "poly", "degree", "date",
    "unnamed", "nom", "nombre", "nome", "nummer", "bezeichnung", "aufgabe", "номер", "имя", "название", "编号", "序号", "名称",
];
const CONSTANT_TERMS: [&str; 4] = ["1", "const", "constant", "intercept"];

fn headings(row: &str, separator: u8) -> Vec<String> {
    cells(row, separator).into_iter().map(|(text, _)| text).collect()
}

/// `,0,1,2`, as a data frame without names heads its columns.
fn counts_columns(headings: &[String]) -> bool {
    headings.len() > 3
        && headings[0].is_empty()
        && headings[1..].iter().enumerate().all(|(position, text)| *text == position.to_string())
}

/// Whether the row can be a title or a header: it has no number, but for a `1` that stands for `x^0`.
pub(crate) fn is_heading(row: &str, separator: u8) -> bool {
    let mut headings = headings(row, separator);
    if counts_columns(&headings) {
        return true;
    }
    headings.retain(|text| !text.is_empty());
    // `n/a,n/a` and `5 kg,2 kg` are rows with faults.
    let is_quantity = |text: &String| text.starts_with(|c: char| c.is_ascii_digit()) && !text.starts_with("1st");
    if headings.iter().any(|text| is_error_value(text) && text.contains(['#', '/']))
        || headings.iter().all(|text| is_error_value(text))
        || separator != b' ' && headings.len() > 1 && headings.iter().all(is_quantity)
    {
        return false;
    }
    if headings.iter().any(|text| power(text).is_some_and(|power| power > 0))
        && headings.iter().all(|text| power(text).is_some() || describes_row(text))
        || matches!(&headings[..], [.., before, last] if last == "1" && before.starts_with('x'))
    {
        headings.retain(|text| text != "1");
    }
    if headings.len() > 1 && headings.iter().any(|text| text != "i") {
        // Beside other letters it is one of them, and no imaginary unit.
        let has_letter = headings.iter().any(|text| number(text, separator).is_err());
        headings.retain(|text| text != "i" || !has_letter);
    }
    if separator == b' ' {
        headings.truncate(1);
    }
    // A number that cannot be read is still a number, and gets its error.
    !headings.iter().any(|text| {
        text.contains(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic)
            || is_amount(text)
            || number(text, separator).is_ok()
    })
}

/// `ID`, `No.`, `sample_id`, `Unnamed: 0`.
fn describes_row(heading: &str) -> bool {
    let lower = heading.to_lowercase();
    let words: Vec<&str> = lower.split([' ', '_', '-', '.', ':']).filter(|word| !word.is_empty()).collect();
    match words[..] {
        [only] => {
            NO_COEFFICIENTS.contains(&only)
                || heading.len() > 3
                    && (heading.ends_with("Id") || heading.ends_with("ID") || heading.ends_with("Name"))
        }
        [.., "id" | "name" | "no" | "nr" | "number" | "index" | "label" | "#"] | ["id" | "name" | "unnamed", ..] => {
            true
        }
        _ => false,
    }
}

/// The letter and exponent of `x^2`, `x**2`, `x²` or `coefficient of x^{2}`.
fn raised(heading: &str) -> Option<(char, usize)> {
    let text = bare(heading).replace("**", "^");
    let mut characters = text.chars();
    let letter = characters.next().filter(|letter| letter.is_alphabetic())?;
    let level = |raised: char| char::from_digit("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == raised)? as u32, 10);
    let digits = match characters.as_str().strip_prefix('^') {
        Some(digits) => digits.trim_matches(['{', '}', '(', ')']).to_owned(),
        None => characters.map(level).collect::<Option<String>>()?,
    };
    Some((letter, digits.parse().ok()?))
}

/// The heading in lower case, without spaces and the words that only say what every column is.
fn bare(heading: &str) -> String {
    let is_filler = |word: &&str| ["coefficient", "coeff", "coef", "of", "term"].contains(word);
    let heading = if heading.contains('^') && !heading.contains(' ') { heading } else { without_unit(heading) };
    heading.to_lowercase().split([' ', '_', '$']).filter(|word| !is_filler(word)).collect()
}

/// The power that the heading names, were `letter` the unknown.
fn power_of(heading: &str, letter: char) -> Option<usize> {
    let bare = bare(heading);
    match raised(heading) {
        Some((base, power)) => (base == letter).then_some(power),
        None if CONSTANT_TERMS.contains(&bare.as_str()) => Some(0),
        None => bare.chars().eq([letter]).then_some(1),
    }
}

fn power(heading: &str) -> Option<usize> {
    power_of(heading, bare(heading).chars().next()?)
}

/// What a [heading row](is_heading) says, unless it is a title.
pub(super) fn header_of(row: &str, separator: u8) -> Option<Header> {
    let headings = headings(row, separator);
    // With spaces for separators, a sentence has as many cells as a header.
    let is_heading_word =
        |text: &String| text.chars().count() <= 3 && text != "of" || describes_row(text) || power(text).is_some();
    if headings.iter().filter(|text| !text.is_empty()).count() < 2
        || separator == b' ' && !headings.iter().all(is_heading_word)
    {
        return None;
    }
    let role = |heading: &str| if describes_row(heading) { Role::Passed } else { Role::Coefficient };
    let mut columns: Vec<Column> = headings
        .into_iter()
        .map(|heading| Column { role: role(&heading), is_percentage: says_percent(&heading), heading })
        .collect();
    if separator == b' ' && !columns.iter().any(holds_coefficient) {
        return None;
    }
    let doubt = if assign_powers(&mut columns) || assign_letters(&mut columns) { None } else { doubt(&columns) };
    Some(Header { separator, columns, doubt })
}

fn holds_coefficient(column: &Column) -> bool {
    column.role == Role::Coefficient && !column.heading.is_empty()
}

/// Returns whether the headings are explicit powers.
fn assign_powers(columns: &mut [Column]) -> bool {
    let is_x = |column: &Column| bare(&column.heading) == "x";
    let letter = columns.iter().find_map(|column| raised(&column.heading)).map(|(letter, _)| letter);
    let Some(letter) = letter.or(columns.iter().any(is_x).then_some('x')) else { return false };
    let mut powers: Vec<Option<usize>> = columns.iter().map(|column| power_of(&column.heading, letter)).collect();
    let (Some(first), Some(last)) = (powers.iter().position(Option::is_some), powers.iter().rposition(Option::is_some))
    else {
        return false;
    };
    // The constant term may have any heading, as in `x^2,x,c`.
    if first < last
        && powers[last] == Some(1)
        && !powers.contains(&Some(0))
        && columns.get(last + 1).is_some_and(holds_coefficient)
    {
        powers[last + 1] = Some(0);
    }
    let distinct: HashSet<usize> = powers.iter().flatten().copied().collect();
    // A short heading before the others, or among them, may be a power's, as in `x3,x^2,x,1`.
    let is_other = |position: usize| {
        let heading = &columns[position].heading;
        distinct.contains(&0) && (position > last || heading.chars().count() > 3 && !heading.contains(char::is_numeric))
    };
    let is_clear = (0..columns.len())
        .all(|position| powers[position].is_some() || !holds_coefficient(&columns[position]) || is_other(position));
    if !is_clear || distinct.len() < powers.iter().flatten().count().max(2) {
        return false;
    }
    for (column, power) in columns.iter_mut().zip(powers).filter(|(column, _)| holds_coefficient(column)) {
        column.role = power.map_or(Role::Passed, Role::Power);
    }
    true
}

/// Returns whether the headings are consecutive letters in any order, of which the first is the highest power's.
fn assign_letters(columns: &mut [Column]) -> bool {
    let letter = |column: &Column| match without_unit(&column.heading).as_bytes() {
        [letter] if letter.is_ascii_alphabetic() && holds_coefficient(column) => Some(*letter),
        _ => None,
    };
    let letters: Vec<u8> = columns.iter().filter_map(letter).collect();
    let Some(&first) = letters.iter().min_by_key(|candidate| candidate.to_ascii_lowercase()) else { return false };
    let count =
        (first..=b'z').take_while(|candidate| letters.iter().filter(|other| *other == candidate).count() == 1).count();
    let run = first..first + count as u8;
    // Only `a,b,...` is so usual that other columns are surely none of its kind, unless they look it.
    let is_other = |column: &Column| match letter(column) {
        _ if !first.eq_ignore_ascii_case(&b'a') => false,
        Some(other) => {
            count > 2 && (b"nrxyz".contains(&other) || other.is_ascii_lowercase() != first.is_ascii_lowercase())
        }
        None => !CONSTANT_TERMS.contains(&bare(&column.heading).as_str()) && raised(&column.heading).is_none(),
    };
    let power =
        |column: &Column| letter(column).filter(|byte| run.contains(byte)).map(|byte| usize::from(run.end - 1 - byte));
    if count < 2
        || !columns.iter().all(|column| !holds_coefficient(column) || power(column).is_some() || is_other(column))
    {
        return false;
    }
    for column in columns.iter_mut().filter(|column| holds_coefficient(column)) {
        column.role = power(column).map_or(Role::Passed, Role::Power);
    }
    true
}

/// How headings that are not explicit powers speak against taking all columns, the highest power first.
fn doubt(columns: &[Column]) -> Option<String> {
    let headings: Vec<&str> =
        columns.iter().filter(|column| holds_coefficient(column)).map(|column| column.heading.as_str()).collect();
    let bare: Vec<String> = headings.iter().map(|heading| bare(heading)).collect();
    let index = |heading: &String| {
        let digits = heading.split(|c: char| !c.is_ascii_digit()).rfind(|digits| !digits.is_empty());
        raised(heading).map(|(_, power)| power).or(digits.and_then(|digits| digits.parse().ok()))
    };
    let indices: Vec<usize> = bare.iter().filter_map(index).collect();
    let [first, second, ..] = &bare[..] else { return None };
    let is_lettered_backwards = bare.iter().all(|heading| heading.len() == 1)
        && bare.is_sorted_by(|a, b| a > b)
        && bare.ends_with(&["a".to_owned()]);
    let counts_down = indices.windows(2).all(|pair| pair[0].checked_sub(1) == Some(pair[1]));
    if !counts_down || is_lettered_backwards || CONSTANT_TERMS.contains(&first.as_str()) {
        let shown = shortened(&headings.join(", "));
        return Some(format!(
            "the headings {shown} may mean another order, but the highest power was taken to be first; headings such as x^0, x^1, x^2 set the order"
        ));
    }
    let rest_is_series = second == "a" && bare.len() > 2
        || index(first).is_none() && indices.len() == bare.len() - 1 && indices.len() > 1;
    rest_is_series.then(|| {
        format!("the column \"{}\" was read as a coefficient; head it id or name if it is none", shortened(headings[0]))
    })
}

/// The header, now that `first_row` shows whether the unheaded columns before its headings hold an index or nothing.
pub(super) fn with_index_columns(mut header: Header, first_row: &str, separator: u8) -> Header {
    let unheaded = header.columns.iter_mut().take_while(|column| column.heading.is_empty());
    if separator == header.separator {
        for (column, _) in unheaded.zip(cells(first_row, header.separator)).filter(|(_, (text, _))| !text.is_empty()) {
            *column = Column { heading: "index".to_owned(), role: Role::Passed, is_percentage: false };
        }
    }
    // The headings are keys in JSON.
    let mut seen = HashSet::new();
    for (position, column) in header.columns.iter_mut().enumerate().filter(|(_, column)| column.role == Role::Passed) {
        if !seen.insert(column.heading.clone()) {
            column.heading = format!("{} ({})", column.heading, position + 1);
        }
    }
    header
}

impl Header {
    /// Whether it says more than that the highest power is first.
    pub(super) fn has_roles(&self) -> bool {
        self.doubt.is_some() || self.columns.iter().any(|column| column.role != Role::Coefficient)
    }

    pub(super) fn has_powers(&self) -> bool {
        self.columns.iter().any(|column| matches!(column.role, Role::Power(_)))
    }

    /// Whether the row has a number under the first coefficient's heading, so that a name does not make it a title.
    pub(super) fn heads(&self, row: &str) -> bool {
        let cells = cells(row, self.separator);
        let first = self
            .columns
            .iter()
            .zip(&cells)
            .find(|(column, _)| column.role != Role::Passed && !column.heading.is_empty());
        self.has_roles()
            && cells.len() == self.columns.len()
            && first.is_some_and(|(_, (text, _))| number(text, self.separator).is_ok())
    }
}
