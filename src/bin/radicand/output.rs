//! Where answers and errors go.

use crate::arguments::Flags;
use radicand::{Answer, Error, Format};
use std::io::{self, BufWriter, Stdout, Write};

/// An answer or an error, ready to be written.
pub struct Rendered {
    text: String,
    is_complaint: bool,
    succeeded: bool,
}

/// How results are rendered; threads share it.
#[derive(Clone, Copy)]
pub struct Style {
    format: Format,
    from_file: bool,
}

impl Style {
    pub fn render(self, result: Result<Answer, Error>, line: Option<usize>) -> Rendered {
        match result {
            Ok(answer) => {
                let answer = line.into_iter().fold(answer, Answer::on_line);
                Rendered { text: answer.render(self.format), is_complaint: false, succeeded: answer.is_complete() }
            }
            Err(error) => {
                let is_complaint = !self.from_file && !matches!(self.format, Format::Json | Format::Csv);
                let text = line.into_iter().fold(error, Error::on_line).render(if is_complaint {
                    Format::Text
                } else {
                    self.format
                });
                Rendered { text, is_complaint, succeeded: false }
            }
        }
    }
}

pub struct Output {
    pub style: Style,
    out: BufWriter<Stdout>,
    is_document: bool,
    started: bool,
    all_succeeded: bool,
}

/// Writes to standard error, where a failure has nowhere left to be reported.
pub fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn described(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write the output: {error}"))
}

impl Output {
    pub fn new(flags: &Flags, from_file: bool) -> Self {
        let (style, out) =
            (Style { format: flags.format(), from_file }, BufWriter::with_capacity(1 << 16, io::stdout()));
        Self {
            style,
            out,
            is_document: flags.standalone || style.format == Format::Csv,
            started: false,
            all_succeeded: true,
        }
    }

    pub fn write(&mut self, rendered: &Rendered) -> io::Result<()> {
        self.all_succeeded &= rendered.succeeded;
        if rendered.is_complaint {
            complain(&rendered.text);
            return Ok(());
        }
        if self.started && matches!(self.style.format, Format::Text | Format::Latex) {
            self.put("\n")?;
        }
        self.start()?;
        self.put(&rendered.text)
    }

    fn start(&mut self) -> io::Result<()> {
        let is_first = !std::mem::replace(&mut self.started, true);
        self.put(if is_first && self.is_document { self.style.format.document_start() } else { "" })
    }

    fn put(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes()).map_err(described)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush().map_err(described)
    }

    /// Returns whether every input was answered in full.
    pub fn finish(&mut self) -> io::Result<bool> {
        if self.is_document && (self.started || self.style.from_file) {
            self.start()?;
            self.put(self.style.format.document_end())?;
        }
        self.flush().map(|()| self.all_succeeded)
    }
}
