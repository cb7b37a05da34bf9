//! Rational numbers from their residues, where they are likely to share a denominator.

use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;
use rug::ops::RemRounding;

/// A fraction is believed if it is this many bits shorter than the modulus.
const MARGIN: u32 = 32;

pub(crate) struct Fractions<'a> {
    modulus: &'a Integer,
    /// Positive, coprime to the modulus, and common to all that were found so far.
    pub denominator: Integer,
}

impl<'a> Fractions<'a> {
    pub fn new(modulus: &'a Integer) -> Self {
        Self { modulus, denominator: 1.into() }
    }

    /// Starts from a positive denominator; `None` unless that is coprime to the modulus.
    pub fn over(denominator: &Integer, modulus: &'a Integer) -> Option<Self> {
        (Integer::from(denominator.gcd_ref(modulus)) == 1).then(|| Self { modulus, denominator: denominator.clone() })
    }

    /// Guesses the numerators over the denominator, which grows as needed. `None` if the modulus is too small.
    pub fn numerators(
        &mut self,
        residues: impl Iterator<Item = Integer>,
        budget: &Budget,
    ) -> Result<Option<Vec<Integer>>> {
        let mut numerators: Vec<Integer> = Vec::new();
        for residue in residues {
            budget.check()?;
            let scaled = (residue * &self.denominator).rem_euc(self.modulus);
            let Some((numerator, factor)) = short_fraction(scaled, self.modulus, budget)? else { return Ok(None) };
            if factor != 1 {
                if Integer::from(factor.gcd_ref(self.modulus)) != 1 {
                    return Ok(None);
                }
                for earlier in numerators.iter_mut() {
                    *earlier *= &factor;
                }
                self.denominator *= factor;
            }
            numerators.push(numerator);
        }
        Ok(Some(numerators))
    }
}

/// Euclid's algorithm up to its first huge quotient (Monagan). Each remainder is its cofactor times the residue.
fn short_fraction(residue: Integer, modulus: &Integer, budget: &Budget) -> Result<Option<(Integer, Integer)>> {
    let (mut remainders, mut cofactors) = ([modulus.clone(), residue], [Integer::ZERO, Integer::from(1)]);
    for round in 0.. {
        budget.check_round(round)?;
        if remainders[0].significant_bits() > remainders[1].significant_bits() + MARGIN {
            let ([_, numerator], [_, denominator]) = (remainders, cofactors);
            return Ok(Some(if denominator < 0 { (-numerator, -denominator) } else { (numerator, denominator) }));
        }
        if remainders[1].is_zero() {
            break;
        }
        if let Some(steps) = leading_steps(&remainders) {
            for pair in [&mut remainders, &mut cofactors] {
                *pair = steps.map(|[a, b]| Integer::from(&pair[0] * a) + &pair[1] * b);
            }
        } else {
            let quotient = Integer::from(&remainders[0] / &remainders[1]);
            for pair in [&mut remainders, &mut cofactors] {
                let [older, newer] = pair;
                *older -= &quotient * &*newer;
                pair.swap(0, 1);
            }
        }
    }
    Ok(None)
}

/// The matrix of the steps with small quotients that the leading bits decide (Lehmer), if there are any.
fn leading_steps(remainders: &[Integer; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = remainders[0].significant_bits().checked_sub(124)?;
    let top = |remainder: &Integer| Integer::from(remainder >> shift).to_i128();
    let (mut high, mut low) = (top(&remainders[0])?, top(&remainders[1])?);
    let mut steps = [[1, 0], [0, 1]];
    loop {
        let [[a, b], [c, d]] = steps.map(|row| row.map(i128::from));
        let quotient = (high + a).checked_div(low + c).filter(|&quotient| quotient < 1 << (MARGIN - 1));
        let Some(quotient) = quotient.filter(|&quotient| (high + b).checked_div(low + d) == Some(quotient)) else {
            break;
        };
        let (Ok(e), Ok(f)) = (i64::try_from(a - quotient * c), i64::try_from(b - quotient * d)) else { break };
        (steps, high, low) = ([steps[1], [e, f]], low, high - quotient * low);
    }
    (steps[0][1] != 0).then_some(steps)
}
