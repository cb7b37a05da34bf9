//! The keywords of a call, which Python has already turned into text.

use crate::error::misuse;
use pyo3::prelude::*;
use radicand::{Form, Format, Method, Options, Pick};
use std::time::Duration;

#[derive(FromPyObject)]
pub struct Settings {
    form: String,
    digits: usize,
    real: bool,
    start: Option<String>,
    stop: Option<String>,
    unknowns: Vec<String>,
    eliminate: Vec<String>,
    values: Vec<(String, String)>,
    assume: Vec<String>,
    positive: bool,
    degrees: bool,
    names: bool,
    verbatim: bool,
    coeffs: bool,
    steps: bool,
    pictures: bool,
    method: Option<String>,
    pick: Option<String>,
    timeout: Option<f64>,
}

/// The one of the `choices` that is called so.
fn named<T: Copy>(keyword: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|(spelling, _)| *spelling == name).map(|(_, choice)| *choice).ok_or_else(|| {
        let all: Vec<&str> = choices.iter().map(|(spelling, _)| *spelling).collect();
        misuse(format!("{keyword} must be one of: {}", all.join(", ")))
    })
}

pub fn format(name: &str) -> PyResult<Format> {
    use Format::{Csv, Html, Json, Latex, Sympy, Text, Wolfram};
    let all = [
        ("text", Text),
        ("latex", Latex),
        ("json", Json),
        ("csv", Csv),
        ("html", Html),
        ("sympy", Sympy),
        ("wolfram", Wolfram),
    ];
    named("the format", name, &all)
}

impl Settings {
    pub fn timeout(&self) -> PyResult<Option<Duration>> {
        let seconds = |allowed| {
            Duration::try_from_secs_f64(allowed)
                .map_err(|_| misuse("timeout must be a number of seconds, at least 0".to_owned()))
        };
        self.timeout.map(seconds).transpose()
    }

    pub fn options(&self) -> PyResult<Options> {
        let mut options = Options::new()
            .form(named("form", &self.form, &[("auto", Form::Auto), ("radicals", Form::Radicals)])?)
            .digits(self.digits)
            .real(self.real)
            .unknowns(&self.unknowns)
            .positive(self.positive)
            .degrees(self.degrees)
            .names(self.names)
            .verbatim(self.verbatim)
            .coefficients(self.coeffs)
            .steps(self.steps)
            .pictures(self.pictures);
        options = self.start.iter().fold(options, Options::from);
        options = self.stop.iter().fold(options, Options::to);
        options = self.eliminate.iter().fold(options, Options::eliminate);
        options = self.assume.iter().fold(options, Options::assume);
        options = self.values.iter().fold(options, |options, (name, value)| options.value(name, value));
        if let Some(name) = &self.method {
            let all: Vec<_> = Method::ALL.iter().map(|method| (method.name(), *method)).collect();
            options = options.method(named("method", name, &all)?);
        }
        if let Some(name) = &self.pick {
            options = options.pick(named("pick", name, &[("smallest", Pick::Smallest), ("largest", Pick::Largest)])?);
        }
        Ok(options)
    }
}
