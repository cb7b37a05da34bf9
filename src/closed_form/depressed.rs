//! Removing the second term.

use crate::arith::Coefficient;
use crate::expr::Expr;

/// Divides by the leading coefficient and removes the second term: the coefficients in `z = x - shift`, and the shift.
pub(crate) fn depressed(coefficients: &[Expr]) -> (Vec<Expr>, Expr) {
    let degree = coefficients.len() - 1;
    if let Some(rationals) = coefficients.iter().map(Expr::as_coefficient).collect() {
        return of_rationals(rationals);
    }
    let inverse = coefficients[degree].inverse();
    let mut moved: Vec<Expr> = coefficients[..degree].iter().map(|c| c * &inverse).chain([1.into()]).collect();
    let shift = -&moved[degree - 1] / degree as i64;
    for done in 0..if shift.is_empty() { 0 } else { degree } {
        for power in (done..degree).rev() {
            moved[power] = &moved[power + 1] * &shift + &moved[power];
        }
    }
    (moved, shift)
}

/// The same, with no expressions on the way.
fn of_rationals(mut moved: Vec<Coefficient>) -> (Vec<Expr>, Expr) {
    let degree = moved.len() - 1;
    let inverse = moved[degree].inverse();
    moved.iter_mut().for_each(|c| *c *= &inverse);
    let shift = &moved[degree - 1] * &Coefficient::ratio(-1, degree as i64);
    for done in 0..if shift.is_zero() { 0 } else { degree } {
        for power in (done..degree).rev() {
            moved[power] = &(&moved[power + 1] * &shift) + &moved[power];
        }
    }
    (moved.into_iter().map(Expr::from).collect(), shift.into())
}
