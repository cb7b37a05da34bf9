//! The roots of many polynomials, from doubles to doubles.

use super::roots::roots;
use super::task::run_on;
use crate::arith::Pair;
use crate::error::{Error, Result};
use crate::isolate::enclose_all;
use crate::options::Options;
use crate::parallel::map_all;
use crate::present::Reading;
use crate::problem::Input;
use num_rational::BigRational;

/// A decimal of so many digits is far nearer to the number than any two doubles are to each other.
const DIGITS: usize = 20;
const ROWS_A_TASK: usize = 256;
const EMPTY: [f64; 2] = [f64::NAN; 2];

pub(crate) fn array_roots(coefficients: &[f64], degree: usize, options: &Options) -> Result<Vec<[f64; 2]>> {
    let width = degree.checked_add(1).filter(|width| coefficients.len().is_multiple_of(*width));
    let width =
        width.ok_or_else(|| Error::unsupported("each polynomial needs one coefficient more than its degree"))?;
    let budget = options.budget();
    let tasks: Vec<&[f64]> = coefficients.chunks(width.saturating_mul(ROWS_A_TASK)).collect();
    let found = map_all(&tasks, coefficients.len().saturating_mul(100 * width), |task| {
        budget.check()?;
        let rows: Vec<&[f64]> = task.chunks(width).map(without_leading_zeros).collect();
        let mut all = Vec::with_capacity(rows.len() * degree);
        for (row, enclosed) in rows.iter().zip(enclose_all(&rows.iter().map(|row| normalised(row)).collect::<Vec<_>>()))
        {
            let start = all.len();
            if let Some(roots) = enclosed {
                all.extend(roots.iter().map(|root| [root.re.high, root.im.high]));
                let zeros = row.len() - 1 - roots.len();
                let index = start + roots.iter().take_while(|root| root.is_real() && root.re.high < 0.0).count();
                all.splice(index..index, std::iter::repeat_n([0.0; 2], zeros));
            } else if row.len() > 1 && row.iter().all(|c| c.is_finite()) {
                budget.check()?;
                all.extend(exactly(row, &options.for_digits_alone(DIGITS, &budget))?);
            }
            all.resize(start + degree, EMPTY);
        }
        Ok(all)
    })?;
    Ok(found.concat())
}

fn without_leading_zeros(row: &[f64]) -> &[f64] {
    &row[row.iter().take_while(|c| **c == 0.0).count()..]
}

/// The polynomial without the roots 0, and scaled by a power of two so that it leads with about 1. Empty if that would
/// not be exact.
fn normalised(row: &[f64]) -> Vec<Pair> {
    const EXPONENT: u64 = 0x7ff << 52;
    let Some(last) = row.iter().rposition(|c| *c != 0.0) else { return Vec::new() };
    let unit = f64::from_bits(row[0].to_bits() & EXPONENT);
    let scaled =
        |c: &f64| Some(c / unit).filter(|ratio| ratio.is_normal() || *c == 0.0 && *ratio == 0.0).map(Pair::from);
    row[..=last].iter().map(scaled).collect::<Option<_>>().unwrap_or_default()
}

fn exactly(row: &[f64], options: &Options) -> Result<Vec<[f64; 2]>> {
    let unread = || Error::internal("a finite number cannot be converted");
    let exact: Vec<BigRational> =
        row.iter().map(|c| BigRational::from_float(*c).ok_or_else(unread)).collect::<Result<_>>()?;
    let answer = run_on(|| Input::of_coefficients(&exact, options), options, Reading::Equation, roots)?;
    let mut all = Vec::new();
    for root in answer.roots() {
        let [re, im] =
            [root.re(), root.im()].map(|part| part.and_then(|text| text.parse::<f64>().ok()).ok_or_else(unread));
        all.extend(std::iter::repeat_n([re?, im?], root.multiplicity()));
    }
    Ok(all)
}
