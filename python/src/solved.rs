//! An answer that Python holds on to, to render it and to refine its numbers.

use crate::error::{as_keyword, misuse};
use crate::worker;
use pyo3::prelude::*;
use radicand::{Answer, Error, ErrorCode, Format, Options, Root};
use std::sync::Arc;
use std::time::Duration;

#[pyclass(frozen, module = "radicand._native")]
pub struct Solved(Arc<Answer>);

fn number(answer: &Answer, id: usize) -> Result<&Root, Error> {
    answer.number(id).ok_or_else(|| Error::new(ErrorCode::Internal, "the answer has no such number"))
}

impl Solved {
    pub fn new(answer: Answer) -> Self {
        Self(Arc::new(answer))
    }

    fn with<T: Send + 'static>(
        &self,
        py: Python,
        timeout: Option<Duration>,
        work: impl FnOnce(&Answer, &Options) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let answer = Arc::clone(&self.0);
        worker::run(py, Options::new(), timeout, move |options| work(&answer, options), |_| None)
    }
}

#[pymethods]
impl Solved {
    /// The text, and whether all exact forms are in it.
    fn render(
        &self,
        py: Python,
        format: &str,
        standalone: bool,
        timeout: Option<Duration>,
    ) -> PyResult<(String, bool)> {
        let format = serde_json::from_value::<Format>(format.into())
            .map_err(|error| misuse(format!("the format is wrong: {error}")))?;
        let (start, end) = if standalone { (format.document_start(), format.document_end()) } else { ("", "") };
        // Only other systems' numbers for roots take a search.
        self.with(py, timeout.filter(|_| matches!(format, Format::Sympy | Format::Wolfram)), move |answer, options| {
            let mut bytes = start.as_bytes().to_vec();
            let is_whole = answer
                .write(format, options, &mut bytes)
                .map_err(|error| Error::new(ErrorCode::Internal, error.to_string()))?;
            Ok((String::from_utf8_lossy(&bytes).into_owned() + end, is_whole))
        })
    }

    fn render_bare(&self, format: &str) -> PyResult<String> {
        match format {
            "text" => Ok(self.0.render_bare(Format::Text)),
            "latex" => Ok(self.0.render_bare(Format::Latex)),
            _ => Err(misuse("bare=True is for text or latex".to_owned())),
        }
    }

    fn code(&self, py: Python, language: &str, timeout: Option<Duration>) -> PyResult<String> {
        let language = serde_json::from_value(language.into()).map_err(|error| misuse(error.to_string()))?;
        self.with(py, timeout, move |answer, options| answer.code(language, options))
    }

    /// Without a count, those that it has.
    fn digits(
        &self,
        py: Python,
        id: usize,
        digits: Option<usize>,
        timeout: Option<Duration>,
    ) -> PyResult<Option<(String, String)>> {
        self.with(py, timeout, move |answer, options| {
            let known = number(answer, id)?;
            let root = digits
                .map_or_else(|| Ok(known.clone()), |digits| answer.refined(known, &options.clone().digits(digits)))?;
            Ok(root.re().zip(root.im()))
        })
    }

    fn exact(&self, id: usize) -> Option<String> {
        self.0.number(id)?.exact()
    }

    fn json_with_ids(&self) -> String {
        self.0.json_with_ids()
    }

    /// The code and the message of each note.
    fn notes(&self) -> Vec<(String, String)> {
        self.0
            .notes()
            .iter()
            .map(|note| (note.code().to_owned(), note.spelled(as_keyword).message().to_owned()))
            .collect()
    }

    fn is_real(&self) -> bool {
        self.0.is_real()
    }

    fn sympy(&self, py: Python, id: usize, timeout: Option<Duration>) -> PyResult<String> {
        self.with(py, timeout, move |answer, options| answer.sympy_of(number(answer, id)?, options))
    }
}
