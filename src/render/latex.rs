//! The outline as LaTeX that needs only amsmath and stays on the page.

use super::diagnostic::excerpt;
use super::latex_math::{flowing, formula, logic, relation, span, tree, tuple};
use super::latex_sheet::{self, ROOM_TO_WRITE};
use super::latex_text::{escaped, sentence, sentence_within};
use super::latex_width::{PAGE_WIDTH, RELATION, formula_width, prose_width, width};
use super::outline::{Block, Medium, Row, TupleRow, limits_the_answer, outline, split_before};
use super::wide_table;
use crate::answer::{Answer, Table};
use crate::error::{Error, ErrorCode};
use crate::syntax::{Formula, Note, Prose, Relation, Tree};

pub(super) const DOCUMENT_START: &str = "\\documentclass{article}\n\\usepackage{amsmath}\n\\setlength{\\parindent}{0pt}\n\
     \\addtolength{\\topmargin}{-70pt}\\addtolength{\\textheight}{130pt}\n\\begin{document}\n";
pub(super) const DOCUMENT_END: &str = "\\end{document}\n";

/// A display cannot be broken across pages, so a long list is cut into several.
const ROWS_PER_DISPLAY: usize = 12;
const COLUMN_GAP: f64 = 12.5;
/// For a table of many columns that would not fit otherwise.
const NARROW_GAP: f64 = 5.5;
const NUMBER_WIDTH: f64 = 33.0;
/// In a formula that flows over several lines, no part that cannot be broken is wider than this.
const UNBROKEN_WIDTH: f64 = 260.0;

pub(super) fn answer(answer: &Answer) -> String {
    // A fragment goes into someone's own text. Only a note that limits the answer belongs on that page.
    let limits = |note: &Note| limits_the_answer(note, answer);
    let comments: String = answer
        .notes
        .iter()
        .filter(|note| !limits(note))
        .map(|note| format!("% note: {}\n", note.message().replace(char::is_control, " ")))
        .collect();
    let mut shown = outline(answer, Medium::Page);
    let mut notes = shown.split_off(shown.len() - answer.notes.len()).into_iter().zip(&answer.notes);
    shown.extend(notes.by_ref().filter(|(_, note)| limits(note)).map(|(block, _)| block));
    blocks(&shown) + &comments
}

pub(super) fn error(error: &Error) -> String {
    let column = error.span().and_then(|span| error.input().get(..span.start)).map(|before| before.chars().count() + 1);
    let cause = match (error.code(), column) {
        (ErrorCode::Syntax, Some(column)) => format!("syntax error at column {column}"),
        _ => escaped(error.message()),
    };
    let (comment, subject) = error
        .line()
        .map_or(("input".to_owned(), "This".to_owned()), |line| (format!("line {line}"), format!("Line {line}")));
    let input = excerpt(error).map(|pieces| pieces.concat()).unwrap_or_default();
    format!("% {comment}: {input}\n\\par\\noindent\\textbf{{{subject} was not solved:}} {cause}.\\par\n")
}

pub(super) fn blocks(blocks: &[Block]) -> String {
    let mut tex = String::new();
    for block in blocks {
        match block {
            Block::Display(shown, _) if formula_width(shown) <= PAGE_WIDTH => {
                tex += &format!("\\[ {} \\]\n", formula(shown))
            }
            Block::Display(shown, _) => {
                tex += &paragraph([format!("$\\displaystyle {}$", flowing(shown, UNBROKEN_WIDTH))])
            }
            Block::Sentence(prose) => tex += &format!("{{\\raggedright {}\\par}}\n", sentence(prose)),
            Block::Statements(shown, _) => tex += &statements(shown),
            Block::Joined(shown, _) if prose_width(&shown.into()) <= PAGE_WIDTH => {
                tex += &format!("\\[ {} \\]\n", logic(shown, None))
            }
            Block::Joined(shown, _) => {
                tex += &paragraph([format!("$\\displaystyle {}$", logic(shown, Some(UNBROKEN_WIDTH)))])
            }
            Block::Rows(shown) => tex += &rows(shown),
            Block::Tuples(shown) => tex += &displays(shown.iter().map(|row| tuple_row(row, " &")).collect(), 1, ""),
            Block::Where(shown) => tex += &format!("\\noindent where\n{}", definitions(shown)),
            Block::Cases(shown) => tex += &cases(shown),
            Block::Table(shown) => tex.extend(wide_table::in_parts(shown, PAGE_WIDTH, NARROW_GAP).iter().map(table)),
            Block::Section(title, body) => {
                tex += &format!(
                    "\\par\\medskip\\noindent\\textbf{{{}}}\\par\\nopagebreak\n{}",
                    escaped(title),
                    self::blocks(body)
                )
            }
            Block::Stages(stages) => tex += &latex_sheet::stages(stages, self::blocks),
            Block::Problem { label, instruction, shown } => {
                tex += &latex_sheet::problem(label, instruction.as_ref(), shown.as_ref())
            }
            Block::Union(spans) => {
                let each: Vec<String> = spans.iter().map(|part| span(part, UNBROKEN_WIDTH)).collect();
                tex += &format!("{{\\raggedright In interval notation: ${}$\\par}}\n", each.join(" \\cup "));
            }
            Block::Echo(body) => tex += &self::blocks(body),
            Block::RoomToWrite => tex += ROOM_TO_WRITE,
            Block::Gap => {}
        }
    }
    // TeX reads a file line by line, into a buffer of a fixed size.
    if tex.len() > 10_000 { tex.replace(" + ", " +\n").replace(" - ", " -\n") } else { tex }
}

