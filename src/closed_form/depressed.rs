//! Removing the second term.

use crate::expr::Expr;
use rug::{Integer, Rational};

/// Divides by the leading coefficient and removes the second term: the coefficients in `z = x - shift`, and the shift.
pub(crate) fn depressed(coefficients: &[Expr]) -> (Vec<Expr>, Expr) {
    let degree = coefficients.len() - 1;
    if degree <= 4
        && let Some(rationals) = coefficients.iter().map(Expr::as_rational).collect::<Option<Vec<_>>>()
    {
        let common = rationals.iter().fold(Integer::from(1), |common, rational| common.lcm(rational.denom()));
        return of_integers(
            rationals
                .iter()
                .map(|rational| Integer::from(common.div_exact_ref(rational.denom())) * rational.numer())
                .collect(),
        );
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

/// Depresses a polynomial without fractions on the way: with `x` scaled by the degree times the leading coefficient,
/// the shift is an integer.
fn of_integers(mut moved: Vec<Integer>) -> (Vec<Expr>, Expr) {
    let degree = moved.len() - 1;
    let (scale, shift) = (moved[degree].clone() * degree, -moved[degree - 1].clone());
    let powers: Vec<Integer> =
        std::iter::successors(Some(Integer::from(1)), |power| Some(power.clone() * &scale)).take(degree + 1).collect();
    for (c, power) in moved.iter_mut().rev().zip(&powers) {
        *c *= power;
    }
    for done in 0..if shift.is_zero() { 0 } else { degree } {
        for power in (done..degree).rev() {
            let (low, high) = moved.split_at_mut(power + 1);
            low[power] += &high[0] * &shift;
        }
    }
    let leading = moved[degree].clone();
    let divided = |(c, power): (Integer, Integer)| Rational::from((c, power * &leading)).into();
    (moved.into_iter().zip(powers.into_iter().rev()).map(divided).collect(), Rational::from((shift, scale)).into())
}
