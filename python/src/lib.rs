//! `radicand._native`: the library's calls, made so that Python can go on meanwhile and can stop them.

mod arrays;
mod error;

mod solved;
mod worker;

use error::misuse;
use pyo3::prelude::*;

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
    module.add_function(wrap_pyfunction!(arrays::array_roots, module)?)?;
    module.add_class::<arrays::ArrayEquation>()?;
    module.add_function(wrap_pyfunction!(split_names, module)?)?;
    module.add_function(wrap_pyfunction!(page_start, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
