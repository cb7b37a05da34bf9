//! `radicand._native`: the library's calls, made so that Python can go on meanwhile and can stop them.

mod error;

mod solved;
mod worker;

use error::misuse;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use radicand::{BigRational, Format, Options};

use solved::Solved;
use std::ffi::OsString;
use std::time::Duration;

/// `settings` are the library's options as JSON.
fn options(settings: &str) -> PyResult<Options> {
    // A value that was parsed first has no line and column to speak of in its error.
    serde_json::from_str(settings)
        .and_then(serde_json::from_value)
        .map_err(|error| misuse(format!("a keyword is wrong: {error}")))
}

#[pyfunction]
fn call(
    py: Python,
    command: String,
    first: String,
    second: Option<String>,
    settings: &str,
    timeout: Option<Duration>,
) -> PyResult<Solved> {
    let function: fn(&str, Option<&str>, &Options) -> _ = match command.as_str() {
        "solve" => |text, _, options| radicand::solve(text, options),
        "roots" => |text, _, options| radicand::roots(text, options),
        "factor" => |text, _, options| radicand::factor(text, options),
        "eigenvalues" => |text, _, options| radicand::eigenvalues(text, options),
        "apart" => |text, _, options| radicand::apart(text, options),
        "expand" => |text, _, options| radicand::expand(text, options),
        "simplify" => |text, _, options| radicand::simplify(text, options),
        "minpoly" => |text, _, options| radicand::minpoly(text, options),
        "recognize" => |text, _, options| radicand::recognize(text, options),
        "count" => |text, _, options| radicand::count(text, options),
        "analyze" => |text, _, options| radicand::analyze(text, options),
        "check" => |text, _, options| radicand::check(text, options),
        "prove" => |text, _, options| radicand::prove(text, options),
        "minimize" => |text, _, options| radicand::minimize(text, options),
        "maximize" => |text, _, options| radicand::maximize(text, options),
        "gcd" => radicand::gcd,
        "sturm" => radicand::sturm,
        _ => return Err(misuse(format!("there is no command {command}"))),
    };
    let text = first.clone();
    let work = move |options: &Options| function(&first, second.as_deref(), options);
    worker::run(py, options(settings)?, timeout, work, |watch| watch.answer_so_far(&text)).map(Solved::new)
}

#[pyfunction]
fn solve_coefficients(
    py: Python,
    coefficients: Vec<BigRational>,
    settings: &str,
    timeout: Option<Duration>,
) -> PyResult<Solved> {
    let work = move |options: &Options| radicand::solve_coefficients(&coefficients, options);
    worker::run(py, options(settings)?, timeout, work, |watch| watch.answer_so_far("")).map(Solved::new)
}

/// Doubles go in and out as bytes, so that the module needs no NumPy.
#[pyfunction]
fn array_roots<'py>(
    py: Python<'py>,
    coefficients: &[u8],
    degree: usize,
    timeout: Option<Duration>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let coefficients: Vec<f64> = coefficients.as_chunks().0.iter().map(|bytes| f64::from_ne_bytes(*bytes)).collect();
    let work = move |options: &Options| radicand::array_roots(&coefficients, degree, options);
    let roots = worker::run(py, Options::new(), timeout, work, |_| None)?;
    PyByteArray::new_with(py, size_of_val(&roots[..]), |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(roots.as_flattened())
            .for_each(|(index, part)| *index = part.to_ne_bytes());
        Ok(())
    })
}

#[pyfunction]
fn split_names(names: &str) -> Vec<&str> {
    radicand::split_names(names).collect()
}

#[pyfunction]
fn page_start() -> &'static str {
    Format::Html.document_start()
}

/// Runs the command, and returns its exit status.
#[pyfunction]
fn main(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| radicand::cli::start(words))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    worker::note_process();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Solved>()?;
    module.add_function(wrap_pyfunction!(call, module)?)?;
    module.add_function(wrap_pyfunction!(solve_coefficients, module)?)?;
    module.add_function(wrap_pyfunction!(array_roots, module)?)?;
    module.add_function(wrap_pyfunction!(split_names, module)?)?;
    module.add_function(wrap_pyfunction!(page_start, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
