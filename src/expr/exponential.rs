//! Exponentials and logarithms of real values, and their laws.

use super::surd::factor_rational;
use super::{Atom, Elementary, Expr, Kind, Term, integer_power, size_of};
use crate::arith::number_too_large;
use crate::budget::Budget;
use crate::error::{Error, Result};
use rug::Rational;
use std::collections::HashMap;

/// A power whose exponent has a larger denominator stays a power, and does not become a root.
pub(crate) const MAX_INDEX: usize = 12;
/// `exp` of more has too many digits.
const MAX_EXPONENT: f64 = 2.3e7;

fn call(function: Elementary, argument: Expr) -> Expr {
    Atom::new(Kind::Call(function, argument)).into()
}

impl Expr {
    /// A rational multiple of a logarithm leaves it as a power.
    pub fn exp(&self, budget: &Budget) -> Result<Self> {
        self.exp_with_roots(MAX_INDEX, budget)
    }

    /// Writes each power with a rational exponent as a root, which shows that `u^1.85` is `u*u^0.85`.
    pub(super) fn with_powers_as_roots(&self, budget: &Budget) -> Result<Self> {
        self.map_atoms(&mut |atom| match atom.argument_of(Elementary::Exp) {
            Some(exponent) => exponent.exp_with_roots(crate::budget::MAX_DEGREE, budget),
            None => Ok(atom.clone().into()),
        })
    }

    fn exp_with_roots(&self, max_index: usize, budget: &Budget) -> Result<Self> {
        if !self.traits().symbolic && self.enclose(64, budget)?.lower().to_f64() > MAX_EXPONENT {
            return Err(number_too_large());
        }
        let (mut outside, mut inside) = (Self::from(1), Vec::new());
        for term in self.terms() {
            // Splitting `u^(1 - 1/k)` into `u*u^(-1/k)` would hide that it is one power of `u`.
            let is_shared =
                |atom: &Atom| atom.traits().symbolic && self.atoms().filter(|other| *other == atom).count() > 1;
            let base = match &term.factors[..] {
                [(atom, 1)] if !is_shared(atom) => atom.argument_of(Elementary::Ln),
                _ => None,
            };
            let index = term.coefficient.denom().to_usize().filter(|&index| index <= max_index);
            let Some(((base, index), times)) = base.zip(index).zip(term.coefficient.numer().to_i64()) else {
                inside.push(term.clone());
                continue;
            };
            let root = base.root(index, budget)?;
            size_of(&root).pow(times.unsigned_abs() as f64).check()?;
            let power = integer_power(&root, times.abs(), budget)?;
            outside = outside * if times < 0 { power.inverse() } else { power };
        }
        Ok(if inside.is_empty() { outside } else { outside * call(Elementary::Exp, Self::from_terms(inside)) })
    }

    /// The natural logarithm of a positive value. A number that is not positive is refused, and the logarithm of a
    /// product of numbers is a sum.
    pub fn ln(&self, budget: &Budget) -> Result<Self> {
        let is_number = !self.traits().symbolic;
        if is_number && !self.is_real_and_positive(budget)? {
            return Err(Error::unsupported("a logarithm needs a positive number"));
        }
        let [term] = self.terms() else {
            let is_one = is_number && self.traits().is_algebraic() && (self - Self::from(1)).is_zero(budget)?;
            return Ok(if is_one { Self::ZERO } else { call(Elementary::Ln, self.clone()) });
        };
        let (mut sum, mut rest) = (Self::ZERO, term.without(|_| true));
        for (atom, exponent) in &term.factors {
            let factor = match atom.kind() {
                Kind::Call(Elementary::Exp, argument) if argument.is_real_for_real_variables() => argument.clone(),
                Kind::Surd(surd) if is_number => {
                    let logarithms =
                        surd.powers.iter().map(|(base, power)| call(Elementary::Ln, base.into()) * *power as i64);
                    logarithms.sum::<Self>() / surd.index as i64
                }
                Kind::Root(index, radicand) if is_number && atom.is_real() => radicand.ln(budget)? / *index as i64,
                Kind::Pi if is_number => call(Elementary::Ln, Self::pi()),
                Kind::Group(_, inner) if is_number && inner.is_real_and_positive(budget)? => inner.ln(budget)?,
                _ => {
                    rest.factors.push((atom.clone(), *exponent));
                    continue;
                }
            };
            sum = sum + factor * *exponent;
        }
        if !rest.factors.is_empty() {
            return Ok(sum + call(Elementary::Ln, rest.into()));
        }
        if !rest.coefficient.is_positive() {
            return Ok(call(Elementary::Ln, self.clone()));
        }
        let primes = factor_rational(&rest.coefficient, 2).into_iter();
        Ok(sum + primes.map(|(base, power)| call(Elementary::Ln, (&base).into()) * power).sum::<Self>())
    }

