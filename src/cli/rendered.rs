//! An answer or an error, made ready to be written.

use super::command::Job;
use crate::{Answer, Error, ErrorCode, FileContext, Format, Language, Options};
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// Longer JSON is not kept in memory, but written straight from its answer.
const MAX_KEPT_BYTES: usize = 4 << 20;

pub struct Rendered {
    pub body: Body,
    /// The notes that the format has no place for: each code, and a line for standard error.
    pub notes: Vec<(String, String)>,
    pub succeeded: bool,
    pub context: FileContext,
    pub share: Option<f64>,
}

pub enum Body {
    Text(Vec<u8>),
    /// A message for standard error.
    Complaint(String),
    LongJson(Arc<Answer>),
}

impl Rendered {
    /// Wraps complete answers.
    pub fn of_text(text: Vec<u8>, notes: Vec<(String, String)>, share: Option<f64>) -> Self {
        Self { body: Body::Text(text), notes, succeeded: true, context: FileContext::default(), share }
    }

    pub fn size(&self) -> usize {
        size_of::<Self>()
            + match &self.body {
                Body::Text(text) => text.len(),
                Body::Complaint(text) => text.len(),
                Body::LongJson(_) => MAX_KEPT_BYTES,
            }
    }
}

/// Each note's code, and its line for standard error.
pub fn notes_of(answer: &Answer) -> Vec<(String, String)> {
    let place = answer.line.map_or(String::new(), |line| format!("line {line}: "));
    answer.notes().iter().map(|note| (note.code().to_owned(), format!("note: {place}{}\n", note.message()))).collect()
}

/// A fault of the library's must not cost the other lines their answers.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| Error::new(ErrorCode::Internal, "radicand failed on this input; please report it"))
}

/// Memory that refuses to grow past a limit.
struct Capped {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.limit {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// How results are rendered; threads share it.
#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    pub from_file: bool,
    pub view: View,
}

/// What is shown of an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Whole,
    Bare,
    Questions,
    Code(Language),
}

impl Style {
    /// Whether digits can stand in for exact forms that were not found in time.
    pub fn shows_digits(self) -> bool {
        matches!(self.view, View::Whole | View::Bare)
    }

    /// `options` hold the time that is left.
    pub fn answer(self, answer: &Arc<Answer>, job: &Job, options: &Options) -> Rendered {
        let mut kept =
            Capped { bytes: Vec::new(), limit: if self.format == Format::Json { MAX_KEPT_BYTES } else { usize::MAX } };
        let written = match guarded(|| {
            let text = match self.view {
                View::Whole => return Ok(answer.write(self.format, options, &mut kept)),
                View::Bare => answer.render_bare(self.format),
                View::Questions => answer.render_question(self.format),
                View::Code(language) => answer.code(language, options)?,
            };
            Ok(kept.write_all(text.as_bytes()).map(|()| true))
        })
        .flatten()
        {
            Ok(written) => written,
            Err(fault) => return self.error(fault, job),
        };
        let notes = if self.view != View::Whole || !self.format.shows_notes() { notes_of(answer) } else { Vec::new() };
        let succeeded = answer.is_complete() && !matches!(written, Ok(false));
        let body = if written.is_ok() { Body::Text(kept.bytes) } else { Body::LongJson(Arc::clone(answer)) };
        Rendered { body, notes, succeeded, context: job.context.clone(), share: job.share }
    }

    pub fn error(self, error: Error, job: &Job) -> Rendered {
        let body = guarded(|| self.error_body(error, job)).unwrap_or_else(|fault| self.error_body(fault, job));
        Rendered { body, notes: Vec::new(), succeeded: false, context: job.context.clone(), share: job.share }
    }

    fn error_body(self, error: Error, job: &Job) -> Body {
        let mut error = match &job.table {
            Some(table) => table.error_in(&job.inputs[0], error),
            None => error.in_input(&job.inputs[0]).in_file(&job.context),
        };
        if let Some(line) = job.line {
            error = error.on_line(line);
        }
        // The questions go to pupils, so only their teacher hears of an error.
        let has_place = self.from_file || matches!(self.format, Format::Json | Format::Csv | Format::Html);
        if has_place && self.shows_digits() {
            Body::Text(error.render(self.format).into_bytes())
        } else {
            Body::Complaint(error.render(Format::Text))
        }
    }
}
