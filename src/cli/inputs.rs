//! The inputs in a file: its lines without blank ones, comments and headings, each with what the others say about it.

use super::command::Job;
use super::lines::{Book, Line, Lines};
use super::records::Records;
use super::workbook::SheetFacts;
use crate::{FileContext, Lookahead, MAX_INPUT_BYTES};
use std::collections::VecDeque;
use std::io;
use std::path::PathBuf;

/// No more than this is read ahead.
const MAX_AHEAD_BYTES: usize = 16 << 20;
/// Reading ahead starts again when so few lines are left.
const FEW_LINES: usize = 10;
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV", "#VALUE", "#REF", "#NUM", "#NAME", "###"];

pub struct Inputs {
    lines: Records,
    has_rows: bool,
    /// A table's text cells stay as they are, so its reader tells the comments.
    is_table: bool,
    is_at_top: bool,
    is_at_end: bool,
    context: FileContext,
    ahead: VecDeque<io::Result<Line>>,
}

impl Inputs {
    /// `-` is standard input.
    pub fn new(path: PathBuf, has_rows: bool) -> Self {
        Self::of_lines(Lines::new(path, Book::Refused), has_rows)
    }

    fn of_lines(lines: Lines, has_rows: bool) -> Self {
        let context = FileContext::new(has_rows);
        Self {
            lines: Records::new(lines, has_rows),
            has_rows,
            is_table: false,
            is_at_top: true,
            is_at_end: false,
            context,
            ahead: VecDeque::new(),
        }
    }

    pub fn of_table(path: PathBuf, sheet: Option<String>) -> Self {
        Self { is_table: true, ..Self::of_lines(Lines::new(path, Book::Allowed(sheet)), true) }
    }

    /// Once a line has been read: what is known of its sheet, if the file is a workbook.
    pub fn sheet(&self) -> Option<&SheetFacts> {
        if let Book::Read(facts) = &self.lines.lines.book { Some(facts) } else { None }
    }

    /// Whether reading on will not wait for whoever writes the input.
    pub fn is_ready(&self) -> bool {
        !self.ahead.is_empty() || !self.is_at_end && self.lines.is_ready()
    }

    /// The next record that has content.
    pub fn next_line(&mut self) -> Option<io::Result<Line>> {
        self.wait_for_line();
        self.ahead.pop_front()
    }

    /// The part of a line that is no comment or Markdown fence, unless that is blank.
    fn content<'a>(&self, line: &'a str) -> Option<&'a str> {
        if line.len() > MAX_INPUT_BYTES {
            return Some(line);
        }
        let line = line.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        if line.strip_prefix("```").is_some_and(|language| language.trim_end().chars().all(char::is_alphabetic)) {
            return None;
        }
        let is_cell = |rest: &str| {
            let heads_column =
                self.is_at_top && rest[1..].starts_with([',', ';', '\t']) && rest[2..].contains([',', ';', '\t']);
            heads_column || SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error))
        };
        let (mut is_quoted, mut is_blank, mut end) = (false, true, line.len());
        let may_have_comment = !self.is_table && line.contains('#');
        for (index, character) in line.char_indices().take_while(|_| may_have_comment) {
            if character == '#'
                && (is_blank || line[..index].ends_with(' '))
                && !(self.has_rows && (is_quoted || is_cell(&line[index..])))
            {
                end = index;
                break;
            }
            is_quoted ^= character == '"';
            is_blank &= character.is_whitespace();
        }
        Some(if self.is_table { line } else { line[..end].trim_end_matches(' ') })
            .filter(|line| !line.chars().all(|c| c.is_whitespace() || ",;\"".contains(c)))
    }

    /// Reads one line, and keeps it if it has content. Returns its size, or `None` at the end.
    fn read_ahead(&mut self) -> Option<usize> {
        let line = if self.is_at_end { None } else { self.lines.next() };
        self.is_at_end = !matches!(line, Some(Ok(_)));
        match line? {
            Ok(mut line) => {
                let Some(content) = self.content(&line.text) else { return Some(0) };
                if content.len() < line.text.len() {
                    line.text = content.to_owned();
                }
                let size = line.text.len() + size_of::<Line>();
                self.ahead.push_back(Ok(line));
                Some(size)
            }
            Err(error) => {
                self.ahead.push_back(Err(error));
                Some(0)
            }
        }
    }

    fn wait_for_line(&mut self) {
        while self.ahead.is_empty() && self.read_ahead().is_some() {}
    }

    fn look_ahead(&mut self, line: &str) {
        match self.context.lookahead(line) {
            Lookahead::NextLine => self.wait_for_line(),
            // Whoever writes to a pipe may wait for this answer, so only what has arrived is read.
            Lookahead::AllLines if self.ahead.len() <= FEW_LINES => {
                let mut bytes = 0;
                while bytes < MAX_AHEAD_BYTES
                    && self.lines.is_ready()
                    && let Some(size) = self.read_ahead()
                {
                    bytes += size;
                }
            }
            _ => return,
        }
        for later in self.ahead.iter().flatten() {
            self.context.foresee(line, &later.text);
        }
    }
}

impl Iterator for Inputs {
    type Item = io::Result<Job>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let line = match self.next_line()? {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            self.look_ahead(&line.text);
            if self.context.read(&line.text) {
                self.is_at_top = false;
                let context = self.context.clone();
                return Some(Ok(Job {
                    inputs: vec![line.text],
                    line: Some(line.number),
                    number: None,
                    table: None,
                    context,
                    share: line.share,
                }));
            }
        }
    }
}
