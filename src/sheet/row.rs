//! A row of coefficients as a polynomial: the highest power first, unless the file's header gives the powers.

use super::cells::{Cell, cells, coefficient, doubtful_sign, separator, signs_in};
use super::units::{says_percent, units_note};
use crate::budget::{MAX_DEGREE, past_limit};
use crate::error::{Error, Result};
use crate::options::{FileContext, Header, Role};
use crate::syntax::{Formula, Node, Note, Operator, Sign, Statement, Tree};
use std::borrow::Cow;
use std::cmp::Reverse;

/// A row, split as the file's header is.
struct Row<'a> {
    separator: u8,
    cells: Vec<Cell>,
    /// The file's header; `None` too if it does not fit the row.
    header: Option<&'a Header>,
}

impl<'a> Row<'a> {
    fn new(text: &str, file: &'a FileContext) -> Self {
        let separator = file.separator.unwrap_or_else(|| separator(text));
        let row = Self { separator, cells: cells(text, separator), header: file.header.as_deref() };
        let Some(header) = row.header.filter(|header| header.separator != separator) else { return row };
        if !header.has_roles() {
            return Self { header: None, ..row };
        }
        // A name in the row may hold what would otherwise be the separator.
        let as_header = Self { separator: header.separator, cells: cells(text, header.separator), ..row };
        match header.columns.len() {
            count if count == row.cells.len() => row,
            count if count == as_header.cells.len() => as_header,
            _ => Self { header: None, ..row },
        }
    }

    fn role(&self, position: usize) -> Role {
        self.header.and_then(|header| header.columns.get(position)).map_or(Role::Coefficient, |column| column.role)
    }

    fn passed(&self, file: &FileContext) -> Vec<(String, String)> {
        let cell =
            |position: usize| self.cells.get(position).filter(|_| self.header.is_some()).map(|(text, _)| text.clone());
        let columns = file.header.iter().flat_map(|header| header.columns.iter().enumerate());
        columns
            .filter(|(_, column)| column.role == Role::Passed)
            .map(|(position, column)| (column.heading.clone(), cell(position).unwrap_or_default()))
            .collect()
    }

    /// The cells that hold coefficients with their powers, the highest first.
    fn coefficients(&self, notes: &mut Vec<Note>) -> Result<Vec<(&Cell, usize)>> {
        let columns = self.header.map_or(&[][..], |header| &header.columns);
        let powers: Vec<(usize, usize)> = (0..columns.len())
            .filter_map(
                |position| if let Role::Power(power) = self.role(position) { Some((position, power)) } else { None },
            )
            .collect();
        let is_filled = |position: usize| self.cells.get(position).is_some_and(|(text, _)| !text.is_empty());
        let is_headed = |position: usize| columns.get(position).is_some_and(|column| !column.heading.is_empty());
        let unheaded = (0..self.cells.len())
            .find(|&position| self.header.is_some() && is_filled(position) && !is_headed(position));
        let first = (0..columns.len()).find(|&position| is_headed(position) && self.role(position) != Role::Passed);
        let highest = powers.iter().max_by_key(|(_, power)| power).map(|(position, _)| *position);
        if highest.or(first).is_some_and(|position| !is_filled(position)) {
            notes.push(Note::new(
                "empty-cells",
                "the empty cells at the start of the row were left out, which lowers the degree",
            ));
        }
        if powers.is_empty() {
            if unheaded.is_some() {
                notes.push(Note::new("columns", "a cell that has no heading was read as a coefficient"));
            }
            return Ok(self.by_place(notes));
        }
        if let Some(position) = unheaded {
            return Err(Error::syntax("the header gives no power for a cell")
                .at(&self.cells[position].1)
                .with_help("head its column with a power, such as x^3"));
        }
        let mut powers = powers;
        powers.sort_by_key(|(_, power)| Reverse(*power));
        let end = self.cells.last().map_or(0..0, |(_, span)| span.end..span.end);
        let cell = |(position, power): (usize, usize)| {
            Ok((self.cells.get(position).ok_or_else(|| empty_cell().at(&end))?, power))
        };
        powers.into_iter().skip_while(|(position, _)| !is_filled(*position)).map(cell).collect()
    }

    fn by_place(&self, notes: &mut Vec<Note>) -> Vec<(&Cell, usize)> {
        let mut cells: Vec<&Cell> = self
            .cells
            .iter()
            .enumerate()
            .filter(|(position, _)| self.role(*position) != Role::Passed)
            .map(|(_, cell)| cell)
            .collect();
        // A sheet pads its shorter rows, and its table may start in a later column.
        let length = cells.iter().rposition(|(text, _)| !text.is_empty()).map_or(0, |last| last + 1);
        if length < cells.len() {
            notes.push(Note::new(
                "empty-cells",
                "the empty cells at the end of the row were left out, not read as zeros",
            ));
        }
        cells.truncate(length);
        cells.into_iter().zip((0..length).rev()).skip_while(|((text, _), _)| text.is_empty()).collect()
    }
}

