//! Why an input was not answered.

use crate::message::{Message, Setting, Spelling, message};
use std::ops::Range;

/// A range of bytes in the input.
pub(crate) type Span = Range<usize>;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// The text cannot be read.
    Syntax,
    /// The text was read, but is no problem that can be solved here.
    Unsupported,
    /// The input is past a stated limit.
    Limit,
    /// Time ran out, or the work was cancelled.
    Timeout,
    /// One of radicand's checks on its own work failed. That is a fault in radicand, not in the input.
    Internal,
}

impl ErrorCode {
    /// The code as the JSON spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Internal => "internal",
        }
    }
}

/// A refused input: what is wrong, where, and what may help.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    code: ErrorCode,
    message: Message,
    span: Option<Span>,
    help: Option<Message>,
    input: String,
    line: Option<usize>,
    /// Whether the input has two good readings, which the message shows.
    is_ambiguity: bool,
    /// The headings and cells of a row's columns that are no coefficients.
    passed: Vec<(String, String)>,
    /// The number of columns that follow the usual ones in a table's row.
    further_columns: Option<usize>,
}

impl Error {
    /// An error without a place, for a program that reports its own refusals in the same formats.
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self::of(code, message.into().into())
    }

    fn of(code: ErrorCode, message: Message) -> Self {
        Self(Box::new(Details {
            code,
            message,
            span: None,
            help: None,
            input: String::new(),
            line: None,
            is_ambiguity: false,
            passed: Vec::new(),
            further_columns: None,
        }))
    }

    pub(crate) fn syntax(message: impl Into<Message>) -> Self {
        Self::of(ErrorCode::Syntax, message.into())
    }

    /// A syntax error for what has two good readings.
    pub(crate) fn ambiguity(message: impl Into<Message>) -> Self {
        let mut error = Self::syntax(message);
        error.0.is_ambiguity = true;
        error
    }

    pub(crate) fn is_ambiguity(&self) -> bool {
        self.0.is_ambiguity
    }

    /// Whether its help points to this setting.
    pub(crate) fn suggests(&self, setting: Setting) -> bool {
        self.0.help.as_ref().is_some_and(|help| help.names(setting))
    }

    pub(crate) fn unsupported(message: impl Into<Message>) -> Self {
        Self::of(ErrorCode::Unsupported, message.into())
    }

    pub(crate) fn limit(message: impl Into<Message>) -> Self {
        Self::of(ErrorCode::Limit, message.into())
    }

    pub(crate) fn internal(failure: &str) -> Self {
        Self::new(ErrorCode::Internal, format!("a check of radicand's own work failed: {failure}"))
            .with_help("this is a fault in radicand; please report it with the input")
    }

    /// Points at `span`, unless the error has a more exact place already.
    pub(crate) fn at(mut self, span: &Span) -> Self {
        self.0.span.get_or_insert_with(|| span.clone());
        self
    }

    /// Removes the span, for an error in a text that the user never saw.
    pub(crate) fn unplaced(mut self) -> Self {
        self.0.span = None;
        self
    }

    /// Marks an error as one in a flag's value, whose span would not count in the input.
    pub(crate) fn in_flag(self, flag: impl Into<Message>) -> Self {
        let moved = Self::of(self.0.code, message!["in ", flag, ": ", self.0.message]);
        match self.0.help {
            Some(help) => moved.with_help(help),
            None => moved,
        }
    }

    pub(crate) fn with_help(mut self, help: impl Into<Message>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Names the text that the span counts in. The first text that is named stays.
    #[must_use]
    pub fn in_input(mut self, input: &str) -> Self {
        if self.0.input.is_empty() {
            self.0.input = input.to_owned();
        }
        self
    }

    /// Marks the error as that of a file's line, counted from 1.
    #[must_use]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Writes the settings that its message and its help name as `spelling` does.
    #[must_use]
    pub fn spelled(mut self, spelling: Spelling) -> Self {
        self.0.message = self.0.message.spelled(spelling);
        self.0.help = self.0.help.take().map(|help| help.spelled(spelling));
        self
    }

    /// The message, for use in another one.
    pub(crate) fn cause(&self) -> Message {
        self.0.message.clone()
    }

    /// The kind of error.
    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// What is wrong, in one sentence.
    pub fn message(&self) -> &str {
        self.0.message.as_str()
    }

    /// The bytes of [`input`](Self::input) that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// What the user might write instead.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_ref().map(Message::as_str)
    }

    /// The text that was refused.
    pub fn input(&self) -> &str {
        &self.0.input
    }

    pub(crate) fn with_passed(mut self, passed: Vec<(String, String)>) -> Self {
        self.0.passed = passed;
        self
    }

    pub(crate) fn in_table(mut self, cells: Vec<(String, String)>, further_columns: usize) -> Self {
        self.0.further_columns = Some(further_columns);
        self.with_passed(cells)
    }

    pub(crate) fn further_columns(&self) -> Option<usize> {
        self.0.further_columns
    }

    pub(crate) fn passed(&self) -> &[(String, String)] {
        &self.0.passed
    }

    pub(crate) fn line(&self) -> Option<usize> {
        self.0.line
    }
}

/// Turns a refusal or a limit into `None`, for work that may be given up. A timeout and a failed self-check are passed
/// on.
pub(crate) fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) => match error.code() {
            ErrorCode::Timeout | ErrorCode::Internal => Err(error),
            ErrorCode::Syntax | ErrorCode::Unsupported | ErrorCode::Limit => Ok(None),
        },
    }
}

/// Turns a timeout into `None`, for work whose earlier results are still worth printing.
pub(crate) fn in_time<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.code() == ErrorCode::Timeout => Ok(None),
        other => other.map(Some),
    }
}
