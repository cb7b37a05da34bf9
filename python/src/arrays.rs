//! Calls on whole arrays. Doubles go in and out as bytes, so that the module needs no NumPy.

use crate::error::as_keyword;
use crate::worker;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use radicand::Options;
use std::sync::Arc;
use std::time::Duration;

fn doubles(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|bytes| f64::from_ne_bytes(*bytes)).collect()
}

fn bytes<'py>(py: Python<'py>, doubles: &[f64]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, size_of_val(doubles), |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(doubles).for_each(|(place, double)| *place = double.to_ne_bytes());
        Ok(())
    })
}

#[pyfunction]
pub fn array_roots<'py>(
    py: Python<'py>,
    coefficients: &[u8],
    degree: usize,
    timeout: Option<Duration>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let coefficients = doubles(coefficients);
    let work = move |options: &Options| radicand::array_roots(&coefficients, degree, options);
    bytes(py, worker::run(py, Options::new(), timeout, work, |_| None)?.as_flattened())
}

/// The number of undecided rows, with the first of them and its reason.
type Undecided = Option<(usize, usize, String)>;

#[pyclass(frozen, module = "radicand._native")]
pub struct ArrayEquation(Arc<radicand::ArrayEquation>);

#[pymethods]
impl ArrayEquation {
    #[new]
    fn new(
        py: Python,
        equation: String,
        names: Vec<String>,
        settings: &str,
        timeout: Option<Duration>,
    ) -> PyResult<Self> {
        let work = move |options: &Options| {
            radicand::ArrayEquation::new(&equation, &names.iter().map(String::as_str).collect::<Vec<_>>(), options)
        };
        Ok(Self(Arc::new(worker::run(py, crate::options(settings)?, timeout, work, |_| None)?)))
    }

    fn columns(&self) -> Vec<usize> {
        self.0.columns()
    }

    /// `arrays` follow one another, each of `rows` doubles.
    fn solve<'py>(
        &self,
        py: Python<'py>,
        arrays: &[u8],
        rows: usize,
        timeout: Option<Duration>,
    ) -> PyResult<(Bound<'py, PyByteArray>, Undecided)> {
        let (equation, arrays) = (Arc::clone(&self.0), doubles(arrays));
        let work = move |options: &Options| equation.solve(&arrays.chunks(rows.max(1)).collect::<Vec<_>>(), options);
        let found = worker::run(py, Options::new(), timeout, work, |_| None)?;
        let undecided = found.first_undecided.map(|(row, reason)| {
            let reason = reason.spelled(as_keyword);
            let help = reason.help().map_or(String::new(), |help| format!("; {help}"));
            (found.undecided, row, format!("{}{help}", reason.message()))
        });
        Ok((bytes(py, &found.values)?, undecided))
    }
}