    /// Whether its form shows that. Only then are `ln(exp(u)) = u` and `sqrt(exp(u)) = exp(u/2)` laws.
    fn is_real_for_real_variables(&self) -> bool {
        self.all_atoms().iter().all(|atom| match atom.kind() {
            _ if !atom.traits().symbolic => atom.is_real() || !self.traits().symbolic,
            Kind::Root(index, _) => !index.is_multiple_of(2),
            kind => !matches!(kind, Kind::Power(_)),
        })
    }

    pub fn is_real_and_positive(&self, budget: &Budget) -> Result<bool> {
        Ok(self.has_real_value(budget)? && self.sign(budget)?.is_gt())
    }

    /// The expression with at most one exponential in each term, at every depth, and none alone under a root.
    pub fn with_exponentials_merged(&self, budget: &Budget) -> Result<Self> {
        if !self.traits().transcendental
            || !self.all_atoms().iter().any(|atom| atom.argument_of(Elementary::Exp).is_some())
        {
            return Ok(self.clone());
        }
        let inner_first = self.rewritten(&mut HashMap::new(), &mut |atom, inner| {
            let Some(inner) = inner.filter(|_| atom.traits().transcendental) else { return Ok(atom.clone().into()) };
            let inner = inner.with_terms_merged(budget)?;
            if let (Kind::Root(index, _), [term]) = (atom.kind(), inner.terms())
                && let (exponent, rest) = term.split_exponentials()
                && !exponent.is_empty()
                && exponent.is_real_for_real_variables()
            {
                return Ok(Self::from(rest).root(*index, budget)? * (exponent / *index as i64).exp(budget)?);
            }
            match atom.kind() {
                Kind::Call(function, old) if *old != inner => function.of(&inner, budget),
                Kind::Group(None, _) if inner.terms().len() == 1 => Ok(inner),
                _ => Ok::<_, Error>(atom.around(inner).into()),
            }
        })?;
        inner_first.with_terms_merged(budget)
    }

    /// The expression with at most one exponential in each of its own terms.
    pub fn with_terms_merged(&self, budget: &Budget) -> Result<Self> {
        let merged = |term: &Term| {
            let (exponent, rest) = term.split_exponentials();
            Ok(exponent.exp(budget)? * Self::from(rest))
        };
        self.terms().iter().map(merged).sum()
    }

    /// The rational that the two have as their quotient by their form. The divisor is not empty.
    pub fn ratio_to(&self, divisor: &Self) -> Option<Rational> {
        let ratio = self
            .terms()
            .first()
            .map_or(Rational::new(), |term| term.coefficient.to_rational() / &*divisor.terms()[0].coefficient);
        (divisor.clone().scaled(&ratio) == *self).then_some(ratio)
    }
}

impl Term {
    /// The sum of the arguments of its exponentials, and the rest of it.
    pub fn split_exponentials(&self) -> (Expr, Self) {
        let arguments =
            self.factors.iter().filter_map(|(atom, exponent)| Some(atom.argument_of(Elementary::Exp)? * *exponent));
        (arguments.sum(), self.without(|atom| atom.argument_of(Elementary::Exp).is_some()))
    }
}
