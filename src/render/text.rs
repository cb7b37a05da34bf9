//! The outline as plain text, 80 columns wide where the formulas allow it.

use super::outline::{Block, Medium, Row, Span, Stage, TupleRow, outline, split_before};
use crate::answer::{Answer, Table};
use crate::syntax::{Formula, Piece, Prose, Tree};
use std::ops::Bound;
use unicode_width::UnicodeWidthStr;

const COLUMNS: usize = 80;

pub(super) fn answer(answer: &Answer) -> String {
    blocks(&outline(answer, Medium::Terminal)) + "\n"
}

pub(super) fn blocks(blocks: &[Block]) -> String {
    lines(blocks, COLUMNS).join("\n")
}

/// The text with no sentence or condition broken over lines.
pub(super) fn unbroken(blocks: &[Block]) -> String {
    lines(blocks, usize::MAX).join("\n")
}

fn lines(blocks: &[Block], columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for block in blocks {
        match block {
            Block::Display(formula, remark) => lines.push(format!("{formula}{remark}")),
            Block::Sentence(prose) => lines.extend(wrapped(prose, columns)),
            Block::Statements(formulas, remark) => {
                lines.extend(formulas.iter().map(Formula::to_string));
                if let Some(last) = lines.last_mut() {
                    *last += remark;
                }
            }
            Block::Joined(logic, remark) => lines.push(format!("{}{remark}", Prose::from(logic))),
            Block::Rows(rows) => lines.extend(row_lines(rows, columns)),
            Block::Tuples(rows) => lines.extend(tuple_lines(rows)),
            Block::Where(rows) => {
                lines.push("where".to_owned());
                lines.extend(indented(row_lines(rows, columns - 2)));
            }
            Block::Cases(cases) => lines.extend(case_lines(cases, columns)),
            Block::Table(table) => {
                lines.extend(indented(table_lines(table, columns - 2)).map(|line| line.replace('−', "-")))
            }
            Block::Section(title, body) => {
                lines.push(title.clone());
                lines.extend(indented(self::lines(body, columns - 2)));
            }
            Block::Stages(stages) => lines.extend(stages.iter().flat_map(|stage| stage_lines(stage, columns))),
            Block::Problem { label, shown, .. } => {
                lines.push(format!("{label} {}", shown.as_ref().map(Prose::from).unwrap_or_default()))
            }
            Block::Union(spans) => lines.extend(wrapped(&union(spans), columns)),
            Block::Echo(body) => lines.extend(self::lines(body, columns)),
            Block::RoomToWrite => {}
            Block::Gap => lines.push(String::new()),
        }
    }
    lines
}

fn stage_lines(stage: &Stage, columns: usize) -> Vec<String> {
    let number = format!("{}. ", stage.number);
    let statement = stage.statement.iter().flat_map(|logic| condition_lines(&logic.into(), columns - 5));
    let body = lines(&stage.body, columns - 5)
        .into_iter()
        .chain(statement)
        .map(|line| format!("     {}", line.replace('\n', "\n     ")));
    let title = wrapped(&stage.title, columns - number.len()).into_iter().enumerate();
    title.map(|(index, line)| padded(if index == 0 { &number } else { "" }, number.len()) + &line).chain(body).collect()
}

fn union(spans: &[Span]) -> Prose {
    let end = |bound: &Bound<Tree>, infinite: &str| match bound {
        Bound::Included(value) | Bound::Excluded(value) => Prose::default().math(value.clone()),
        Bound::Unbounded => infinite.into(),
    };
    spans.iter().enumerate().fold("In interval notation: ".into(), |all: Prose, (index, span)| {
        let inside = match span {
            Span::Point(point) => Prose::default().math(point.clone()),
            Span::Between(from, to) => end(from, "-∞").words(", ").then(&end(to, "∞")),
        };
        all.words(if index == 0 { "" } else { " ∪ " }).words(span.brackets()[0]).then(&inside).words(span.brackets()[1])
    })
}

fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| if line.is_empty() { line } else { format!("  {}", line.replace('\n', "\n  ")) })
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

fn remark(remark: Option<&String>) -> String {
    remark.map_or(String::new(), |remark| format!("  ({remark})"))
}

fn tuple_lines(rows: &[TupleRow]) -> Vec<String> {
    let tuple = |trees: &[Tree]| format!("({})", trees.iter().map(Tree::to_string).collect::<Vec<_>>().join(", "));
    let start = |row: &TupleRow| format!("{} {} {}", tuple(&row.names), row.links[0].0.text(), tuple(&row.links[0].1));
    let width = rows.iter().filter(|row| row.links.len() > 1).map(|row| start(row).width()).max().unwrap_or(0);
    let line = |row: &TupleRow| match row.links.get(1) {
        Some((relation, digits)) => format!("{}  {} {}", padded(&start(row), width), relation.text(), tuple(digits)),
        None => start(row),
    };
    rows.iter().map(|row| line(row) + &remark(row.remark.as_ref())).collect()
}

/// Digits stand in one column if every line then fits, and otherwise under their formulas.
fn row_lines(rows: &[Row], columns: usize) -> Vec<String> {
    let margin = rows.iter().filter_map(|row| row.number).max().map_or(0, |last| last.to_string().len() + 2);
    let columns = columns.saturating_sub(margin);
    let formulas: Vec<String> = rows.iter().map(|row| chain(&row.formula, columns)).collect();
    let digits: Vec<Option<String>> =
        rows.iter().map(|row| row.digits.as_ref().map(|(_, tree)| tree.to_string())).collect();
    let is_signed = |digits: &String| digits.starts_with(['-', '±']);
    let any_signed = digits.iter().flatten().any(is_signed);
    let width = formulas
        .iter()
        .zip(&digits)
        .filter(|(_, digits)| digits.is_some())
        .map(|(formula, _)| formula.width())
        .max()
        .unwrap_or(0);
    let fits = digits
        .iter()
        .flatten()
        .all(|digits| width + 4 + usize::from(any_signed && !is_signed(digits)) + digits.width() <= columns);
    let mut lines = Vec::new();
    for ((row, formula), digits) in rows.iter().zip(formulas).zip(digits) {
        let (remark, number) = (remark(row.remark.as_ref()), row.number.map(|number| format!("{number}  ")));
        let lead = format!("{:>margin$}", number.unwrap_or_default());
        let (Some((relation, _)), Some(digits)) = (&row.digits, digits) else {
            lines.push(lead + &formula + &remark);
            continue;
        };
        let (relation, sign_room) = (relation.text(), if any_signed && !is_signed(&digits) { " " } else { "" });
        if row.formula.rest.is_empty() {
            lines.push(format!("{lead}{formula} {relation} {sign_room}{digits}{remark}"));
        } else if fits {
            lines.push(format!("{lead}{}  {relation} {sign_room}{digits}{remark}", padded(&formula, width)));
        } else {
            let room = " ".repeat(margin + row.formula.first.to_string().width().min(12));
            lines.extend([lead + &formula, format!("{room} {relation} {digits}{remark}")]);
        }
    }
    lines
}

/// Breaks between words, and inside a formula only if it is longer than a line.
fn wrapped(prose: &Prose, columns: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    for piece in &prose.0 {
        let text = match piece {
            Piece::Words(text) => text.clone(),
            Piece::Math(formula) => formula.to_string(),
        };
        let whole = matches!(piece, Piece::Math(_)) && text.width() < columns;
        let mut parts = text.split(|c| c == ' ' && !whole);
        if let Some(last) = words.last_mut() {
            last.extend(parts.next());
        }
        words.extend(parts.map(str::to_owned));
    }
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + word.width() <= columns => *line += &format!(" {word}"),
            _ => lines.push(word),
        }
    }
    lines
}

