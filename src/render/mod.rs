//! Answers and errors in each output format. No mathematics is done here.
//!
//! The formats for people share one `outline` of what is said, and differ only in how they set it.

mod cas;
mod chart;
mod csv;
mod diagnostic;
mod html;
mod json;
mod latex;
mod latex_characters;
mod latex_math;
mod latex_sheet;
mod latex_text;
mod latex_width;
mod multiples;
mod named_e;
mod open_roots;
mod outline;
mod polynomials;
mod svg;
mod text;
mod wide_table;

pub(crate) use open_roots::{variable as root_variable, variables};

use self::outline::Medium;
use crate::answer::{Answer, Root, Step};
use crate::budget::Budget;
use crate::commands::Question;
#[cfg(feature = "program")]
use crate::commands::Table;
use crate::error::Error;
use crate::isolate::Numbering;
#[cfg(feature = "program")]
use crate::options::FileContext;
use crate::options::Options;
use std::io::{self, Write};

/// An output format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for a terminal.
    #[default]
    Text,
    /// A fragment that needs only amsmath.
    Latex,
    /// One object on one line.
    Json,
    /// A row for each root. The header row is the [document's start](Self::document_start).
    Csv,
    /// An `article` for a page that needs no network. It has pictures if the [options](crate::Options::pictures) ask.
    Html,
    /// One expression that SymPy's `sympify` reads.
    Sympy,
    /// One expression of the Wolfram Language.
    Wolfram,
}

impl Format {
    /// What stands before the first rendering in a complete document.
    pub fn document_start(self) -> &'static str {
        match self {
            Self::Latex => latex::DOCUMENT_START,
            Self::Csv => csv::HEADER,
            Self::Html => html::DOCUMENT_START,
            _ => "",
        }
    }

    /// The start of the document for the lines of a file, whose columns that are no coefficients follow the usual ones
    /// of CSV.
    #[cfg(feature = "program")]
    pub(crate) fn document_start_for(self, file: &FileContext) -> String {
        if self == Self::Csv { csv::header(file) } else { self.document_start().to_owned() }
    }

    /// The start of the document for the rows of a table, whose columns come first in CSV.
    #[cfg(feature = "program")]
    pub(crate) fn document_start_for_table(self, table: &Table) -> String {
        if self == Self::Csv { csv::table_header(table.columns()) } else { self.document_start().to_owned() }
    }

    /// What stands above a worksheet in LaTeX or HTML: its title unless that is empty, and a line for the pupil's name.
    pub fn worksheet_heading(self, title: &str, has_name_line: bool) -> String {
        let title = title.replace(char::is_control, " ");
        match self {
            Self::Latex => latex_sheet::heading(title.trim(), has_name_line),
            Self::Html => html::heading(title.trim(), has_name_line),
            _ => String::new(),
        }
    }

    /// Whether an answer's [notes](Answer::notes) are part of its rendering. If not, the caller should show them.
    pub fn shows_notes(self) -> bool {
        !matches!(self, Self::Csv | Self::Sympy | Self::Wolfram)
    }

    /// What stands after the last.
    pub fn document_end(self) -> &'static str {
        match self {
            Self::Latex => latex::DOCUMENT_END,
            Self::Html => html::DOCUMENT_END,
            _ => "",
        }
    }
}

impl Answer {
    /// The whole answer, ending with a line break.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::answer(self),
            Format::Latex => latex::answer(&named_e::answer(self)),
            Format::Json => json::answer(&named_e::answer(self), false),
            Format::Csv => csv::answer(self),
            Format::Html => html::answer(&named_e::answer(self)),
            Format::Sympy => cas::answer(self, Numbering::Sympy, &Budget::default()).0,
            Format::Wolfram => cas::answer(self, Numbering::Wolfram, &Budget::default()).0,
        }
    }

    /// The result alone, in LaTeX or else as text: no echo, count, digits, working or notes.
    ///
    /// ```
    /// let answer = radicand::solve("x^2 = 8", &radicand::Options::new().from("0"))?;
    /// assert_eq!(answer.render_bare(radicand::Format::Text), "x = 2*sqrt(2)\n");
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn render_bare(&self, format: Format) -> String {
        match format {
            Format::Latex => latex::blocks(&outline::bare(&named_e::answer(self), Medium::Page)),
            _ => text::blocks(&outline::bare(self, Medium::Terminal)) + "\n",
        }
    }

    /// The [JSON](Format::Json) with a field `id` in each number, by which [`Answer::number`] finds it.
    pub fn json_with_ids(&self) -> String {
        json::answer(&named_e::answer(self), true)
    }

    /// The problem alone, with room to write, for a worksheet in LaTeX or HTML. Any other format gives it as text.
    pub fn render_question(&self, format: Format) -> String {
        let answer = named_e::answer(self);
        match format {
            Format::Latex => latex_sheet::unbroken(latex::blocks(&outline::question(&answer, Medium::Page))),
            Format::Html => html::article(&html::blocks(&outline::question(&answer, Medium::Page))),
            _ => text::blocks(&outline::question(self, Medium::Terminal)) + "\n",
        }
    }

    /// One of its numbers as [SymPy](Format::Sympy) reads it, with the named parts put in.
    pub fn sympy_of(&self, root: &Root, options: &Options) -> Result<String, Error> {
        cas::number(self, root, Numbering::Sympy, &options.budget())
    }

    /// Writes the whole answer, JSON piece by piece. Returns whether all exact forms were written: finding another system's
    /// number for a root ends with the [time](Options::timeout) of `options`, and digits then stand in for them.
    pub fn write(&self, format: Format, options: &Options, out: &mut dyn Write) -> io::Result<bool> {
        let (text, is_whole) = match format {
            Format::Json => return json::write_answer(&named_e::answer(self), false, out).map(|()| true),
            Format::Sympy => cas::answer(self, Numbering::Sympy, &options.budget()),
            Format::Wolfram => cas::answer(self, Numbering::Wolfram, &options.budget()),
            Format::Text | Format::Latex | Format::Csv | Format::Html => (self.render(format), true),
        };
        out.write_all(text.as_bytes()).map(|()| is_whole)
    }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.render(Format::Text))
    }
}

impl Question {
    /// Renders the question as [`Answer::render_question`] does.
    pub fn render(&self, format: Format) -> String {
        self.blank.render_question(format)
    }
}

impl Root {
    /// The exact form in LaTeX.
    pub fn latex(&self) -> Option<String> {
        self.tree().map(|tree| latex_math::tree(&named_e::tree(tree)))
    }
}

impl Step {
    /// All of the step but its title, as text.
    pub fn text(&self) -> String {
        text::blocks(&outline::step_body(self))
    }

    /// The step in LaTeX.
    pub fn latex(&self) -> String {
        latex::blocks(&outline::step_body(self))
    }
}

impl Error {
    /// The error as it stands in an answer's place, ending with a line break.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => diagnostic::draw(self),
            Format::Latex => latex::error(self),
            Format::Json => json::error(self),
            Format::Csv => csv::error(self),
            Format::Html => html::error(self),
            Format::Sympy => cas::error(self, Numbering::Sympy),
            Format::Wolfram => cas::error(self, Numbering::Wolfram),
        }
    }
}
