//! The records of a sheet. One is a line, unless a cell in quotes has line breaks.

use super::lines::{Line, Lines};
use crate::MAX_INPUT_BYTES;
use std::collections::VecDeque;
use std::io::{self, Read};

const MAX_RECORD_LINES: usize = 1000;
const SEPARATORS: &[u8] = b",;\t|";

pub struct Records {
    pub lines: Lines,
    is_sheet: bool,
    /// Read in the search for a closing quote, and found to be no part of that record.
    unread: VecDeque<io::Result<Line>>,
}

fn has_odd_quotes(text: &str) -> bool {
    text.matches('"').count() % 2 == 1
}

/// Whether a further line would belong to the same record.
fn is_open(text: &str, separator: u8) -> bool {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    builder.from_reader(text.as_bytes().chain(&b"\n."[..])).into_byte_records().nth(1).is_none()
}

impl Records {
    /// Outside a sheet, each line is a record.
    pub fn new(lines: Lines, is_sheet: bool) -> Self {
        Self { lines, is_sheet, unread: VecDeque::new() }
    }

    /// Whether reading on will not wait for whoever writes the input.
    pub fn is_ready(&self) -> bool {
        !self.unread.is_empty() || self.lines.is_ready()
    }

    /// The whole record that `first` opens. `None` if its quote is a stray one, which must cost no later row.
    fn rest_of(&mut self, first: &str, separator: u8) -> Option<String> {
        let mut record = first.to_owned();
        for index in 0..MAX_RECORD_LINES {
            if index == self.unread.len() {
                self.unread.push_back(self.lines.next()?);
            }
            let line = &self.unread[index].as_ref().ok().filter(|_| record.len() <= MAX_INPUT_BYTES)?.text;
            record.extend(["\n", line]);
            // The `csv` crate lets any quote close a cell, but one that a spreadsheet wrote ends it too.
            let ends_cell =
                |(_, after): (&str, &str)| after.bytes().next().is_none_or(|next| SEPARATORS.contains(&next));
            if !line.replace("\"\"", "").split_once('"').is_none_or(ends_cell) {
                return None;
            }
            if line.contains('"') && !is_open(&record, separator) {
                self.unread.drain(..=index);
                return Some(record);
            }
        }
        None
    }
}

impl Iterator for Records {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut line = self.unread.pop_front().or_else(|| self.lines.next())?;
        if let Ok(Line { text, .. }) = &mut line
            && self.is_sheet
            && has_odd_quotes(text)
            && !text.starts_with("# ")
            && let Some(separator) = SEPARATORS.iter().find(|&&byte| is_open(text, byte))
            && let Some(record) = self.rest_of(text, *separator)
        {
            *text = record;
        }
        Some(line)
    }
}