fn empty_cell() -> Error {
    Error::syntax("a cell among the coefficients is empty").with_help("write 0 for a power that does not occur")
}

/// The heading and the cell of each column that is no coefficient.
pub(super) fn passed_cells(row: &str, file: &FileContext) -> Vec<(String, String)> {
    Row::new(row, file).passed(file)
}

pub(crate) fn total_note(cells: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Note> {
    let says_total = |cell: &str| ["total", "totals", "sum"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    let note = || Note::new("total", "this row seems to add up the others, but was solved like them");
    cells.into_iter().any(|cell| says_total(cell.as_ref())).then(note)
}

fn thousands_note(cell: &str, position: &str) -> Note {
    let other = if cell.contains('.') { "commas" } else { "points" };
    let (decimal, whole) = (cell.replace(',', "."), cell.replace(['.', ','], ""));
    let decimal = decimal.trim_end_matches('0').trim_end_matches('.');
    Note::new(
        "thousands",
        format!("{cell}{position} was read as the decimal {decimal}, but beside decimal {other} it may be {whole}"),
    )
}

pub(crate) fn read_row(text: &str, unknown: &str, file: &FileContext) -> Result<Statement> {
    crate::syntax::check_length(text)?;
    // A pasted list's brackets become spaces, so that each cell keeps its place.
    let brackets = [('[', ']'), ('{', '}')].into_iter().find(|(open, close)| {
        text.trim()
            .strip_prefix(*open)
            .and_then(|rest| rest.strip_suffix(*close))
            .is_some_and(|inside| !inside.contains([*open, *close]))
    });
    let text = &brackets.map_or(Cow::from(text), |(open, close)| text.replace([open, close], " ").into());
    let (row, mut notes) = (Row::new(text, file), Vec::new());
    match (&file.header, row.header) {
        (_, Some(header)) => notes.extend(header.doubt.iter().map(|doubt| Note::new("header", doubt.as_str()))),
        (Some(header), None) if header.has_roles() => {
            notes.push(Note::new(
                "columns",
                "the row does not fit the header; its cells were read as coefficients, the highest power first",
            ));
        }
        _ => {}
    }
    let coefficients = row.coefficients(&mut notes)?;
    match coefficients.first() {
        None => return Err(Error::syntax("the row has no coefficients").with_help("a row looks like this: 1, -3, 2")),
        Some((_, degree)) if *degree > MAX_DEGREE => return Err(past_limit("the degree", MAX_DEGREE, "")),
        Some(_) => {}
    }
    notes.extend(file.units.as_deref().map(units_note));
    let row_signs = signs_in(text, row.separator);
    let is_in_doubt = |cell: &&str| match doubtful_sign(cell) {
        Some('.') => row_signs.comma || file.signs.comma,
        Some(_) => row_signs.point || file.signs.point,
        None => false,
    };
    notes.extend(
        coefficients.iter().map(|((text, _), _)| text.as_str()).find(is_in_doubt).map(|cell| thousands_note(cell, "")),
    );
    notes.extend(file.questioned.iter().map(|cell| thousands_note(cell, " in an earlier row")));
    let mut terms = Vec::new();
    for ((text, span), power) in coefficients {
        if text.is_empty() {
            return Err(empty_cell().at(span));
        }
        let column = row.cells.partition_point(|(_, cell_span)| cell_span.start < span.start);
        let is_percentage =
            row.header.and_then(|header| header.columns.get(column)).is_some_and(|headed| headed.is_percentage);
        let text = &if is_percentage && !says_percent(text) { Cow::from(format!("{text}%")) } else { Cow::from(text) };
        let read = coefficient(text, row.separator, file.columns.of(column)).map_err(|error| error.at(span))?;
        for note in read.notes {
            if !notes.iter().any(|earlier| earlier.code() == note.code()) {
                notes.push(note);
            }
        }
        terms.extend(term(read.formula.first.placed_at(span), unknown, power));
    }
    let passed = row.passed(file);
    notes.extend(total_note(passed.iter().map(|(_, cell)| cell)));
    Ok(Statement { notes, passed, ..Formula::from(Tree::sum(terms)).into() })
}

/// One term of the polynomial; `None` for a zero.
fn term(coefficient: Tree, unknown: &str, power: usize) -> Option<(Sign, Tree)> {
    let (sign, size) = match coefficient {
        Tree { node: Node::Sum(mut inner), .. } if inner.len() == 1 => inner.swap_remove(0),
        other => (Sign::Plus, other),
    };
    let is = |digits: &str| matches!(&size.node, Node::Number(text) if text == digits);
    match (power, Tree::name(unknown).power(power)) {
        _ if is("0") => None,
        (0, _) => Some((sign, size)),
        (_, power) if is("1") => Some((sign, power)),
        (_, power) => Some((sign, Node::Product(vec![(Operator::Times, size), (Operator::Times, power)]).into())),
    }
}
