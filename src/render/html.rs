//! The outline as part of a page that needs no network: MathML for formulas, and SVG for pictures.

use super::diagnostic::excerpt;
use super::latex_math::{self, relation, sign, span, tree, tuple};
use super::outline::{Block, Medium, Row, Span, Stage, TupleRow, WIDE_SPACE, limits_the_answer, outline};
use super::{svg, wide_table};
use crate::answer::{Answer, Branches, Curves, PointKind, Table};
use crate::error::Error;
use crate::syntax::{Formula, Logic, Node, Operator, Piece, Prose, Relation, Tree, Written};
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

pub(super) const DOCUMENT_START: &str =
    concat!(include_str!("page.html"), include_str!("page.css"), "</style>\n</head>\n<body>\n");
pub(super) const DOCUMENT_END: &str = "</body>\n</html>\n";

/// A sum with more terms is set term by term, so that a narrow screen can break it.
const UNBROKEN_TERMS: usize = 4;
/// A formula up to this length fits the narrowest screen in one piece.
const UNBROKEN_LENGTH: usize = 24;
/// The converter recurses on nesting; a longer term is shown as plain text.
const CONVERTED_LENGTH: usize = 4000;
/// MathML is up to fifty times as long as the text, so a longer formula is shown as plain text too.
const FORMULA_LENGTH: usize = 50_000;

/// The width of a printed page and the gap between a table's columns, in the points that formulas are measured in.
const PRINTED_WIDTH: f64 = 420.0;
const COLUMN_GAP: f64 = 10.0;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn article(body: &str) -> String {
    format!("<article>\n{body}</article>\n")
}

fn line_heading(line: Option<usize>) -> String {
    line.map_or(String::new(), |line| format!("<h2>Line {line}</h2>\n"))
}

pub(super) fn heading(title: &str, has_name_line: bool) -> String {
    let title = if title.is_empty() { String::new() } else { format!("<h1>{}</h1>", escaped(title)) };
    let name = if has_name_line { "<p><span>Name:</span> <span>Date:</span></p>" } else { "" };
    if title.is_empty() && !has_name_line { title } else { format!("<div class=\"heading\">{title}{name}</div>\n") }
}

pub(super) fn answer(answer: &Answer) -> String {
    let mut shown = outline(answer, Medium::Page);
    shown.truncate(shown.len() - answer.notes.len());
    let mut html = line_heading(answer.line.filter(|_| answer.number.is_none())) + &blocks(&shown);
    for note in &answer.notes {
        let class = if limits_the_answer(note, answer) { "" } else { " class=\"note\"" };
        html += &format!("<p{class}>note: {}</p>\n", escaped(note.message()));
    }
    article(&(html + &pictures(answer)))
}

pub(super) fn error(error: &Error) -> String {
    let mut html = format!("<p><strong class=\"error\">Not solved:</strong> {}</p>\n", escaped(error.message()));
    if let Some([before, index, after]) = excerpt(error).map(|pieces| pieces.map(|piece| escaped(&piece))) {
        html += &format!(
            "<pre>{before}<mark>{}</mark>{after}</pre>\n",
            if index.is_empty() && error.span().is_some() { " " } else { &index }
        );
    }
    if let Some(help) = error.help() {
        html += &format!("<p>Help: {}</p>\n", escaped(help));
    }
    article(&(line_heading(error.line()) + &html))
}

/// `lead` is LaTeX that stands before the tree.
fn mathml(lead: &str, shown: &Tree) -> String {
    converted(&format!("{lead}{}", tree(shown))).unwrap_or_else(|| as_text(lead, &shown.to_string()))
}

fn converted(tex: &str) -> Option<String> {
    let (storage, mut html) = (Storage::new(), String::new());
    let convert = || push_mathml(&mut html, Parser::new(tex, &storage), RenderConfig::default()).is_ok();
    let converted = tex.len() <= CONVERTED_LENGTH && stacker::maybe_grow(4 << 20, 32 << 20, convert);
    // The converter leaves these two signs unescaped, and the backslash in an operator's name.
    converted.then(|| html.replace("><</", ">&lt;</").replace(">></", ">&gt;</").replace("root\\_of", "root_of"))
}

fn as_text(lead: &str, text: &str) -> String {
    let lead = if lead.is_empty() { String::new() } else { mathml(lead, &Tree::number("")) };
    format!("<span>{lead}{}</span>", escaped(text))
}

/// One `math` element for each piece after which a line may break.
fn pieces<'a>(first: &Tree, links: impl Iterator<Item = &'a (Relation, Tree)>) -> String {
    let side = |lead: String, side: &Tree| {
        let text = side.to_string();
        if text.len() > FORMULA_LENGTH {
            return as_text(&lead, &text);
        }
        let Node::Sum(terms) = &side.node else { return mathml(&lead, side) };
        if terms.len() > UNBROKEN_TERMS || terms.len() > 1 && text.len() > 30 {
            let term = |(index, term): (usize, &(_, Tree))| match index {
                0 => mathml(&lead, &Tree::sum(vec![term.clone()])),
                _ => mathml(
                    &format!("{{}}{}", sign(term.0, false)),
                    &Node::Product(vec![(Operator::Times, term.1.clone())]).into(),
                ),
            };
            terms.iter().enumerate().map(term).collect()
        } else {
            mathml(&lead, side)
        }
    };
    let mut html = side(String::new(), first);
    for (between, next) in links {
        if html.len() > 50 * FORMULA_LENGTH {
            html += &escaped(&format!(" {} {next}", between.text()));
        } else {
            html += &side(format!("{{}} {} ", relation(*between)), next);
        }
    }
    html
}

