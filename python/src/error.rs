//! The library's errors as `radicand.Error`.

use pyo3::PyErr;
use radicand::{ErrorCode, Setting};

pyo3::import_exception!(radicand._error, Error);

/// Its span counts characters, as Python's slices do.
pub fn raised(error: radicand::Error) -> PyErr {
    let error = error.spelled(as_keyword);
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
    raised(radicand::Error::new(ErrorCode::Unsupported, message))
}

/// A setting as the keyword that a caller would write.
pub fn as_keyword(setting: Setting, example: Option<&str>) -> String {
    let keyword = match setting {
        Setting::Range => return "start= and stop=".to_owned(),
        Setting::From => "start".to_owned(),
        Setting::To => "stop".to_owned(),
        Setting::Unknowns => "unknowns".to_owned(),
        other => other.as_flag(None).trim_start_matches('-').to_owned(),
    };
    match (setting, example) {
        (
            Setting::Coefficients
            | Setting::Degrees
            | Setting::Integers
            | Setting::Names
            | Setting::Positive
            | Setting::Real
            | Setting::Steps,
            _,
        ) => {
            format!("{keyword}=True")
        }
        (_, None) => format!("{keyword}="),
        (Setting::Value, Some(example)) => {
            let (name, value) = example.split_once('=').unwrap_or((example, "..."));
            format!("{keyword}={{\"{name}\": {value}}}")
        }
        (Setting::Timeout, Some(seconds)) => format!("{keyword}={seconds}"),
        (_, Some(text)) => format!("{keyword}=\"{text}\""),
    }
}
