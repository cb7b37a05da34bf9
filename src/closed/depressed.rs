//! Removing the second term.

use crate::radical::Expr;

/// Divides by the leading coefficient and removes the second term: the coefficients in `z = x - shift`, and the shift.
pub(crate) fn depressed(coefficients: &[Expr]) -> (Vec<Expr>, Expr) {
    let degree = coefficients.len() - 1;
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
