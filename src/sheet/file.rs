//! Learning from a file's lines how the others are to be read.

use super::cells::{doubtful_cells, fields, header_separators, named_separator, separator, signs_in};
use super::header::{header_of, is_heading, with_index_columns};
use super::row::passed_cells;
use super::units::{are_units, says_percent};
use crate::budget::MAX_INPUT_BYTES;
use crate::error::Error;
use crate::options::Header;
use crate::options::{FileContext, Role};
use crate::syntax::labels;
use std::sync::Arc;

/// Which later lines bear on how a line is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lookahead {
    /// None do.
    None,
    /// The next tells whether `(a)` is a label or a factor.
    NextLine,
    /// Any may call for a note on it. If they are not [foreseen](FileContext::foresee), the note goes to that later line.
    AllLines,
}

impl FileContext {
    /// A context for a file of problems, or with `has_rows` for one of [coefficients](crate::Options::coefficients).
    pub fn new(has_rows: bool) -> Self {
        Self { has_rows, ..Self::default() }
    }

    /// Which lines should be [foreseen](Self::foresee) before this one is read.
    pub fn lookahead(&self, line: &str) -> Lookahead {
        let starts_count = |(counter, _)| !self.has_input || labels::is_first(counter);
        let has_amounts = || line.contains(|c: char| !c.is_ascii() || "\"\t$%(".contains(c));
        let is_in_doubt = || {
            doubtful_cells(line, self.separator_of(line)).any(|(sign, _)| !self.has_other_than(sign))
                || has_amounts() && self.columns.leave_doubt(line, self.separator_of(line), |_| true)
        };
        if self.has_rows && is_in_doubt() {
            Lookahead::AllLines
        } else if !self.has_rows && !self.is_counted && labels::bracketed(line).is_some_and(starts_count) {
            Lookahead::NextLine
        } else {
            Lookahead::None
        }
    }

    /// Learns from a line that comes after `line`, as [`lookahead`](Self::lookahead) asked.
    pub fn foresee(&mut self, line: &str, later: &str) {
        if self.has_rows {
            self.learn_signs(later);
        } else if let (Some((counter, _)), Some((next, _))) = (labels::bracketed(line), labels::bracketed(later)) {
            self.is_counted |= labels::follows(counter, next);
        }
    }

    /// Takes the next line that is neither blank nor a comment. Returns false for a title or header, which is no input.
    pub fn read(&mut self, line: &str) -> bool {
        if self.has_rows && line.len() <= MAX_INPUT_BYTES {
            if !self.has_input && self.read_heading(line) {
                return false;
            }
            self.read_row(line);
        }
        self.has_input = true;
        true
    }

    fn separator_of(&self, line: &str) -> u8 {
        self.separator.unwrap_or_else(|| separator(line))
    }

    /// Returns whether the line is a title, a header or a line of units.
    fn read_heading(&mut self, line: &str) -> bool {
        if let Some(named) = named_separator(line) {
            self.separator = Some(named);
            return true;
        }
        if self.header.as_ref().is_some_and(|header| header.heads(line)) || !is_heading(line, self.separator_of(line)) {
            return false;
        }
        let headers: Vec<Header> =
            header_separators(line, self).into_iter().filter_map(|delimiter| header_of(line, delimiter)).collect();
        let header = headers.iter().find(|candidate| candidate.has_powers()).or(headers.first()).cloned();
        // A title may have looked like a header.
        let is_better = |candidate: &Header, known: &Header| {
            !known.has_powers()
                && (candidate.has_powers()
                    || candidate.columns.len() != known.columns.len()
                    || candidate.has_roles() && !known.has_roles())
        };
        match (header, &mut self.header) {
            (Some(header), None) => self.header = Some(Arc::new(header)),
            (Some(header), Some(known)) if is_better(&header, known) => *known = Arc::new(header),
            (_, Some(known)) => {
                let cells = fields(line, known.separator);
                if self.units.is_some() || !are_units(&cells) {
                    return false;
                }
                for (column, unit) in Arc::make_mut(known).columns.iter_mut().zip(cells) {
                    column.is_percentage |= says_percent(&unit);
                }
                self.units = Some(line.into());
            }
            (None, None) => {}
        }
        true
    }

    fn read_row(&mut self, line: &str) {
        if !self.has_input {
            let separator = self.separator_of(line);
            self.header = self
                .header
                .take()
                .map(|header| Arc::new(with_index_columns(Arc::unwrap_or_clone(header), line, separator)));
        }
        self.learn_signs(line);
        self.questioned = None;
        for (position, sign) in ['.', ','].into_iter().enumerate() {
            if self.has_other_than(sign) {
                self.questioned = self.questioned.take().or_else(|| self.unquestioned[position].take());
            } else if self.unquestioned[position].is_none() {
                self.unquestioned[position] = doubtful_cells(line, self.separator_of(line))
                    .find(|(cell_sign, _)| *cell_sign == sign)
                    .map(|(_, cell)| cell.to_owned());
            }
        }
    }

    fn learn_signs(&mut self, line: &str) {
        let separator = self.separator_of(line);
        let signs = signs_in(line, separator);
        self.signs.point |= signs.point;
        self.signs.comma |= signs.comma;
        self.columns.learn(line, separator);
    }

    fn has_other_than(&self, sign: char) -> bool {
        if sign == '.' { self.signs.comma } else { self.signs.point }
    }

    /// The headings of the columns that are no coefficients.
    pub(crate) fn passed_headings(&self) -> impl Iterator<Item = &str> {
        let columns = self.header.iter().flat_map(|header| &header.columns);
        columns.filter(|column| column.role == Role::Passed).map(|column| column.heading.as_str())
    }
}

impl Error {
    /// Keeps with the error the cells of its row that are no coefficients, as an answer does.
    #[must_use]
    pub fn in_file(self, context: &FileContext) -> Self {
        if context.passed_headings().next().is_none() {
            return self;
        }
        let passed = passed_cells(self.input(), context);
        self.with_passed(passed)
    }
}
