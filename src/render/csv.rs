//! A row for each root, for spreadsheets. No text cell starts as a formula would.

use super::outline::summary;
use super::outline::{Medium, outline};
use super::polynomials::{self, MAX_REPEATED_BYTES};
use super::text;
use crate::answer::Conclusion;
#[cfg(feature = "program")]
use crate::answer::TableColumns;
use crate::answer::{Answer, Body, Root};
use crate::error::Error;
#[cfg(feature = "program")]
use crate::options::FileContext;
use crate::set::Set;
use crate::sheet::is_amount;
use crate::syntax::Tree;
use std::borrow::Cow;
use std::collections::HashSet;

/// A table is for calculating with, so a longer exact form stays out of it.
const MAX_EXACT_IN_TABLE: usize = 120;

pub(super) const HEADER: &str = "line,root,re,im,multiplicity,exact,error\n";

#[cfg(feature = "program")]
pub(super) fn header(file: &FileContext) -> String {
    let usual = HEADER.trim_end().split(',').map(str::to_owned);
    written([usual.collect::<Vec<_>>()], file.passed_headings(), false)
}

#[cfg(feature = "program")]
pub(super) fn table_header(columns: &TableColumns) -> String {
    let usual = HEADER.trim_end().split(',').map(str::to_owned);
    written([usual.chain(columns.picked.iter().cloned())], columns.headings.iter().map(String::as_str), true)
}

/// Each row ends with the `passed` cells. In a table they stand in the place of its first cell, the line's number.
fn written<'a, R: IntoIterator<Item = String>>(
    rows: impl IntoIterator<Item = R>,
    passed: impl Iterator<Item = &'a str>,
    is_table: bool,
) -> String {
    let passed: Vec<Cow<str>> = passed.map(passed_cell).collect();
    let (before, after) = passed.split_at(if is_table { passed.len() } else { 0 });
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::with_capacity(256));
    for row in rows {
        // Writing to memory cannot fail.
        for cell in before.iter() {
            drop(writer.write_field(cell.as_bytes()));
        }
        for cell in row.into_iter().skip(is_table.into()) {
            drop(writer.write_field(cell));
        }
        drop(writer.write_record(after.iter().map(|cell| cell.as_bytes())));
    }
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

fn cells(row: &[(String, String)]) -> impl Iterator<Item = &str> {
    row.iter().map(|(_, cell)| cell.as_str())
}

/// A number with a sign stays a number.
fn passed_cell(cell: &str) -> Cow<'_, str> {
    let is_formula =
        looks_like_a_formula(cell.trim_start_matches(' ')) && (cell.starts_with(['\t', '\r']) || !is_amount(cell));
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

fn looks_like_a_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Spreadsheets take a leading apostrophe to mean text.
fn as_text(text: String) -> String {
    if looks_like_a_formula(&text) { format!("'{text}") } else { text }
}

/// The exact form with the parts that it needs, so that the cell is valid input on its own. Brackets hide a leading
/// minus.
fn exact_cell(root: &Root, parts: &[(String, Tree)]) -> String {
    let Some(tree) = root.tree() else { return String::new() };
    let (mut needed, mut definitions) = (HashSet::new(), Vec::new());
    tree.free_names(&mut |name, _| needed.extend([name]));
    for (name, part) in parts.iter().rev() {
        if needed.contains(name.as_str()) {
            part.free_names(&mut |name, _| needed.extend([name]));
            definitions.insert(0, format!("{name} = {part}"));
        }
    }
    let mut text = tree.to_string();
    if looks_like_a_formula(&text) && !text[1..].bytes().all(|byte| byte.is_ascii_digit()) {
        text = format!("({text})");
    }
    if definitions.is_empty() { text } else { format!("{text} where {}", definitions.join(", ")) }
}

fn is_infinite_system(answer: &Answer) -> bool {
    answer.plain().and_then(|case| case.set.tuples()).is_some_and(|all| !all.is_finite())
}

/// The numbers that get a row each, with their labels and multiplicities. `y[2]` is `y` in a system's second solution.
fn listed(answer: &Answer) -> Vec<(String, &Root, Option<usize>)> {
    if answer.conclusion.is_some() {
        return optimum(answer);
    }
    let roots = match (&answer.body, answer.plain().map(|case| &case.set)) {
        (Body::Value, _) => answer.value.as_slice(),
        (_, Some(Set::Points(roots))) => roots,
        _ => &[],
    };
    let mut listed: Vec<_> =
        roots.iter().zip(1usize..).map(|(root, number)| (number.to_string(), root, Some(root.multiplicity))).collect();
    listed.extend(coordinates(answer));
    listed
}

