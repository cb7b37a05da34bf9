//! Logarithms and powers as they are written: `ln(6)` for `ln(2) + ln(3)`, and `10^x` for `exp(x*ln(10))`.

use super::{Atom, Elementary, Expr, Kind, Term};
use crate::arith::{Coefficient, rational_content};
use rug::Rational;
use std::collections::BTreeMap;

/// A longer number under one logarithm reads worse than the sum.
const MAX_COLLECTED_BITS: f64 = 48.0;

impl Term {
    /// The argument of its only logarithm in the first power that is `wanted`, and the rest of it.
    fn split_logarithm(&self, wanted: impl Fn(&Expr) -> bool) -> Option<(&Expr, Self)> {
        let logarithms = self
            .factors
            .iter()
            .filter(|(atom, exponent)| *exponent == 1 && atom.argument_of(Elementary::Ln).is_some_and(&wanted));
        let [(atom, _)] = logarithms.collect::<Vec<_>>()[..] else { return None };
        Some((atom.argument_of(Elementary::Ln)?, self.without(|other| other == atom)))
    }
}

/// `Σ weight*ln(base)` as a weight and one base, which is above 1.
fn collected(parts: &[(Rational, Rational)]) -> Option<(Rational, Rational)> {
    let common = rational_content(parts.iter().map(|(weight, _)| weight));
    let (mut product, mut bits) = (Rational::from(1), 0.0);
    for (weight, base) in parts {
        let times = (weight.clone() / &common).numer().to_i64()?;
        bits += times.unsigned_abs() as f64 * base.to_f64().log2().abs();
        if bits > MAX_COLLECTED_BITS {
            return None;
        }
        product *= &*Coefficient::from(base).power(times);
    }
    Some(if product < 1 { (-common, product.recip()) } else { (common, product) })
}

impl Expr {
    /// The expression with its logarithms collected. This is for writing, and is no normal form.
    pub(super) fn with_logarithms_collected(&self) -> Self {
        let is_logarithm = |atom: &Atom| atom.argument_of(Elementary::Ln).is_some();
        if !self.traits().transcendental || !self.all_atoms().iter().any(is_logarithm) {
            return self.clone();
        }
        let Ok(flat) = self.map_atoms::<std::convert::Infallible>(&mut |atom| match atom.kind() {
            Kind::Group(None, inner) => {
                let inner = inner.with_logarithms_collected();
                Ok(if inner.terms().len() == 1 { inner } else { atom.clone().into() })
            }
            _ => Ok(atom.clone().into()),
        });
        let (mut groups, mut others) = (BTreeMap::<Self, Vec<&Term>>::new(), Vec::new());
        let split = |term: &Term| {
            let (base, rest) = term.split_logarithm(|base| base.is_rational())?;
            Some((
                Self::from(Term { coefficient: 1.into(), ..rest }),
                (term.coefficient.to_rational(), base.as_rational()?.clone()),
            ))
        };
        for term in flat.terms() {
            match split(term) {
                Some((cofactor, _)) => groups.entry(cofactor).or_default().push(term),
                None => others.push(term.clone()),
            }
        }
        let mut sum = Self::from_terms(others);
        for (cofactor, terms) in groups {
            let parts: Vec<_> = terms.iter().filter_map(|term| Some(split(term)?.1)).collect();
            sum = sum
                + match collected(&parts).filter(|_| parts.len() > 1) {
                    Some((weight, base)) => {
                        (cofactor * Self::from(Atom::new(Kind::Call(Elementary::Ln, base.into())))).scaled(&weight)
                    }
                    None => Self::from_terms(terms.into_iter().cloned().collect()),
                };
        }
        sum
    }

    /// Bases and exponents, if this is the sum of each exponent times the logarithm of its base.
    pub(super) fn as_logarithm_of_powers(&self) -> Option<BTreeMap<Self, Self>> {
        let mut powers = BTreeMap::<Self, Self>::new();
        for term in self.with_logarithms_collected().terms() {
            let (base, rest) = term.split_logarithm(|_| true)?;
            if rest.factors.iter().any(|(atom, _)| atom.argument_of(Elementary::Ln).is_some()) {
                return None;
            }
            let exponent = powers.entry(base.clone()).or_default();
            *exponent = &*exponent + Self::from(rest);
        }
        Some(powers)
    }
}
