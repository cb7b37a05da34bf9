//! Krawczyk's test in doubles, with bounds on every rounding. A distance is the largest difference of two
//! coordinates, each in a unit of its own.
//!
//! Let `Y` be near the inverse of the Jacobian `J` at the centre. If `|I - Y J| <= 1/4` within `reach` of the centre,
//! then `x - Y f(x)` contracts there. If the centre also moves little, exactly one solution lies within `reach`. It is
//! simple, and within `4/3 |Y f(x)|` of every such `x`.
//!
//! The bounds are sums and products of positive doubles. Each is used with a factor to spare for its own rounding.

use super::lanes::{Complex, solve};
use super::program::{Program, Row};
use crate::arith::{ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::Result;
use pulp::Scalar;

/// Monomials must stay below `2^RANGE`. Then nothing overflows, and all underflows together are below [`UNDERFLOW`].
const RANGE: f64 = 400.0;
const UNDERFLOW: f64 = 1e-150;
/// The reach is at least this many times the error.
const ROOM: f64 = 16.0;
/// The least unit where all coordinates share one, and where each has its own.
const LEAST_SHARED_UNIT: f64 = 1e-6;
const LEAST_UNIT: f64 = 1e-30;
/// Steps of Newton's method for a guess that fails the test.
const POLISHES: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Enclosure {
    pub centre: Vec<Complex>,
    /// No coordinate is above 1.01 of its unit.
    pub units: Vec<f64>,
    /// A solution is at most this far from the centre. It also covers the rounding of a mean of the centre's parts.
    pub error: f64,
    /// No other solution is within this distance.
    pub reach: f64,
    /// The size of each column of `Y`.
    pub weights: Vec<f64>,
}

impl Enclosure {
    /// Whether a value for one coordinate is within half the reach.
    pub fn is_well_within_reach(&self, variable: usize, z: &ComplexBall) -> bool {
        (z - &self.centre[variable].ball()).upper() < Magnitude::new(self.reach * self.units[variable], -1)
    }
}

/// The scaled system at one point.
pub(super) struct Linearised {
    /// Rows of derivatives, each followed by the value.
    rows: Vec<Complex>,
    /// The rows of `Y`.
    inverse: Vec<Vec<Complex>>,
}

impl Linearised {
    pub fn at(program: &Program, x: &[Complex]) -> Self {
        let (n, zero) = (x.len(), Complex::new(0.0, 0.0));
        let mut rows = vec![zero; n * (n + 1)];
        program.evaluate(Scalar::new(), x, &mut vec![zero; program.table_len()], &mut rows);
        let mut matrix = vec![zero; 2 * n * n];
        for (i, row) in matrix.chunks_mut(2 * n).enumerate() {
            row[..n].copy_from_slice(&rows[i * (n + 1)..][..n]);
            row[n + i].re = 1.0;
        }
        solve(Scalar::new(), &mut matrix, n);
        Self { rows, inverse: matrix.chunks(2 * n).map(|row| row[n..].to_vec()).collect() }
    }

    /// `Y` times the scaled equations' values.
    pub fn step(&self, values: &[Complex]) -> Vec<Complex> {
        let add = |sum, (&y, &value)| sum + y * value;
        self.inverse.iter().map(|row| row.iter().zip(values).fold(Complex::new(0.0, 0.0), add)).collect()
    }

    /// The rows of `|Y|` times positive `bounds`, in units.
    fn spread(&self, bounds: &[f64], units: &[f64]) -> impl Iterator<Item = f64> {
        let term = |(&y, bound): (&Complex, &f64)| above(y) * (bound + UNDERFLOW);
        self.inverse.iter().zip(units).map(move |(row, unit)| row.iter().zip(bounds).map(term).sum::<f64>() / unit)
    }

    /// The size of row `i` of `I - Y J`, as computed.
    fn defect(&self, i: usize, units: &[f64]) -> f64 {
        let rows = self.rows.chunks(units.len() + 1).zip(&self.inverse[i]);
        let entry =
            |j| rows.clone().fold(Complex::new(f64::from(i == j), 0.0), |sum, (row, &y)| sum.minus_product(y, row[j]));
        units.iter().enumerate().map(|(j, unit)| above(entry(j)) * unit).sum::<f64>() / units[i]
    }
}

/// An upper bound on the absolute value, free of underflow.
fn above(z: Complex) -> f64 {
    z.re.abs() + z.im.abs()
}

/// The maximum; `None` unless all values are finite.
fn largest(mut values: impl Iterator<Item = f64>) -> Option<f64> {
    values.try_fold(0.0, |most, value| value.is_finite().then(|| value.max(most)))
}

/// The one solution near `centre`, if the test proves it. A shared unit suits coordinates that are 0, and units of
/// their own suit those of unlike sizes.
pub(super) fn enclose(program: &Program, centre: Vec<Complex>, budget: &Budget) -> Result<Option<Enclosure>> {
    let Some(size) = largest(centre.iter().map(|&z| above(z))) else { return Ok(None) };
    if (1.01 * size).log2() * program.degree() as f64 > RANGE {
        return Ok(None);
    }
    let shared = vec![size.max(LEAST_SHARED_UNIT); centre.len()];
    match polish(program, centre.clone(), shared, budget)? {
        None => polish(program, centre.clone(), centre.iter().map(|&z| above(z).max(LEAST_UNIT)).collect(), budget),
        found => Ok(found),
    }
}

/// Repeats the test along Newton's method, with residuals from balls once those in doubles have failed.
fn polish(program: &Program, mut centre: Vec<Complex>, units: Vec<f64>, budget: &Budget) -> Result<Option<Enclosure>> {
    let rounding = 4.0 * centre.len() as f64 * f64::EPSILON;
    for round in 0..=POLISHES {
        budget.check()?;
        let Some(Contraction { linear, reach, residual }) = Contraction::at(program, &centre, &units) else { break };
        let (values, errors) = if round == 0 { residual } else { close_residual(program, &centre, budget)? };
        let step = linear.step(&values);
        let errors = Vec::from_iter(errors.iter().zip(&values).map(|(error, &value)| error + rounding * above(value)));
        let movements = linear.spread(&errors, &units).enumerate().map(|(i, error)| error + above(step[i]) / units[i]);
        let Some(error) = largest(movements).map(|movement| (1.5 * movement).max(rounding)) else { break };
        if ROOM * error <= reach {
            let column = |j: usize| linear.inverse.iter().zip(&units).map(move |(row, unit)| above(row[j]) / unit);
            let weights = (0..centre.len()).map(|j| column(j).fold(0.0, f64::max)).collect();
            return Ok(Some(Enclosure { centre, units, error, reach, weights }));
        }
        for (z, step) in centre.iter_mut().zip(step) {
            *z = *z - step;
        }
    }
    Ok(None)
}

/// The scaled equations' values, with bounds on their errors.
fn close_residual(program: &Program, x: &[Complex], budget: &Budget) -> Result<(Vec<Complex>, Vec<f64>)> {
    let precision = 128 + program.degree() as u32;
    let table =
        program.table_of_balls(&Vec::from_iter(x.iter().map(|z| z.ball().with_precision(precision))), budget)?;
    let residual = |row: &Row| {
        let value = row.value(&table);
        let error = (value.radius() + value.upper().shifted(-51)).shifted(-i64::from(row.shift));
        (row.scaled(&value), error.max(Magnitude::new(UNDERFLOW, 0)).to_f64())
    };
    Ok(program.rows.iter().map(residual).unzip())
}

/// The proof that `|I - Y J| <= 1/4` within `reach` of a point.
struct Contraction {
    linear: Linearised,
    reach: f64,
    /// The scaled equations' values in doubles, with bounds on their errors.
    residual: (Vec<Complex>, Vec<f64>),
}

impl Contraction {
    fn at(program: &Program, x: &[Complex], units: &[f64]) -> Option<Self> {
        if !x.iter().zip(units).all(|(&z, unit)| above(z) <= 1.005 * unit) {
            return None;
        }
        let (linear, n, margin) = (Linearised::at(program, x), x.len(), 1.0 / 4096.0);
        let (mut value_errors, mut slope_errors, mut curvatures) = (Vec::new(), Vec::new(), Vec::new());
        for (row, [value, first, second]) in program.rows.iter().zip(program.majorants(x, units, margin)) {
            // A complex product is off by under 2 epsilons; a coefficient, or a sum, by under 1 of the terms' sizes.
            let rounding = (2 * row.degree + row.terms() + 2 * n + 4) as f64 * f64::EPSILON;
            value_errors.push(rounding * value);
            slope_errors.push(rounding * first);
            curvatures.push(second);
        }
        let defects = linear.spread(&slope_errors, units).enumerate().map(|(i, error)| error + linear.defect(i, units));
        let (defect, curvature) = (largest(defects)?, largest(linear.spread(&curvatures, units))?);
        let residual = (linear.rows.chunks(n + 1).map(|row| row[n]).collect(), value_errors);
        (defect < 0.1).then_some(Self { linear, reach: (0.1 / curvature).min(margin), residual })
    }
}
