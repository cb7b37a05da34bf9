//! The rows of a table: finding its header, and answering at once those rows whose digits are quickly had.

use super::command::Job;
use super::inputs::Inputs;
use super::lines::Line;
use super::queue::Work;
use super::rendered::{Body, Rendered, guarded, notes_of};
use crate::Setting;
use crate::{Answer, Error, ErrorCode, FileContext, Format, Options, Table, sheet};
use rayon::prelude::*;
use std::collections::VecDeque;
use std::io;

/// Titles above the header may take so many lines.
const MAX_TITLE_LINES: usize = 100;
/// No more than this is read ahead to tell a column's decimal sign.
const MAX_AHEAD_BYTES: usize = 4 << 20;
/// The size of the rows that are answered in one batch; the next constant is one thread's share.
const BATCH_BYTES: usize = 256 << 10;
const ROWS_A_TASK: usize = 128;

pub struct Rows {
    inputs: Inputs,
    table: Table,
    /// The table has learnt from these.
    ahead: VecDeque<Line>,
    ahead_bytes: usize,
    failure: Option<io::Error>,
    ready: VecDeque<Work>,
    count: usize,
    quick: Quick,
}

/// What the rows' answers are needed for, which decides whether digits from doubles will do.
#[derive(Clone, Copy)]
pub struct Quick {
    pub format: Format,
    /// Whether the command gives exact forms.
    pub is_exact: bool,
}

fn size(line: &Line) -> usize {
    line.text.len() + size_of::<Line>()
}