fn formula(shown: &Formula) -> String {
    let is_short = shown.to_string().len() <= UNBROKEN_LENGTH;
    is_short
        .then(|| converted(&latex_math::formula(shown)))
        .flatten()
        .unwrap_or_else(|| pieces(&shown.first, shown.rest.iter()))
}

fn prose(prose: &Prose) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => escaped(words).replace(WIDE_SPACE, "&emsp;&emsp;"),
        Piece::Math(shown) => formula(shown),
    };
    prose.0.iter().map(piece).collect()
}

fn remark(remark: Option<&String>) -> String {
    remark.map_or(String::new(), |remark| format!("<span>({})</span>", escaped(remark)))
}

fn row(row: &Row) -> String {
    let number = row.number.map_or(String::new(), |number| format!(" data-number=\"{number}\""));
    let shown = pieces(&row.formula.first, row.formula.rest.iter().chain(&row.digits));
    format!("<div class=\"line\"{number}>{shown}{}</div>\n", remark(row.remark.as_ref()))
}

fn tuple_row(row: &TupleRow) -> String {
    let side = |lead: String, trees: &[Tree]| {
        let plain = || format!("({})", trees.iter().map(Tree::to_string).collect::<Vec<_>>().join(", "));
        converted(&format!("{lead}{}", tuple(trees))).unwrap_or_else(|| as_text(&lead, &plain()))
    };
    let links: String =
        row.links.iter().map(|(between, trees)| side(format!("{{}} {} ", relation(*between)), trees)).collect();
    format!("<div class=\"line\">{}{links}{}</div>\n", side(String::new(), &row.names), remark(row.remark.as_ref()))
}

fn displayed(shown: &Formula) -> String {
    format!("<div class=\"line\">{}</div>\n", formula(shown))
}

fn joined(shown: &Logic<Formula>) -> String {
    let piece = |piece| match piece {
        Written::Leaf(leaf) => formula(leaf),
        Written::Word(word) => format!("<math><mtext>{}</mtext></math>", word.replace(' ', "&#8194;")),
        Written::Bracket(bracket) => format!("<math><mo>{bracket}</mo></math>"),
    };
    format!("<div class=\"line\">{}</div>\n", shown.written().into_iter().map(piece).collect::<String>())
}

fn stage(stage: &Stage) -> String {
    let shown = blocks(&stage.body) + &stage.statement.as_ref().map(joined).unwrap_or_default();
    format!(
        "<li value=\"{}\"><div class=\"step\"><p>{}</p><div>\n{shown}</div></div></li>\n",
        stage.number,
        prose(&stage.title)
    )
}

fn union(spans: &[Span]) -> String {
    let each = |(index, part): (usize, &Span)| {
        let tex = format!(
            "{}{}",
            if index == 0 { "" } else { "{}\\cup " },
            span(part, f64::INFINITY).replace("\\allowbreak", "")
        );
        converted(&tex)
    };
    let all: Option<String> = spans.iter().enumerate().map(each).collect();
    all.map_or(String::new(), |all| format!("<p>In interval notation: {all}</p>\n"))
}

fn table(table: &Table) -> String {
    let line = |cells: &[Prose], tag: &str| {
        format!("<tr>{}</tr>\n", cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", prose(cell))).collect::<String>())
    };
    let body: String = table.rows.iter().map(|cells| line(cells, "td")).collect();
    format!("<div class=\"table\"><table>\n{}{body}</table></div>\n", line(&table.header, "th"))
}

pub(super) fn blocks(all: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Display(shown, _) => displayed(shown),
        Block::Statements(shown, _) => shown.iter().map(displayed).collect(),
        Block::Joined(shown, _) => joined(shown),
        Block::Tuples(rows) => rows.iter().map(tuple_row).collect(),
        Block::Sentence(sentence) => format!("<p>{}</p>\n", prose(sentence)),
        Block::Rows(rows) if rows.iter().any(|row| row.number.is_some()) => {
            format!("<div class=\"numbered\">\n{}</div>\n", rows.iter().map(row).collect::<String>())
        }
        Block::Rows(rows) => rows.iter().map(row).collect(),
        Block::Where(rows) => format!("<p>where</p>\n{}", rows.iter().map(row).collect::<String>()),
        Block::Table(shown) => wide_table::in_parts(shown, PRINTED_WIDTH, COLUMN_GAP).iter().map(table).collect(),
        Block::Cases(cases) => cases
            .iter()
            .map(|(condition, body)| {
                format!("<p>{}:</p>\n<div class=\"case\">{}</div>\n", prose(condition), blocks(body))
            })
            .collect(),
        Block::Section(title, body) => format!("<h3>{}</h3>\n{}", escaped(title), blocks(body)),
        Block::Stages(stages) => {
            format!("<ol class=\"working\">\n{}</ol>\n", stages.iter().map(stage).collect::<String>())
        }
        Block::Problem { label, instruction, shown } => {
            format!(
                "<div class=\"problem\"><h2>{}</h2>\n{}{}</div>\n",
                escaped(label),
                instruction.as_ref().map_or(String::new(), |words| format!("<p>{}</p>\n", prose(words))),
                shown.as_ref().map(joined).unwrap_or_default()
            )
        }
        Block::Union(spans) => union(spans),
        Block::Echo(body) => format!("<div class=\"echo\">\n{}</div>\n", blocks(body)),
        Block::RoomToWrite => "<div class=\"room\"></div>\n".to_owned(),
        Block::Gap => String::new(),
    };
    all.iter().map(block).collect()
}

