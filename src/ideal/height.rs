//! Bounds on the heights of a system's solutions. A height is Weil's absolute one, as a binary logarithm.

use crate::arith::Magnitude;
use crate::multivariate::MultiPoly;
use rug::Integer;

/// At least the binary logarithm of an integer's size, and 0 for 0.
pub(super) fn log_size(integer: &Integer) -> f64 {
    if integer.significant_bits() <= 1 { 0.0 } else { Magnitude::above_integer(integer).log2() + 1e-6 }
}

/// The same for the sum of the sizes.
pub(super) fn log_norm<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> f64 {
    log_size(&integers.into_iter().fold(Integer::ZERO, |sum, c| sum + &*c.as_abs()))
}

pub(super) fn total_degree(f: &MultiPoly) -> usize {
    f.terms().iter().map(|(monomial, _)| monomial.total_degree()).fold(0, usize::max)
}

/// Bézout's bound for a square system.
pub(super) fn bezout_number(equations: &[MultiPoly]) -> f64 {
    equations.iter().map(|f| total_degree(f).max(1) as f64).product()
}

/// An arithmetic Bézout bound: on the sum of the heights of all isolated solutions of a square system.
///
/// Take the resultant of the `f_i - e x_i^d_i` and a linear form `u`, and its lowest coefficient in `e` that is not 0. This
/// integer polynomial in `u` has a linear factor for each isolated solution (Canny, 1990). A resultant is at most the
/// product of the 1-norms, each to the product of the other degrees (Sombra, 2004), and with `e` and `u` on unit circles
/// that bounds its Mahler measure, and so that of each factor.
pub(super) fn bezout_height(equations: &[MultiPoly]) -> f64 {
    let one = Integer::from(1);
    let share =
        |f: &MultiPoly| log_norm(f.terms().iter().map(|(_, c)| c).chain([&one])) / total_degree(f).max(1) as f64;
    bezout_number(equations) * ((equations.len() as f64 + 1.0).log2() + equations.iter().map(share).sum::<f64>())
}