impl Rows {
    /// The header is the first line that has a column for each parameter.
    pub fn new(mut inputs: Inputs, problem: &str, options: &Options, quick: Quick) -> io::Result<Result<Self, Error>> {
        let (mut line, mut refusal, mut is_past_headings) = (inputs.next_line().transpose()?, None, false);
        // The first line may name the separator.
        let mut context = FileContext::new(true);
        let sheet = inputs.sheet().cloned();
        match &line {
            _ if sheet.is_some() => context.separator = Some(b','),
            Some(first) => _ = context.read(&first.text),
            None => {}
        }
        let options = &options.clone().file(&context);
        for _ in 0..MAX_TITLE_LINES {
            let Some(header) = line else { break };
            line = inputs.next_line().transpose()?;
            let text = header.text.strip_prefix("# ").unwrap_or(&header.text);
            is_past_headings |= refusal.is_some() && !sheet::is_heading(text, sheet::separator(text));
            match guarded(|| Table::new(problem, text, options)).flatten() {
                // The words of a title are no columns.
                Ok(table)
                    if (!text.contains([',', ';', '\t']) && text.contains(' ') || text != header.text)
                        && line.as_ref().is_some_and(|next| !table.fits(&next.text)) => {}
                Ok(table) => {
                    let mut rows = Self {
                        inputs,
                        table,
                        ahead: Default::default(),
                        ahead_bytes: Default::default(),
                        failure: Default::default(),
                        ready: Default::default(),
                        count: Default::default(),
                        quick,
                    };
                    match line {
                        Some(units) if rows.table.has_units(&units.text) => rows.table.learn_units(&units.text),
                        Some(first) => rows.keep(first),
                        None => {}
                    }
                    if let Some(heading) = rows.table.column_in_percent()
                        && sheet.is_some_and(|sheet| sheet.hides_percentages)
                    {
                        let message = format!("in this workbook, 0.05 in the column \"{heading}\" may be 5% or 0.05%");
                        return Ok(Err(Error::unsupported(message).with_help("save the sheet as .xlsx or CSV")));
                    }
                    return Ok(Ok(rows));
                }
                Err(error) if !is_past_headings => refusal = Some(error),
                Err(_) => {}
            }
        }
        // Where a column is missing, another sheet may have it. Only that error suggests giving the value instead.
        let lacks_columns = refusal.as_ref().is_none_or(|error| error.suggests(Setting::Value));
        let refusal = refusal.unwrap_or_else(|| Error::new(ErrorCode::Syntax, "the table has no header"));
        Ok(Err(match sheet.and_then(|sheet| sheet.choice) {
            Some(choice) if lacks_columns => refusal.with_help(choice),
            _ => refusal,
        }))
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Queues a row, unless it is a comment. A first cell such as `#12` is no comment.
    fn keep(&mut self, line: Line) {
        let text = line.text.trim_start();
        if !text.starts_with('#')
            || !text.starts_with("# ") && (self.table.fits(text) || text.contains([',', ';', '\t']))
        {
            self.table.learn(&line.text);
            self.ahead_bytes += size(&line);
            self.ahead.push_back(line);
        }
    }

    /// Returns false at the end.
    fn read(&mut self) -> bool {
        match self.inputs.next_line() {
            Some(Ok(line)) => self.keep(line),
            Some(Err(error)) => self.failure = Some(error),
            None => return false,
        }
        true
    }

    /// Whoever writes to a pipe may wait for an answer, so beyond one line only what has arrived is read.
    fn next_batch(&mut self) -> Vec<Line> {
        while (self.ahead.is_empty() || self.ahead_bytes < BATCH_BYTES && self.inputs.is_ready()) && self.read() {}
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while bytes < BATCH_BYTES
            && let Some(line) = self.ahead.pop_front()
        {
            (bytes, self.ahead_bytes) = (bytes + size(&line), self.ahead_bytes - size(&line));
            while self.ahead_bytes < MAX_AHEAD_BYTES
                && self.inputs.is_ready()
                && self.table.is_in_doubt(&line.text)
                && self.read()
            {}
            batch.push(line);
        }
        batch
    }

    /// `first` is the number of the first of these rows.
    fn work(table: &Table, lines: &[Line], first: usize, quick: Quick) -> Vec<Work> {
        let rows: Vec<(usize, &str)> = lines.iter().map(|line| (line.number, line.text.as_str())).collect();
        let (mut texts, mut notes) = (vec![None; lines.len()], Vec::new());
        let keep = |index: usize, answer: &Answer| {
            texts[index] = Some(answer.render(quick.format));
            // These answers all have the same notes.
            if first + index == 1 && !quick.format.shows_notes() {
                notes = notes_of(answer);
            }
        };
        // After a fault, the rows take the usual way.
        drop(guarded(|| match quick.format {
            Format::Csv => table.quick_cells(&rows, quick.is_exact, keep),
            Format::Json if !quick.is_exact => table.quick_roots(&rows, keep),
            _ => {}
        }));
        let mut all = Vec::new();
        for ((line, number), text) in lines.iter().zip(first..).zip(texts) {
            match (text, all.last_mut()) {
                (Some(text), Some(Work::Done(Rendered { body: Body::Text(earlier), .. }))) => {
                    earlier.extend(text.as_bytes())
                }
                (Some(text), _) => {
                    all.push(Work::Done(Rendered::of_text(text.into_bytes(), std::mem::take(&mut notes), line.share)))
                }
                (None, _) => all.push(Work::Job(Job {
                    inputs: vec![line.text.clone()],
                    line: Some(line.number),
                    number: Some(number),
                    context: FileContext::default(),
                    table: Some(table.clone()),
                    share: line.share,
                })),
            }
        }
        all
    }
}

impl Iterator for Rows {
    type Item = io::Result<Work>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty() {
            let (batch, first) = (self.next_batch(), self.count + 1);
            let (table, quick) = (&self.table, self.quick);
            let tasks = batch.par_chunks(ROWS_A_TASK).enumerate();
            let all: Vec<Vec<Work>> =
                tasks.map(|(task, lines)| Self::work(table, lines, first + task * ROWS_A_TASK, quick)).collect();
            self.ready.extend(all.into_iter().flatten());
            self.count += batch.len();
        }
        self.ready.pop_front().map(Ok).or_else(|| self.failure.take().map(Err))
    }
}
