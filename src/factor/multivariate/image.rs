//! The image in one variable, over the integers.

use crate::arith::check_expansion;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{MultiPoly, Occurrence, Random};
use crate::univariate::Poly;
use rug::Integer;
use rug::ops::Pow;
use std::f64::consts::LOG10_2;

/// Ascending variables with their values.
pub(super) type Point = Vec<(usize, Integer)>;

/// Values of either sign from 2 to about `2^bits`, and 1 for the main variable.
pub(super) fn random_point(variables: &[Occurrence], main: usize, bits: u32, random: &mut Random) -> Point {
    let mut value = || {
        let word = random.word();
        let size = Integer::from(word >> (u64::BITS - bits)) + 2u32;
        if word % 2 == 1 { -size } else { size }
    };
    variables
        .iter()
        .map(|occurrence| (occurrence.variable, if occurrence.variable == main { 1.into() } else { value() }))
        .collect()
}

pub(super) fn image(f: &MultiPoly, main: Occurrence, point: &Point, budget: &Budget) -> Result<Poly> {
    let (mut coefficients, mut value, mut bits) = (vec![Integer::ZERO; main.degree + 1], Integer::new(), 0.0);
    for (round, (monomial, c)) in f.terms().iter().enumerate() {
        budget.check_round(if value.significant_bits() > 10_000 { 63 } else { round })?;
        value.clone_from(c);
        // Small powers are gathered in a word first.
        let mut word = 1i64;
        for (variable, exponent) in monomial.powers().filter(|&(variable, _)| variable != main.variable) {
            let base = &point[point.partition_point(|(other, _)| *other < variable)].1;
            let exponent = exponent as u32;
            match base.to_i64().and_then(|base| base.checked_pow(exponent)) {
                Some(power) => match word.checked_mul(power) {
                    Some(product) => word = product,
                    None => value *= std::mem::replace(&mut word, power),
                },
                None => {
                    check_expansion(f64::from(value.significant_bits()) * LOG10_2)?;
                    value *= Integer::from(base.pow(exponent));
                }
            }
        }
        let sum = &mut coefficients[monomial.exponent(main.variable)];
        bits -= f64::from(sum.significant_bits());
        *sum += &value * word;
        bits += f64::from(sum.significant_bits());
        check_expansion(bits * LOG10_2)?;
    }
    Ok(Poly::new(coefficients))
}
