//! Where answers and errors go.

use crate::arguments::Flags;
use crate::command::Job;
use crate::progress::Progress;
use radicand::{Answer, Error, Format};
use std::io::{self, IsTerminal, Write};

const BUFFER_BYTES: usize = 1 << 16;

/// An answer or an error, ready to be written.
pub struct Rendered {
    text: String,
    is_complaint: bool,
    succeeded: bool,
    share: Option<f64>,
}

impl Rendered {
    pub fn size(&self) -> usize {
        self.text.len() + size_of::<Self>()
    }
}

/// How results are rendered; threads share it.
#[derive(Clone, Copy)]
pub struct Style {
    format: Format,
    from_file: bool,
}

impl Style {
    pub fn render(self, result: Result<Answer, Error>, job: &Job) -> Rendered {
        let (text, is_complaint, succeeded) = match result {
            Ok(answer) => {
                let answer = job.line.into_iter().fold(answer, Answer::on_line);
                (answer.render(self.format), false, answer.is_complete())
            }
            Err(error) => {
                let is_complaint = !self.from_file && !matches!(self.format, Format::Json | Format::Csv | Format::Html);
                let format = if is_complaint { Format::Text } else { self.format };
                (job.line.into_iter().fold(error, Error::on_line).render(format), is_complaint, false)
            }
        };
        Rendered { text, is_complaint, succeeded, share: job.share }
    }
}

pub struct Output {
    pub style: Style,
    buffer: String,
    progress: Progress,
    is_document: bool,
    /// Whoever writes to standard input may wait for each answer.
    is_dialogue: bool,
    started: bool,
    all_succeeded: bool,
}

/// In a terminal's style `code`, unless that is no terminal or `NO_COLOR` is set.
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
    out.write_all(text)
        .and_then(|()| out.flush())
        .map_err(|error| io::Error::new(error.kind(), format!("cannot write the output: {error}")))
}

impl Output {
    pub fn new(flags: &Flags, from_file: bool) -> Self {
        Self {
            style: Style { format: flags.format(), from_file },
            buffer: String::new(),
            progress: Progress::new(),
            is_document: flags.standalone || matches!(flags.format(), Format::Csv | Format::Html),
            is_dialogue: flags.file.as_ref().is_none_or(|path| path.as_os_str() == "-"),
            started: false,
            all_succeeded: true,
        }
    }

    /// `is_idle` if no other job is under way.
    pub fn write(&mut self, rendered: &Rendered, is_idle: bool) -> io::Result<()> {
        self.all_succeeded &= rendered.succeeded;
        self.progress.advance(rendered.share);
        if rendered.is_complaint {
            self.progress.finish();
            complain(&rendered.text);
            return Ok(());
        }
        if self.started && matches!(self.style.format, Format::Text | Format::Latex) {
            self.buffer.push('\n');
        }
        self.start();
        self.buffer += &rendered.text;
        if self.buffer.len() > BUFFER_BYTES || is_idle && self.is_dialogue { self.flush() } else { Ok(()) }
    }

    fn start(&mut self) {
        if !std::mem::replace(&mut self.started, true) && self.is_document {
            self.buffer += self.style.format.document_start();
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        let written =
            if self.buffer.is_empty() { Ok(()) } else { self.progress.hidden(|| print(self.buffer.as_bytes())) };
        self.buffer.clear();
        written
    }

    pub fn tick(&mut self) -> io::Result<()> {
        self.progress.tick();
        self.flush()
    }

    /// Returns whether every input was answered in full.
    pub fn finish(&mut self) -> io::Result<bool> {
        self.progress.finish();
        if self.style.from_file && !self.started && self.all_succeeded {
            complain("note: no line holds an input\n");
        }
        if self.is_document && (self.started || self.style.from_file) {
            self.start();
            self.buffer += self.style.format.document_end();
        }
        self.flush().map(|()| self.all_succeeded)
    }

    /// Keeps what was answered before a failure.
    pub fn abandon(&mut self) -> io::Result<()> {
        self.progress.finish();
        self.flush()
    }
}
