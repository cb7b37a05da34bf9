//! Polynomial arithmetic on `num-rational`, which shares no code with the library. Highest power first.

use num_traits::{One, Signed, Zero};
use radicand::BigRational;

pub type Polynomial = Vec<BigRational>;

pub fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

pub fn integers(coefficients: &[i64]) -> Polynomial {
    coefficients.iter().map(|&c| ratio(c, 1)).collect()
}

pub fn product<'a>(factors: impl IntoIterator<Item = &'a Polynomial>) -> Polynomial {
    factors.into_iter().fold(vec![BigRational::one()], |all, factor| {
        let mut result = vec![BigRational::zero(); all.len() + factor.len() - 1];
        for (j, a) in all.iter().enumerate() {
            for (k, b) in factor.iter().enumerate() {
                result[j + k] += a * b;
            }
        }
        result
    })
}

pub fn text(polynomial: &[BigRational]) -> String {
    polynomial.iter().rev().enumerate().map(|(power, c)| format!("({c})*x^{power}")).collect::<Vec<_>>().join(" + ")
}

pub fn value(polynomial: &[BigRational], x: &BigRational) -> BigRational {
    polynomial.iter().fold(BigRational::zero(), |value, c| value * x + c)
}

/// A printed decimal, and the unit of its last digit.
pub fn decimal(text: &str) -> (BigRational, BigRational) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let unit = ratio(10, 1).pow(exponent.parse::<i32>().unwrap() - places);
    (mantissa.replace('.', "").parse::<BigRational>().unwrap() * &unit, unit)
}

/// Whether the polynomial vanishes at the decimal, or changes sign within half a unit of it.
pub fn has_root_at(polynomial: &[BigRational], printed: &str) -> bool {
    let (x, unit) = decimal(printed);
    let half = unit * ratio(500_001, 1_000_000);
    value(polynomial, &x).is_zero()
        || !(value(polynomial, &(&x - &half)) * value(polynomial, &(&x + &half))).is_positive()
}