fn curves(curves: &Curves, unknowns: &[String]) -> Option<String> {
    let [across, up] = [unknowns.first()?, unknowns.get(1)?].map(|name| mathml("", &Tree::name(name)));
    let key = |(index, (pieces, colour)): (usize, (&Vec<_>, &str))| {
        let absent = if pieces.is_empty() { " (none seen)" } else { "" };
        format!("<span style=\"color: {colour}\">━</span>&nbsp;equation&nbsp;{}{absent} ", index + 1)
    };
    let keys: String = curves.curves.iter().zip(svg::CURVE_COLOURS).enumerate().map(key).collect();
    let points = if curves.points.is_empty() { "" } else { "<span class=\"root\">●</span>&nbsp;solution" };
    let caption =
        format!("A sketch of each equation's real points, with {across} across and {up} up.<br>{keys}{points}");
    Some(format!("<figure>{}<figcaption>{caption}</figcaption></figure>\n", svg::curves(curves)?))
}

fn branches(branches: &Branches, unknown: &str) -> Option<String> {
    let names = [branches.parameter.as_str(), unknown];
    let [across, up] = names.map(|name| mathml("", &Tree::name(name)));
    let keys = [
        (branches.included.is_empty(), "<span style=\"color: var(--curve)\">━</span>&nbsp;solutions "),
        (branches.shaded.is_empty(), "<span style=\"color: var(--curve); opacity: .3\">■</span>&nbsp;solutions "),
        (branches.excluded.is_empty(), "<span class=\"root\">─</span>&nbsp;no&nbsp;solutions "),
        (branches.boundaries.is_empty(), "<span class=\"inflection\">┆</span>&nbsp;the&nbsp;answer&nbsp;changes"),
    ];
    let keys: String = keys.into_iter().filter(|(is_absent, _)| !is_absent).map(|(_, key)| key).collect();
    let caption = format!("A sketch of the real solutions {up} against {across}.<br>{keys}");
    let svg = svg::branches(branches, names.map(escaped))?;
    Some(format!("<figure>{svg}<figcaption>{caption}</figcaption></figure>\n"))
}

fn pictures(answer: &Answer) -> String {
    let pictures = &answer.pictures;
    let figure = |svg: Option<String>, caption: Vec<(bool, &str)>| {
        let caption: Vec<&str> = caption.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text).collect();
        svg.map(|svg| format!("<figure>{svg}<figcaption>{}</figcaption></figure>\n", caption.join(" ")))
    };
    let graph = pictures.graph.as_ref().and_then(|graph| {
        let has = |wanted: PointKind| graph.points.iter().any(|(kind, _)| *kind == wanted);
        let caption = vec![
            (true, "The left side less the right."),
            (!graph.shaded.is_empty(), "The solutions are shaded."),
            (graph.scales[0].logarithmic, "The level axis is logarithmic away from 0."),
            (graph.scales[1].logarithmic, "The upright axis is logarithmic away from 0."),
            (true, "<br>"),
            (!graph.roots.is_empty(), "<span class=\"root\">●</span>&nbsp;solution"),
            (has(PointKind::Extremum), "<span class=\"extremum\">▲</span>&nbsp;extremum"),
            (has(PointKind::Inflection), "<span class=\"inflection\">■</span>&nbsp;inflection"),
        ];
        figure(svg::graph(graph), caption)
    });
    let plane = pictures.plane.as_ref().and_then(|plane| {
        figure(
            svg::plane(plane),
            vec![
                (true, "The roots in the complex plane."),
                (plane.scale.logarithmic, "The distance from 0 is logarithmic."),
            ],
        )
    });
    graph
        .into_iter()
        .chain(plane)
        .chain(pictures.curves.as_ref().and_then(|picture| curves(picture, &answer.unknowns)))
        .chain(pictures.branches.as_ref().and_then(|picture| branches(picture, &answer.unknown)))
        .reduce(|first, second| first + &second)
        .map_or(String::new(), |figures| format!("<div class=\"pictures\">\n{figures}</div>\n"))
}