/// A long chain goes on under its first relation.
fn chain(formula: &Formula, columns: usize) -> String {
    let mut text = formula.first.to_string();
    let (margin, mut used) = (" ".repeat(text.width().min(12)), text.width());
    for (index, (relation, side)) in formula.rest.iter().enumerate() {
        let link = format!(" {} {side}", relation.text());
        if index > 0 && used + link.width() > columns {
            (text, used) = (format!("{text}\n{margin}"), margin.len());
        }
        used += link.width();
        text += &link;
    }
    text
}

/// The last column takes what room is left, over several lines if need be.
fn table_lines(table: &Table, columns: usize) -> Vec<String> {
    let all = || std::iter::once(&table.header).chain(&table.rows);
    let mut widths: Vec<usize> = (0..table.header.len())
        .map(|column| all().map(|row| row[column].to_string().width()).max().unwrap_or(0))
        .collect();
    let last = widths.len() - 1;
    let before: usize = widths[..last].iter().map(|width| width + 3).sum();
    widths[last] = widths[last].min(columns.saturating_sub(before).max(20));
    let mut lines = Vec::new();
    for (index, row) in all().enumerate() {
        for (part, text) in wrapped(&row[last], widths[last]).into_iter().enumerate() {
            let cell = |column: usize| {
                padded(&if part == 0 { row[column].to_string() } else { String::new() }, widths[column]) + " | "
            };
            lines.push((0..last).map(cell).collect::<String>() + &text);
        }
        if index == 0 {
            lines.push(widths.iter().map(|width| "-".repeat(*width)).collect::<Vec<_>>().join("-+-"));
        }
    }
    lines
}

/// One line for each case if all fit on one; otherwise each case stands under its condition.
fn case_lines(cases: &[(Prose, Vec<Block>)], columns: usize) -> Vec<String> {
    let written: Vec<(String, Vec<String>)> =
        cases.iter().map(|(condition, body)| (format!("{condition}:"), lines(body, columns - 2))).collect();
    let width = written.iter().map(|(condition, _)| condition.width()).max().unwrap_or(0);
    if written.iter().all(|(_, body)| body.len() == 1 && width + 2 + body[0].width() <= columns) {
        return written.iter().map(|(condition, body)| format!("{}  {}", padded(condition, width), body[0])).collect();
    }
    let mut lines = Vec::new();
    for ((condition, _), (_, body)) in cases.iter().zip(written) {
        lines.extend(condition_lines(condition, columns - 1));
        if let Some(last) = lines.last_mut() {
            last.push(':');
        }
        lines.extend(indented(body));
    }
    lines
}

/// A long one breaks at each `or`, and then at `and`. Its further lines stand deeper than what follows it.
fn condition_lines(condition: &Prose, columns: usize) -> Vec<String> {
    let (whole, alternatives) = (condition.to_string(), split_before(condition, " or "));
    if whole.width() <= columns {
        return vec![whole];
    }
    if let [Piece::Words(opening), Piece::Math(only)] = &condition.0[..] {
        return vec![format!("{opening}{}", chain(only, columns.saturating_sub(opening.width())))];
    }
    if alternatives.len() == 1 && split_before(condition, " and ").len() == 1 {
        return vec![whole];
    }
    let mut lines: Vec<String> = Vec::new();
    for alternative in alternatives {
        for (index, part) in split_before(&alternative, " and ").iter().enumerate() {
            let text = part.to_string();
            match lines.last_mut() {
                Some(line) if index > 0 && line.width() + 1 + text.width() <= columns => *line += &format!(" {text}"),
                _ => {
                    for (row, text) in wrapped(part, columns - 8).into_iter().enumerate() {
                        let margin = if lines.is_empty() { 0 } else { 4 + 2 * index.min(1) + 2 * row.min(1) };
                        lines.push(" ".repeat(margin.min(8)) + &text);
                    }
                }
            }
        }
    }
    lines
}
