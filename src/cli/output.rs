//! Where answers and errors go.

use super::arguments::Flags;
use super::progress::Progress;
use super::rendered::{Body, Rendered, Style, guarded};
use crate::{Answer, FileContext, Format, Options, Table};
use std::collections::HashSet;
use std::io::{self, BufWriter, IsTerminal, Write};

/// Less than half of what a pipe holds, so that a write seldom waits for the reader.
const BUFFER_BYTES: usize = 24 << 10;

pub struct Output {
    pub style: Style,
    buffer: Vec<u8>,
    /// Text for standard error, held back until the answers that it belongs to are out.
    notes: String,
    /// The codes of the notes that hold for every row, once they have been shown.
    told: HashSet<String>,
    table: Option<Table>,
    progress: Progress,
    is_document: bool,
    /// What stands above a worksheet.
    heading: String,
    /// Whoever writes to standard input may wait for each answer.
    is_dialogue: bool,
    started: bool,
    all_succeeded: bool,
}

/// The text in a terminal's style `code`, unless that is no terminal or `NO_COLOR` is set.
pub fn coloured(text: &str, code: &str) -> String {
    let is_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    if is_wanted && io::stderr().is_terminal() { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
}

/// Writes to standard error, where a failure has nowhere left to be reported.
pub fn complain(text: &str) {
    let styled = |line: &str| match line.split_once(':') {
        Some((word @ "error", rest)) => format!("{}:{rest}", coloured(word, "1;31")),
        Some((word @ ("help" | "note"), rest)) => format!("{}:{rest}", coloured(word, "1;36")),
        _ => line.to_owned(),
    };
    let _ = io::stderr().write_all(text.split_inclusive('\n').map(styled).collect::<String>().as_bytes());
}

pub fn print(text: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text).and_then(|()| out.flush()).map_err(unwritable)
}

fn unwritable(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write the output: {error}"))
}

/// Returns false if a fault cut the line short.
fn stream_json(answer: &Answer) -> io::Result<bool> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());
    let written = guarded(|| answer.write(Format::Json, &Options::new(), &mut out));
    let is_whole = written.unwrap_or_else(|_| out.write_all(b"\n").map(|()| false)).map_err(unwritable)?;
    out.flush().map(|()| is_whole).map_err(unwritable)
}

impl Output {
    pub fn new(flags: &Flags, from_file: bool) -> Self {
        Self {
            style: Style { format: flags.format(), from_file, view: flags.view() },
            buffer: Vec::new(),
            notes: String::new(),
            told: HashSet::new(),
            table: None,
            progress: Progress::new(),
            is_document: flags.standalone || matches!(flags.format(), Format::Csv | Format::Html),
            heading: flags.format().worksheet_heading(flags.title.as_deref().unwrap_or_default(), flags.questions),
            is_dialogue: flags.file.as_ref().or(flags.table.as_ref()).is_none_or(|path| path.as_os_str() == "-"),
            started: false,
            all_succeeded: true,
        }
    }

    pub fn for_table(self, table: &Table) -> Self {
        Self { table: Some(table.clone()), ..self }
    }

    /// `is_idle` if no other job is under way.
    pub fn write(&mut self, rendered: &Rendered, is_idle: bool) -> io::Result<()> {
        self.all_succeeded &= rendered.succeeded;
        self.progress.advance(rendered.share);
        for (code, line) in &rendered.notes {
            let is_of_all_rows =
                code == "header" || self.table.is_some() && !["timeout", "probable"].contains(&code.as_str());
            if !is_of_all_rows || self.told.insert(code.clone()) {
                self.notes += line;
            }
        }
        match &rendered.body {
            Body::Complaint(text) => {
                self.progress.finish();
                complain(text);
            }
            Body::LongJson(answer) => {
                self.start(&rendered.context);
                self.flush()?;
                self.progress.hide();
                self.all_succeeded &= stream_json(answer)?;
            }
            Body::Text(text) => {
                if self.started && matches!(self.style.format, Format::Text | Format::Latex) {
                    self.buffer.push(b'\n');
                }
                self.start(&rendered.context);
                if text.len() > BUFFER_BYTES {
                    self.progress.hide();
                    print(&std::mem::take(&mut self.buffer))?;
                    print(text)?;
                } else {
                    self.buffer.extend(text);
                }
            }
        }
        if self.buffer.len() > BUFFER_BYTES || is_idle && self.is_dialogue { self.flush() } else { Ok(()) }
    }

    fn start(&mut self, context: &FileContext) {
        if !std::mem::replace(&mut self.started, true) && self.is_document {
            let format = self.style.format;
            let start = self
                .table
                .as_ref()
                .map_or_else(|| format.document_start_for(context), |table| format.document_start_for_table(table));
            self.buffer.extend(start.as_bytes());
        }
        self.buffer.extend(std::mem::take(&mut self.heading).as_bytes());
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.buffer.is_empty() && self.notes.is_empty() {
            return Ok(());
        }
        self.progress.hide();
        let written = print(&self.buffer);
        self.buffer.clear();
        complain(&std::mem::take(&mut self.notes));
        written
    }

    pub fn stop_progress(&mut self) {
        self.progress.finish();
    }

    pub fn tick(&mut self) -> io::Result<()> {
        self.flush()?;
        self.progress.tick();
        Ok(())
    }

    /// Returns whether every input was answered in full.
    pub fn finish(&mut self) -> io::Result<bool> {
        self.progress.finish();
        if self.style.from_file && !self.started && self.all_succeeded {
            complain("note: no line holds an input\n");
        }
        if self.is_document && (self.started || self.style.from_file) {
            self.start(&FileContext::default());
            self.buffer.extend(self.style.format.document_end().as_bytes());
        }
        self.flush().map(|()| self.all_succeeded)
    }

    /// Keeps what was answered before a failure.
    pub fn abandon(&mut self) -> io::Result<()> {
        self.progress.finish();
        self.flush()
    }
}
