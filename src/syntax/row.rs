//! A row of coefficients, highest power first, as a spreadsheet saves it.

use super::tree::{Formula, Node, Note, Operator, Sign, Statement, Tree};
use crate::budget::{MAX_DEGREE, past_limit};
use crate::error::{Error, Result, Span};

/// A tab, else `;`, else `,`, else a space; one inside quotes does not count.
fn separator(row: &str) -> u8 {
    let stands_free = |separator: &u8| row.split('"').step_by(2).any(|outside| outside.as_bytes().contains(separator));
    b"\t;,".iter().copied().find(stands_free).unwrap_or(b' ')
}

/// Each with its place in the row.
fn cells(row: &str, separator: u8) -> Vec<(String, Span)> {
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

/// Whether the row can be a title or a header: it has no number, but for a `1` that stands for `x^0`.
pub(crate) fn is_heading(row: &str) -> bool {
    let separator = separator(row);
    let mut numbers: Vec<(String, bool)> = cells(row, separator)
        .into_iter()
        .filter(|(text, _)| !text.is_empty())
        .map(|(text, _)| (text.clone(), number(&text, separator).is_ok()))
        .collect();
    if separator == b' ' {
        numbers.truncate(1);
    }
    if matches!(&numbers[..], [.., (before, false), (last, true)] if last == "1" && before.starts_with('x')) {
        numbers.pop();
    }
    // A number that cannot be read is still a number, and gets its error.
    !numbers.iter().any(|(text, is_number)| {
        *is_number || text.contains(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic)
    })
}

fn number(text: &str, separator: u8) -> Result<Tree> {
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
    let read = super::read(&decimal, &[]);
    if let Some(error) = read
        .as_ref()
        .err()
        .filter(|error| error.message().contains(" may be ") || error.code() == crate::error::ErrorCode::Limit)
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
    read.ok().filter(is_constant).map(|statement| statement.formula.first).ok_or_else(refusal)
}

pub(crate) fn read_row(row: &str, unknown: &str) -> Result<Statement> {
    super::check_length(row)?;
    let separator = separator(row);
    let mut cells = cells(row, separator);
    let (length, mut notes) = (cells.len(), Vec::new());
    // A sheet pads its shorter rows, and its table may start in a later column.
    cells.truncate(cells.iter().rposition(|(text, _)| !text.is_empty()).map_or(0, |last| last + 1));
    if cells.len() < length {
        notes.push(Note::new("empty-cells", "the empty cells at the end of the row were left out, not read as zeros"));
    }
    cells.drain(..cells.iter().take_while(|(text, _)| text.is_empty()).count());
    if cells.len() > MAX_DEGREE + 1 {
        return Err(past_limit("the degree", MAX_DEGREE, ""));
    }
    let mut terms = Vec::new();
    for ((text, span), power) in cells.iter().zip((0..cells.len()).rev()) {
        if text.is_empty() {
            return Err(Error::syntax("a cell among the coefficients is empty")
                .at(span)
                .with_help("write 0 for a power that does not occur"));
        }
        if separator == b';' && row.contains(',') && text.split_once('.').is_some_and(|(_, after)| after.len() == 3) {
            return Err(Error::syntax(format!(
                "beside decimal commas, \"{text}\" may be {} or a decimal",
                text.replace('.', "")
            ))
            .at(span)
            .with_help("write it without the point"));
        }
        let (sign, size) = match number(text, separator).map_err(|error| error.at(span))?.placed_at(span) {
            Tree { node: Node::Sum(mut inner), .. } if inner.len() == 1 => inner.swap_remove(0),
            other => (Sign::Plus, other),
        };
        let is = |digits: &str| matches!(&size.node, Node::Number(own) if own == digits);
        match (power, Tree::name(unknown).power(power)) {
            _ if is("0") => {}
            (0, _) => terms.push((sign, size)),
            (_, power) if is("1") => terms.push((sign, power)),
            (_, power) => {
                terms.push((sign, Node::Product(vec![(Operator::Times, size), (Operator::Times, power)]).into()))
            }
        }
    }
    if cells.is_empty() {
        return Err(Error::syntax("the row has no coefficients").with_help("a row looks like this: 1, -3, 2"));
    }
    Ok(Statement { formula: Formula::from(Tree::sum(terms)), definitions: Vec::new(), unknown: None, notes })
}