fn paragraph(lines: impl IntoIterator<Item = String>) -> String {
    format!(
        "\\begin{{flushleft}}\\lineskip=4pt\\lineskiplimit=4pt\n{}\n\\end{{flushleft}}\n",
        lines.into_iter().collect::<Vec<_>>().join("\\par\\smallskip\n")
    )
}

/// Under one brace, if they fit.
fn statements(shown: &[Formula]) -> String {
    if shown.len() > ROWS_PER_DISPLAY || shown.iter().any(|line| formula_width(line) + COLUMN_GAP > PAGE_WIDTH) {
        return paragraph(
            shown.iter().map(|line| format!("\\hangindent=2em $\\displaystyle {}$", flowing(line, UNBROKEN_WIDTH))),
        );
    }
    let lines: Vec<String> = shown.iter().map(|line| format!("& {}", formula(line))).collect();
    format!("\\[ \\left\\{{\\begin{{aligned}}\n{}\n\\end{{aligned}}\\right. \\]\n", lines.join(" \\\\\n"))
}

/// `joint` stands before the first relation.
fn tuple_row(row: &TupleRow, joint: &str) -> String {
    let links: Vec<String> =
        row.links.iter().map(|(between, side)| format!("{} {}", relation(*between), tuple(side))).collect();
    format!("{}{joint}{}{}", tuple(&row.names), links.join(" "), remark(row.remark.as_ref()).0)
}

/// Aligned groups of `size` rows each, with `gap` between them, in displays of about equal length.
fn displays(groups: Vec<String>, size: usize, gap: &str) -> String {
    let count = groups.len().div_ceil((ROWS_PER_DISPLAY / size).max(1)).max(1);
    let display =
        |groups: &[String]| format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", groups.join(&format!(" \\\\{gap}\n")));
    groups.chunks(groups.len().div_ceil(count).max(1)).map(display).collect()
}

/// One brace if every case is one short line; otherwise each stands under its condition.
fn cases(shown: &[(Prose, Vec<Block>)]) -> String {
    let in_math = |prose: &Prose| format!("\\text{{{}}}", sentence_within(prose, f64::INFINITY));
    let line = |(condition, body): &(Prose, Vec<Block>)| {
        let (tex, wide) = match &body[..] {
            [Block::Sentence(prose)] => (in_math(prose), prose_width(prose)),
            [Block::Rows(rows)] if rows.len() == 1 && rows[0].remark.is_none() && rows[0].digits.is_none() => {
                (format!("\\displaystyle {}", formula(&rows[0].formula)), formula_width(&rows[0].formula))
            }
            [Block::Tuples(rows)] if rows.len() == 1 && rows[0].remark.is_none() => {
                let wide = rows[0].sides().flatten().map(|side| width(side) + 10.0).sum::<f64>() + RELATION;
                (format!("\\displaystyle {}", tuple_row(&rows[0], " ")), wide)
            }
            _ => return None,
        };
        Some((format!("{tex} & {}", in_math(condition)), wide))
    };
    let room =
        PAGE_WIDTH - 2.0 * COLUMN_GAP - shown.iter().map(|(condition, _)| prose_width(condition)).fold(0.0, f64::max);
    match shown
        .iter()
        .map(|case| line(case).filter(|(_, wide)| *wide <= room).map(|(tex, _)| tex))
        .collect::<Option<Vec<_>>>()
    {
        Some(lines) if lines.len() <= ROWS_PER_DISPLAY => {
            format!("\\[ \\begin{{cases}}\n{}\n\\end{{cases}} \\]\n", lines.join(" \\\\[1.5ex]\n"))
        }
        _ => shown
            .iter()
            .map(|(condition, body)| {
                format!("\\par\\medskip{{\\raggedright {}:\\par}}\\nopagebreak\n{}", heading(condition), blocks(body))
            })
            .collect(),
    }
}

/// A condition that is wider than the page starts a line with each `or`.
fn heading(condition: &Prose) -> String {
    if prose_width(condition) <= PAGE_WIDTH {
        return sentence(condition);
    }
    split_before(condition, " or ").iter().map(sentence).collect::<Vec<_>>().join("\\\\\n\\hspace*{2em}")
}

fn definitions(shown: &[Row]) -> String {
    if shown.iter().map(|row| formula_width(&row.formula) + 24.0).sum::<f64>() > PAGE_WIDTH {
        return rows(shown);
    }
    format!("\\[ {} \\]\n", shown.iter().map(|row| formula(&row.formula)).collect::<Vec<_>>().join(", \\qquad "))
}

