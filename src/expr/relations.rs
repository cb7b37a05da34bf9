//! Exact relations among logarithms, and among angles: a sum of them is 0 just if a product is 1.

use super::{Atom, Elementary, Expr, integer_power, multiply};
use crate::arith::Magnitude;
use crate::budget::Budget;
use crate::error::{Result, attempt};
use rug::{Integer, Rational};
use std::collections::HashMap;

/// The largest multiple of a logarithm or of an angle in a relation that is tested.
const MAX_MULTIPLE: u32 = 400;
/// The largest denominator that is guessed from digits.
const MAX_DENOMINATOR: u32 = 2_000;
const GUESSING_BITS: u32 = 192;

impl Expr {
    /// True only if one of its factors is such a sum, and is 0.
    pub(super) fn is_zero_by_relation(&self, budget: &Budget) -> Result<bool> {
        for (factor, _) in self.factored(&[], budget)?.factors {
            // Angles whose product of units is 1 add up to an integer of turns, and so to none.
            if factor.enclose(GUESSING_BITS, budget)?.upper() >= Magnitude::two_to(0) {
                continue;
            }
            let is_logarithm = |term: &super::Term| matches!(&term.factors[..], [(atom, 1)] if atom.argument_of(Elementary::Ln).is_some());
            let is_in_groups = factor.atoms().any(|atom| matches!(atom.kind(), super::Kind::Group(..)));
            if is_in_groups || !factor.terms().iter().all(is_logarithm) && !factor.is_algebraic_angle() {
                continue;
            }
            let (mut above, mut below) = (Self::from(1), Self::from(1));
            for term in factor.terms() {
                let (atom, times) = (&term.factors[0].0, term.coefficient.numer());
                let base = atom.argument_of(Elementary::Ln).cloned().map_or_else(|| atom.unit_at_angle(budget), Ok)?;
                let size =
                    if base == Self::from(-1) { Some(u32::from(times.is_odd())) } else { times.as_abs().to_u32() };
                let Some(size) = size.filter(|&size| size <= MAX_MULTIPLE) else { return Ok(false) };
                let side = if times.is_negative() { &mut below } else { &mut above };
                *side = multiply(side, &integer_power(&base, size.into(), budget)?, budget)?;
            }
            if (above - below).is_zero(budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A rational with a small denominator that agrees with a real number in many digits. It is only a guess.
    pub fn guessed_rational(&self, budget: &Budget) -> Result<Option<Rational>> {
        let ball = self.enclose(GUESSING_BITS, budget)?.re;
        let Some(middle) = ball.mid.to_rational().filter(|_| ball.radius < Magnitude::two_to(-100)) else {
            return Ok(None);
        };
        // The convergents of its continued fraction.
        let (mut rest, mut before, mut last) =
            (middle.clone(), (Integer::ZERO, Integer::from(1)), (Integer::from(1), Integer::ZERO));
        loop {
            let (fraction, whole) = rest.fract_floor(Integer::new());
            let next = (before.0 + &whole * &last.0, before.1 + &whole * &last.1);
            if next.1 > MAX_DENOMINATOR {
                return Ok(None);
            }
            let guess = Rational::from(next.clone());
            if fraction.is_zero() || (guess.clone() - &middle).abs() << 96u32 < 1 {
                return Ok(Some(guess));
            }
            (rest, before, last) = (fraction.recip(), last, next);
        }
    }

    /// The rational, or the rational multiple of `pi`, that a real number is proved to be.
    pub fn recognised(&self, budget: &Budget) -> Result<Option<Self>> {
        for unit in [Self::from(1), Self::pi()] {
            if let Some(guess) = (self * unit.inverse()).guessed_rational(budget)?.map(|guess| unit.scaled(&guess))
                && attempt((self - &guess).is_zero(budget))? == Some(true)
            {
                return Ok(Some(guess));
            }
        }
        Ok(None)
    }

    /// Rewrites each logarithm that is proved to be a rational multiple of another in terms of that one.
    pub fn with_related_logarithms(&self, budget: &Budget) -> Result<Self> {
        let mut all: Vec<Atom> = self.all_atoms();
        all.retain(|atom| !atom.traits().symbolic && atom.argument_of(Elementary::Ln).is_some());
        let is_plain = |atom: &Atom| {
            atom.argument_of(Elementary::Ln)
                .and_then(Self::as_rational)
                .is_some_and(|base| base.numer().significant_bits() < 32)
        };
        all.sort_by_key(|atom| (!is_plain(atom), super::cost([&Self::from(atom.clone())])));
        let mut values: HashMap<Atom, Self> = HashMap::new();
        for (index, atom) in all.iter().enumerate().filter(|(_, atom)| !is_plain(atom)) {
            for other in all[..index].iter().filter(|other| !values.contains_key(other)) {
                if let Some(ratio) = (Self::from(atom.clone()) * other.pow(-1)).recognised(budget)? {
                    values.insert(atom.clone(), ratio * Self::from(other.clone()));
                    break;
                }
            }
        }
        if values.is_empty() {
            return Ok(self.clone());
        }
        self.rewritten(&mut values, &mut |atom, inner| match (atom.kind(), inner) {
            (super::Kind::Call(function, old), Some(inner)) if *old != inner => function.of(&inner, budget),
            (super::Kind::Group(None, _), Some(inner)) => Ok(inner.kept_whole()),
            (_, Some(inner)) => Ok(atom.around(inner).into()),
            (_, None) => Ok(atom.clone().into()),
        })
    }
}