/// The value and its places, if those are a list. Any other conclusion is told in words.
fn optimum(answer: &Answer) -> Vec<(String, &Root, Option<usize>)> {
    let Some((value, Some(Conclusion::Optimum { is_maximum, .. }))) =
        answer.value().map(|value| (value, &answer.conclusion))
    else {
        return Vec::new();
    };
    if answer.solutions().is_empty() || is_infinite_system(answer) {
        return Vec::new();
    }
    [((if *is_maximum { "maximum" } else { "minimum" }).to_owned(), value, None)]
        .into_iter()
        .chain(coordinates(answer))
        .collect()
}

fn coordinates(answer: &Answer) -> impl Iterator<Item = (String, &Root, Option<usize>)> {
    answer.solutions().iter().filter(|_| !is_infinite_system(answer)).zip(1..).flat_map(
        |(point, number): (_, usize)| {
            answer
                .unknowns
                .iter()
                .zip(&point.values)
                .map(move |(name, root)| (format!("{name}[{number}]"), root, point.multiplicity))
        },
    )
}

/// An answer that is no list of roots, on one line.
fn in_words(answer: &Answer) -> String {
    let is_whole_row = answer.table.is_some() && answer.complete;
    if let Some(range) = &answer.range
        && is_whole_row
        && answer.plain().is_some_and(|case| case.set.is_empty())
    {
        return format!(
            "no real solution{}",
            if range.from.is_some() || range.to.is_some() { " in the range" } else { "" }
        );
    }
    let notes = if is_whole_row { Vec::new() } else { answer.notes.clone() };
    let brief = Answer { understood: Vec::new(), steps: Vec::new(), notes, ..answer.clone() };
    let is_unbroken = answer.has_real_conditions()
        || answer.period().is_some()
        || is_infinite_system(answer) && answer.families().is_empty();
    let text = if is_unbroken { text::unbroken } else { text::blocks }(&outline(&brief, Medium::Terminal));
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; ")
}

pub(super) fn answer(answer: &Answer) -> String {
    let line = answer.line.unwrap_or(1).to_string();
    let (mut listed, is_table) = (listed(answer), answer.table.is_some());
    let mut further = vec![String::new(); answer.table.as_ref().map_or(0, |table| table.picked.len())];
    if !further.is_empty() {
        for (cell, (_, root, _)) in further.iter_mut().zip(&listed) {
            *cell = root.re().unwrap_or_default();
        }
        listed.truncate(1);
    }
    if listed.is_empty() {
        let mut row: [String; 7] = Default::default();
        (row[0], row[5]) = (line, as_text(in_words(answer)));
        return written([row.into_iter().chain(further)], cells(answer.row()), is_table);
    }
    let gap = answer.notes.iter().find(|note| ["listed-range", "unsettled"].contains(&note.code()));
    let remark = match gap {
        _ if answer.complete => String::new(),
        Some(note) if answer.is_system() => note.message().to_owned(),
        Some(note) => format!("{}: {}", summary(answer), note.message()),
        None => "time ran out before all exact forms were found".to_owned(),
    };
    let (shared, mut defined) = (polynomials::in_text(answer, MAX_REPEATED_BYTES), HashSet::new());
    let rows = listed.into_iter().map(|(label, root, multiplicity)| {
        let exact = match shared.of(root) {
            Some((polynomial, _)) if is_table && polynomial.written.len() > MAX_EXACT_IN_TABLE => String::new(),
            Some((polynomial, number)) if is_table => format!("root_of({}, {number})", polynomial.written),
            Some((shared_polynomial, number)) => match &shared_polynomial.name {
                Some(name) if defined.insert(name) => {
                    format!("root_of({name}, {number}) where {name} = {}", shared_polynomial.written)
                }
                name => format!("root_of({}, {number})", name.as_ref().unwrap_or(&shared_polynomial.written)),
            },
            None => exact_cell(root, &answer.parts),
        };
        let exact = if is_table && exact.len() > MAX_EXACT_IN_TABLE { String::new() } else { exact };
        let (re, im) = (root.re().unwrap_or_default(), root.im().unwrap_or_default());
        [
            line.clone(),
            label,
            re,
            im,
            multiplicity.map_or(String::new(), |times| times.to_string()),
            exact,
            remark.clone(),
        ]
        .into_iter()
        .chain(further.iter().cloned())
    });
    written(rows, cells(answer.row()), is_table)
}

pub(super) fn error(error: &Error) -> String {
    let mut row: [String; 7] = Default::default();
    (row[0], row[6]) = (error.line().unwrap_or(1).to_string(), as_text(error.message().to_owned()));
    let further = vec![String::new(); error.further_columns().unwrap_or(0)];
    written([row.into_iter().chain(further)], cells(error.passed()), error.further_columns().is_some())
}
