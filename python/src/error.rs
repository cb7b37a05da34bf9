//! The library's errors as `radicand.Error`.

use pyo3::PyErr;
use radicand::ErrorCode;

pyo3::import_exception!(radicand._error, Error);

/// Its span counts characters, as Python's slices do.
pub fn raised(error: &radicand::Error) -> PyErr {
    let characters = |bytes: usize| error.input().get(..bytes).map(|before| before.chars().count());
    let span = error.span().and_then(|span| characters(span.start).zip(characters(span.end)));
    Error::new_err((
        error.message().to_owned(),
        error.code().as_str(),
        span,
        error.help().map(str::to_owned),
        error.input().to_owned(),
    ))
}

pub fn misuse(message: String) -> PyErr {
    raised(&radicand::Error::new(ErrorCode::Unsupported, message))
}
