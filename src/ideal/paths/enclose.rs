//! Krawczyk's test in doubles, with bounds on every rounding. Distances are those of the farthest coordinate.
//!
//! Let `Y` be near the inverse of the Jacobian `J` at the centre. If `|I - Y J| <= 1/4` within `reach` of the centre,
//! then `x - Y f(x)` contracts there. If the centre also moves little, exactly one solution lies within `reach`. It is
//! simple, and within `4/3 |Y f(x)|` of every such `x`.
//!
//! The bounds are sums and products of positive doubles. Each is used with a factor to spare for its own rounding.

use super::lanes::{Complex, solve};
use super::program::{Program, Row};
use crate::arith::Magnitude;
use crate::budget::Budget;
use crate::error::Result;
use pulp::Scalar;

/// Monomials must stay below `2^RANGE`. Then nothing overflows, and all underflows together are below [`UNDERFLOW`].
const RANGE: f64 = 400.0;
const UNDERFLOW: f64 = 1e-150;
/// The reach is at least this many times the error.
const ROOM: f64 = 16.0;
/// Steps of Newton's method for a guess that fails the test.
const POLISHES: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Enclosure {
    pub centre: Vec<Complex>,
    /// A solution is at most this far from the centre. It also covers the rounding of a mean of the centre's parts.
    pub error: f64,
    /// No other solution is within this distance.
    pub reach: f64,
    /// The largest entry of each column of `Y`.
    pub weights: Vec<f64>,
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

    /// For each row of `|Y|`, its product with positive `bounds`.
    fn spread(&self, bounds: &[f64]) -> impl Iterator<Item = f64> {
        self.inverse
            .iter()
            .map(move |row| row.iter().zip(bounds).map(|(&y, bound)| above(y) * (bound + UNDERFLOW)).sum())
    }

    /// The size of row `i` of `I - Y J`, as computed.
    fn defect(&self, i: usize) -> f64 {
        let rows = self.rows.chunks(self.inverse.len() + 1).zip(&self.inverse[i]);
        let entry =
            |j| rows.clone().fold(Complex::new(f64::from(i == j), 0.0), |sum, (row, &y)| sum.minus_product(y, row[j]));
        (0..self.inverse.len()).map(|j| above(entry(j))).sum()
    }
}

/// At least the absolute value, and free of underflow.
fn above(z: Complex) -> f64 {
    z.re.abs() + z.im.abs()
}

/// `None` unless all are finite.
fn largest(mut values: impl Iterator<Item = f64>) -> Option<f64> {
    values.try_fold(0.0, |most, value| value.is_finite().then(|| value.max(most)))
}

/// The one solution near `centre`, if the test proves it. An ill-conditioned one needs its residual from balls.
pub(super) fn enclose(program: &Program, mut centre: Vec<Complex>, budget: &Budget) -> Result<Option<Enclosure>> {
    for round in 0..=POLISHES {
        budget.check()?;
        let Some(contraction) = Contraction::at(program, &centre) else { break };
        let (values, errors) =
            if round == 0 { contraction.residual() } else { close_residual(program, &centre, budget)? };
        let Contraction { linear, reach, size, .. } = contraction;
        let (step, rounding) = (linear.step(&values), 4.0 * centre.len() as f64 * f64::EPSILON);
        let errors = Vec::from_iter(errors.iter().zip(&values).map(|(error, &value)| error + rounding * above(value)));
        let Some(movement) = largest(linear.spread(&errors).zip(&step).map(|(error, &z)| error + above(z))) else {
            break;
        };
        let error = (1.5 * movement).max(rounding * size);
        if ROOM * error <= reach {
            let weight = |j: usize| linear.inverse.iter().map(|row| above(row[j])).fold(0.0, f64::max);
            return Ok(Some(Enclosure { weights: (0..centre.len()).map(weight).collect(), centre, error, reach }));
        }
        centre.iter_mut().zip(step).for_each(|(z, step)| *z = *z - step);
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
    size: f64,
    value_errors: Vec<f64>,
}

impl Contraction {
    fn at(program: &Program, x: &[Complex]) -> Option<Self> {
        let size = largest(x.iter().map(|&z| above(z)))?.max(1e-6);
        if (1.01 * size).log2() * program.degree() as f64 > RANGE {
            return None;
        }
        let (linear, margin) = (Linearised::at(program, x), size / 4096.0);
        let (mut value_errors, mut slope_errors, mut curvatures) = (Vec::new(), Vec::new(), Vec::new());
        for (row, [value, first, second]) in program.rows.iter().zip(program.majorants(x, margin)) {
            // A complex product is off by under 2 epsilons; a coefficient, or a sum, by under 1 of the terms' sizes.
            let rounding = (2 * row.degree + row.terms() + 2 * x.len() + 4) as f64 * f64::EPSILON;
            value_errors.push(rounding * value);
            slope_errors.push(rounding * first);
            curvatures.push(second);
        }
        let defect = largest(linear.spread(&slope_errors).enumerate().map(|(i, error)| error + linear.defect(i)))?;
        let reach = margin.min(0.1 / largest(linear.spread(&curvatures))?);
        (defect < 0.1).then_some(Self { linear, reach, size, value_errors })
    }

    fn residual(&self) -> (Vec<Complex>, Vec<f64>) {
        let n = self.value_errors.len();
        (self.linear.rows.chunks(n + 1).map(|row| row[n]).collect(), self.value_errors.clone())
    }
}
