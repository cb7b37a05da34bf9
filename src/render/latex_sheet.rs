//! The parts of a worksheet in LaTeX: a numbered problem, and a working in two columns.

use super::latex_math::{flowing, formula, logic};
use super::latex_text::{escaped, sentence, sentence_within};
use super::latex_width::{PAGE_WIDTH, formula_width, prose_width};
use super::outline::{Block, Stage};
use crate::syntax::{Formula, Logic, Prose, Written};

/// The shares of the line that the titles and the statements take.
const COLUMNS: [f64; 2] = [0.44, 0.50];

/// Ends the page here unless the problem and the first lines after it fit.
const ROOM_FOR_A_START: &str =
    "\\par\\vskip0pt plus70pt\\penalty-100\\vskip0pt plus-70pt\\vskip70pt\\penalty9999\\vskip-70pt\n";
pub(super) const ROOM_TO_WRITE: &str = "\\par\\nopagebreak\\vspace*{110pt}\n";

/// A question with more lines of source may be longer than a page, and must be free to break.
const UNBROKEN_LINES: usize = 24;

pub(super) fn heading(title: &str, has_name_line: bool) -> String {
    let mut tex = String::new();
    if !title.is_empty() {
        tex += &format!("{{\\raggedright\\noindent\\Large\\bfseries {}\\par}}\n", escaped(title));
    }
    if has_name_line {
        tex += "\\par\\bigskip\\noindent Name: \\hrulefill\\quad Date: \\rule{80pt}{0.4pt}\\par\n";
    }
    tex
}

/// Keeps a question on one page with its room to write.
pub(super) fn unbroken(question: String) -> String {
    if question.lines().count() > UNBROKEN_LINES {
        return question;
    }
    let question = question.replace(ROOM_FOR_A_START, "");
    format!("\\par\\noindent\\begin{{minipage}}{{\\linewidth}}\\vspace*{{0pt}}\n{question}\\end{{minipage}}\\par\n")
}

/// The statement in display style, with a break allowed at each `and` and `or`.
fn statement(shown: &Logic<Formula>, room: f64) -> String {
    if prose_width(&shown.into()) <= room {
        return format!("$\\displaystyle {}$", logic(shown, None));
    }
    let piece = |piece: Written<Formula>| match piece {
        Written::Leaf(leaf) if formula_width(leaf) <= room => format!("\\mbox{{$\\displaystyle {}$}}", formula(leaf)),
        Written::Leaf(leaf) => format!("$\\displaystyle {}$", flowing(leaf, room * 0.75)),
        Written::Word(text) | Written::Bracket(text) => text.to_owned(),
    };
    shown.written().into_iter().map(piece).collect()
}

pub(super) fn problem(label: &str, instruction: Option<&Prose>, shown: Option<&Logic<Formula>>) -> String {
    let instruction = instruction.map_or(String::new(), |prose| format!("\\quad {}", sentence(prose)));
    let shown = shown.map_or(String::new(), |logic| format!("\\quad {}", statement(logic, PAGE_WIDTH * 0.8)));
    format!(
        "{ROOM_FOR_A_START}\\bigskip{{\\raggedright\\lineskip=3pt\\noindent\\textbf{{{}}}{instruction}{shown}\\par}}\\nopagebreak\\smallskip\n",
        escaped(label)
    )
}

/// `blocks` sets what does not fit a column.
pub(super) fn stages(all: &[Stage], blocks: fn(&[Block]) -> String) -> String {
    let row = |left: &str, right: &str| {
        // Fractions are taller than a line, so TeX would set those of two lines a mere point apart.
        let has_fractions = left.contains("\\frac") || right.contains("\\frac");
        let (within, below) =
            if has_fractions { ("\\lineskip=5pt\\lineskiplimit=3pt", 6) } else { ("\\lineskip=3pt", 2) };
        let column = |share: f64, text: &str| {
            format!("\\parbox[t]{{{share}\\linewidth}}{{\\raggedright{within}\\strut {text}}}")
        };
        format!(
            "\\par\\noindent\\hspace*{{0.03\\linewidth}}{}\\hfill{}\\par\\vskip{below}pt\n",
            column(COLUMNS[0], left),
            column(COLUMNS[1], right)
        )
    };
    let words = |prose: &Prose| sentence_within(prose, PAGE_WIDTH * COLUMNS[0] * 0.8);
    let stage = |stage: &Stage| {
        let title = format!("\\small\\hangindent=1.2em {}.~{}", stage.number, words(&stage.title));
        let shown = stage.statement.as_ref().map(|logic| statement(logic, PAGE_WIDTH * COLUMNS[1]));
        let sentences: Option<Vec<String>> = stage
            .body
            .iter()
            .map(|block| if let Block::Sentence(sentence) = block { Some(words(sentence)) } else { None })
            .collect();
        match (sentences, shown) {
            (Some(all), shown) => row(
                &title,
                &all.iter().map(|sentence| format!("{{\\small {sentence}\\par}}")).chain(shown).collect::<String>(),
            ),
            (None, shown) => format!(
                "{}\\nopagebreak\n{}{}",
                row(&title, ""),
                blocks(&stage.body),
                shown.map_or(String::new(), |text| row("", &text))
            ),
        }
    };
    all.iter().map(stage).collect()
}