fn links(row: &Row) -> impl Iterator<Item = &(Relation, Tree)> {
    row.formula.rest.iter().chain(&row.digits)
}

/// What numbers a system's solution.
fn number(row: &Row) -> String {
    row.number.map_or(String::new(), |number| format!("\\text{{{number}.}}\\quad "))
}

fn remark(remark: Option<&String>) -> (String, f64) {
    remark.map_or((String::new(), 0.0), |remark| {
        (format!(" \\quad \\text{{({})}}", escaped(remark)), 20.0 + 5.0 * remark.len() as f64)
    })
}

fn rows(shown: &[Row]) -> String {
    let remark = |row: &Row| remark(row.remark.as_ref());
    let numbered = shown.iter().filter(|row| row.number.is_some()).count();
    let margin = if numbered > 0 { NUMBER_WIDTH } else { 0.0 };
    let room = PAGE_WIDTH - margin - shown.iter().map(|row| width(&row.formula.first)).fold(0.0, f64::max);
    if room < 0.0 || shown.iter().any(|row| links(row).any(|(_, side)| RELATION + width(side) + remark(row).1 > room)) {
        return paragraph(shown.iter().map(|row| {
            let whole = Formula { first: row.formula.first.clone(), rest: links(row).cloned().collect() };
            format!(
                "\\hangindent=2em $\\displaystyle {}{}{}$",
                number(row),
                flowing(&whole, UNBROKEN_WIDTH),
                remark(row).0.replacen(' ', " \\allowbreak", 1)
            )
        }));
    }
    let aligned = |row: &Row| {
        let (mut tex, mut used) = (number(row) + &tree(&row.formula.first), remark(row).1);
        for (index, (between, side)) in links(row).enumerate() {
            let wide = RELATION + width(side);
            let joint = match index {
                0 => " &",
                _ if used + wide <= room => " ",
                _ => {
                    used = remark(row).1;
                    " \\\\\n    &"
                }
            };
            used += wide;
            tex += &format!("{joint}{} {}", relation(*between), tree(side));
        }
        tex + &remark(row).0
    };
    // The rows of one solution stay together, unless they alone would fill a display.
    let size = shown.len().checked_div(numbered).filter(|size| *size <= ROWS_PER_DISPLAY).unwrap_or(1);
    let groups = shown.chunks(size).map(|rows| rows.iter().map(aligned).collect::<Vec<_>>().join(" \\\\\n"));
    displays(groups.collect(), size, if size > 1 { "[1.5ex]" } else { "" })
}

/// Columns that would not fit share the room that the narrow ones leave, and break their cells into lines.
fn table(table: &Table) -> String {
    let all = || std::iter::once(&table.header).chain(&table.rows);
    let widths: Vec<f64> =
        (0..table.header.len()).map(|column| all().map(|row| prose_width(&row[column])).fold(0.0, f64::max)).collect();
    let is_crowded = widths.len() > wide_table::FEW_COLUMNS
        && widths.iter().map(|width| width + COLUMN_GAP).sum::<f64>() > PAGE_WIDTH;
    let (gap, spacing) = if is_crowded { (NARROW_GAP, "\\tabcolsep=2.5pt") } else { (COLUMN_GAP, "") };
    let room = PAGE_WIDTH - gap * widths.len() as f64;
    let (fair, fits) = (room / widths.len() as f64, widths.iter().sum::<f64>() <= room);
    let wide = widths.iter().filter(|&&width| width > fair).count() as f64;
    let share = (room - widths.iter().filter(|&&width| width <= fair).sum::<f64>()) / wide;
    let breaks = |column: usize| !fits && widths[column] > fair;
    let columns: Vec<String> = (0..widths.len())
        .map(|column| if breaks(column) { format!("p{{{share:.0}pt}}") } else { "c".to_owned() })
        .collect();
    let line = |row: &Vec<Prose>| {
        let cell = |(column, cell): (usize, &Prose)| {
            if breaks(column) {
                format!("\\raggedright {}", sentence_within(cell, share))
            } else {
                sentence_within(cell, f64::INFINITY)
            }
        };
        row.iter().enumerate().map(cell).collect::<Vec<_>>().join(" & ") + " \\tabularnewline\n"
    };
    let part = |rows: &[Vec<Prose>]| {
        let (columns, header, rows) =
            (columns.join("|"), line(&table.header), rows.iter().map(line).collect::<String>());
        format!(
            "\\begin{{center}}\\renewcommand{{\\arraystretch}}{{1.3}}{spacing}\n\\begin{{tabular}}{{{columns}}}\n{header}\\hline\n{rows}\\end{{tabular}}\n\\end{{center}}\n"
        )
    };
    table.rows.chunks(if fits { 2 * ROWS_PER_DISPLAY } else { ROWS_PER_DISPLAY / 2 }).map(part).collect()
}
